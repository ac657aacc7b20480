import type { JobControl } from '#base/jobs/job-control.ts';
import { UserError } from '#base/user-error.ts';
import type { Measurement } from '#measurement/calibration/measurement.ts';
import type { Rig } from '#measurement/instruments/rig.ts';
import { withOrigin, type Network } from '#rf/network.ts';
import { call, chooseFiles } from '../backend/index.ts';
import { readAsking } from '../files/open-sweep.ts';
import { instruments } from '../instruments/instruments.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';

/** S11 and S21 over the Bench's span, under the calibration in force. The virtual analyser gets the rig meanwhile. */
export async function sweepRig(label: string, rig: Rig, control: JobControl): Promise<Measurement> {
  instruments.cancel();
  if (!instruments.isConnectedToPort) await instruments.connect();
  if (instruments.job.error) throw new UserError('instrument.none', instruments.job.error);
  const virtual = instruments.state.instrument?.virtual;
  if (virtual) await call('instruments.attach', { board: workbench.board, rig });
  try {
    const { measurement } = await call('instruments.sweep', { plan: { ...instruments.plan, s21: true } }, control);
    return {
      ...measurement,
      network: withOrigin(measurement.network, { label: virtual ? `Virtual, ${label}` : label }),
    };
  } finally {
    if (virtual) await call('instruments.attach', {});
  }
}

/** The first trace of each file that the user picks, under the file's name. */
export async function chooseSweeps(wanted: 'S21' | 'any' = 'S21'): Promise<Network[]> {
  const networks: Network[] = [];
  for (const file of await chooseFiles()) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    let read = await readAsking(file.name, bytes);
    if (wanted === 'S21' && read?.transmissionHint) read = await readAsking(file.name, bytes, { holds: 'S21' });
    if (read?.warnings.length) workbench.notify(`${file.name}: ${read.warnings.join(' ')}`, { kind: 'warning' });
    if (read) networks.push(withOrigin(read.traces[0], { label: file.name }));
  }
  return networks;
}
