import { isUncorrected } from '#measurement/calibration/calibration.ts';
import { describeSettings } from '#measurement/instruments/describe-settings.ts';
import { formatBand } from '#rf/frequency.ts';
import { ORIGIN_LABELS } from '#rf/network.ts';
import type { Entry } from './entry.ts';
import { localTime } from './search-entries.ts';

/** What a reader needs in order to trust an entry, as names and values. What is unknown is left out. */
export function entryFacts({ id, record, attachments }: Entry): [name: string, value: string][] {
  const { origin } = record.sweep;
  const simulation = record.simulated?.origin;
  const facts = {
    Trace: `${origin.label} (${ORIGIN_LABELS[origin.kind].toLowerCase()})`,
    Time: localTime(record.time),
    Sweep: `${formatBand(record)}, ${record.points} points${record.raw ? ', with raw data' : ''}`,
    Instrument: origin.instrument,
    Settings: describeSettings(record.settings),
    Calibration: origin.calibration ?? (isUncorrected(record.sweep) ? 'none' : 'not recorded'),
    Design: record.design,
    Simulation: simulation && (simulation.kind === 'imported' ? simulation.label : ORIGIN_LABELS[simulation.kind]),
    Attached: Object.keys(attachments).join(', '),
    Warnings: origin.warnings?.join(' '),
    Id: id,
  };
  return Object.entries(facts).filter((fact): fact is [string, string] => Boolean(fact[1]));
}
