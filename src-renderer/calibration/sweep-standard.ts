import type { Attachment } from '../../shared/instruments/instrument.ts';
import type { SweepPlan } from '../../shared/instruments/sweep.ts';
import type { JobControl } from '../../shared/jobs/job-control.ts';
import type { Network } from '../../shared/rf/network.ts';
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
