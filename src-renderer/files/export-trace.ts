import { datedName } from '#archive/named-trace.ts';
import { fileStem } from '#base/file-stem.ts';
import { touchstoneExtension, writeTouchstone } from '#measurement/files/touchstone/write-touchstone.ts';
import { writeCsv } from '#measurement/files/write-csv.ts';
import type { Network } from '#rf/network.ts';
import { saveFile } from '../backend/index.ts';
import { workbench } from '../state/workbench.svelte.ts';

/** An instrument gives every sweep the same name, so its time has to tell their files apart. */
function datedLabel({ origin: { kind, label, time } }: Network): string {
  const isSwept = (kind === 'measured' || kind === 'virtual') && !/\d{4}-\d\d-\d\d/.test(label);
  return isSwept && time && Date.parse(time) ? datedName(label, time) : label;
}

/** Saves a trace and reports how that went. One without phase has no honest Touchstone form, so it becomes CSV. */
export async function exportTrace(network: Network, as: 'touchstone' | 'csv' = 'touchstone'): Promise<void> {
  const asCsv = as === 'csv' || !network.hasPhase;
  const name = `${fileStem(datedLabel(network).replace(/(\d\d):(\d\d)/, '$1$2'), 'sweep')}${asCsv ? '.csv' : touchstoneExtension(network)}`;
  try {
    if (!(await saveFile(name, asCsv ? writeCsv([network]) : writeTouchstone(network)))) return;
    workbench.notify(
      asCsv && as !== 'csv' ? `Exported ${name} as CSV, because Touchstone needs phase.` : `Exported ${name}.`,
    );
  } catch (error) {
    workbench.reportError(error);
  }
}
