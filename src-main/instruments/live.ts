import type { LiveUpdate } from '#api/instruments-api.ts';
import type { Measurement } from '#measurement/calibration/measurement.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import type { Analyser } from './analyser.ts';
import { isLoss, type Connection } from './connection.ts';

/** An instrument that comes back only to fail again must not be swept for ever. */
const MAX_LOSSES_IN_A_ROW = 3;

/** Sweeps until cancelled. A lost instrument is waited for; any other failure ends it. */
export async function sweepLive(
  connection: Connection,
  sweepOnce: (analyser: Analyser) => Promise<Measurement>,
  { signal, onUpdate }: Required<JobControl<LiveUpdate>>,
): Promise<never> {
  for (let losses = 0; ;) {
    await connection.whileLost(signal);
    try {
      onUpdate({ fraction: 1, message: 'Live', measurement: await connection.use(sweepOnce) });
      losses = 0;
    } catch (error) {
      if (!isLoss(error) || ++losses === MAX_LOSSES_IN_A_ROW) throw error;
    }
  }
}
