import { fileStem } from '#base/file-stem.ts';
import { touchstoneExtension, writeTouchstone } from '#measurement/files/touchstone/write-touchstone.ts';
import { writeCsv } from '#measurement/files/write-csv.ts';
import type { Network } from '#rf/network.ts';
import { saveFile } from '../backend/index.ts';
import { workbench } from '../state/workbench.svelte.ts';

/** Saves a trace and reports how that went. One without phase has no honest Touchstone form, so it becomes CSV. */
export async function exportTrace(network: Network, as: 'touchstone' | 'csv' = 'touchstone'): Promise<void> {
  const asCsv = as === 'csv' || !network.hasPhase;
  const name = `${fileStem(network.origin.label, 'sweep')}${asCsv ? '.csv' : touchstoneExtension(network)}`;
  try {
    if (!(await saveFile(name, asCsv ? writeCsv([network]) : writeTouchstone(network)))) return;
    workbench.notify(
      asCsv && as !== 'csv' ? `Exported ${name} as CSV, because Touchstone needs phase.` : `Exported ${name}.`,
    );
  } catch (error) {
    workbench.reportError(error);
  }
}
