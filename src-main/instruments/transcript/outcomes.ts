import { createHash } from 'node:crypto';
import type { InstrumentInfo } from '#measurement/instruments/instrument.ts';
import type { Sweep } from '#measurement/instruments/sweep.ts';
import { messageOf, UserError } from '#base/user-error.ts';

/** What a transcript keeps of a result: enough to tell whether a replay gave the same. */
export type Outcome = Record<string, unknown>;

export const connectOutcome = ({ model, firmware, serial }: InstrumentInfo): Outcome => ({ model, firmware, serial });

export function sweepOutcome({ network, settings }: Sweep): Outcome {
  const hash = createHash('sha256').update(network.hz);
  for (const values of network.s) if (values) hash.update(values.re).update(values.im);
  return { settings, digest: hash.digest('hex').slice(0, 16), warnings: network.origin.warnings };
}

export const failureOutcome = (error: unknown): Outcome => ({
  error: error instanceof UserError ? error.code : 'unexpected',
  message: messageOf(error),
});
