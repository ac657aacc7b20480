import type { Entry } from '#archive/entry.ts';
import { localTime } from '#archive/search-entries.ts';
import { withOrigin, type Network } from '#rf/network.ts';
import { messageOf } from '#base/user-error.ts';
import { call } from '../backend/index.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { sameSweep } from './same-sweep.ts';

/** More traces than this cannot be told apart. */
export const MOST_OVERLAID = 50;

/** The sweep under a name that tells it from the board's other sweeps. */
export function namedTrace({ label, record, measurement: { network } }: Entry): Network {
  return withOrigin(network, {
    design: record.design,
    label: `${label || network.origin.label}, ${localTime(record.time)}`,
  });
}

/** One entry that cannot be opened does not keep the others off the Bench. */
export async function overlayOnBench(ids: readonly string[]): Promise<void> {
  const results = await Promise.allSettled(ids.map((id) => call('archive.read', { id })));
  for (const result of results) {
    if (result.status === 'rejected') {
      workbench.notify(messageOf(result.reason), { kind: 'error' });
      continue;
    }
    const { measurement } = result.value;
    const there = workbench.traces.find((trace) => sameSweep(trace.measurement.network, measurement.network));
    if (there) {
      // The next sweep must not replace it.
      workbench.changeTrace(there.id, { visible: true, live: false });
      workbench.judge(there.id);
    } else workbench.addTrace({ ...measurement, network: namedTrace(result.value) });
    workbench.screen = 'bench';
  }
}

/** Puts back the design and the limits that the sweep was judged against. */
export async function restoreBench({ id, board, record }: Entry): Promise<void> {
  const before = { board: workbench.board, mask: workbench.mask };
  const put = ({ board, mask }: typeof before): void => {
    workbench.setBoard(board);
    workbench.mask = mask;
  };
  put({ board: board ?? before.board, mask: record.mask });
  workbench.notify(`The Bench now holds "${workbench.board.name}" and its limits as they were archived.`, {
    action: { label: 'Undo', run: () => put(before) },
  });
  await overlayOnBench([id]);
}
