import type { Attachment } from '#measurement/instruments/instrument.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import type { Network } from '#rf/network.ts';
import { call } from '../backend/index.ts';
import { instruments } from '../instruments/instruments.svelte.ts';

/** A fresh sweep that is neither corrected nor archived. The virtual analyser gets its board back afterwards. */
export async function sweepStandard(plan: SweepPlan, attached: Attachment, control: JobControl): Promise<Network> {
  instruments.cancel();
  const virtual = instruments.state.instrument?.virtual;
  if (virtual) await call('instruments.attach', { attached });
  try {
    return (await call('instruments.rawSweep', plan, control)).network;
  } finally {
    if (virtual) await call('instruments.attach', { attached: 'board' });
  }
}
