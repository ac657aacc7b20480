import type { Entry } from '#archive/entry.ts';
import { datedName, namedTrace } from '#archive/named-trace.ts';
import type { Network } from '#rf/network.ts';
import { messageOf } from '#base/user-error.ts';
import { call } from '../backend/index.ts';
import { charts } from '../state/chart-state.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { sameSweep } from './same-sweep.ts';

/** More traces than this cannot be told apart. */
export const MOST_OVERLAID = 50;

/** Carries a board's label to its sweep on the Bench, and so to the legend and to exported files. */
export function nameOnBench(isIt: (network: Network) => boolean, label: string, time: string): void {
  const trace = workbench.traces.find(({ measurement }) => isIt(measurement.network));
  if (trace && label) workbench.renameTrace(trace.id, datedName(label, time));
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
    charts.reveal(measurement.network);
  }
}

/** Puts back the board, the simulation and the limits that the sweep was judged against. */
export async function restoreBench({ id, board, simulated, record }: Entry): Promise<void> {
  const { board: boardBefore, boardUse, simulationTrace, maskChoice } = workbench;
  const { typed } = maskChoice;
  const undo = (): void => {
    maskChoice.typed = null;
    workbench.useAsSimulation(simulationTrace?.id ?? null);
    workbench.setBoard(boardBefore);
    workbench.boardUse = boardUse;
    maskChoice.typed = typed;
  };
  // A board makes its own curve again.
  const own = simulated && (!board || simulated.origin.kind === 'imported') ? simulated : null;
  const there = own && workbench.traces.find((trace) => sameSweep(trace.measurement.network, own));
  maskChoice.typed = null;
  workbench.useAsSimulation(own && (there?.id ?? workbench.addTrace(own)));
  if (board) workbench.setBoard(board);
  else workbench.boardUse = 'none';
  if (record.mask.length > 0) workbench.mask = record.mask;
  workbench.notify('The Bench is as it was when this sweep was archived.', { action: { label: 'Undo', run: undo } });
  await overlayOnBench([id]);
}
