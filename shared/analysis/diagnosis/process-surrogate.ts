import type { Board } from '#board/filtenna/board.ts';
import type { FullWaveSolver } from '#simulation/fullwave/fullwave.ts';
import { throwIfCancelled, type JobControl, type Progress } from '#base/jobs/job-control.ts';
import type { Grid } from '#rf/frequency.ts';
import { createNetwork, s11, s21, spanOf, type Network } from '#rf/network.ts';
import { cropped, responseWindow, usableSpan } from './fit-window.ts';
import { byCause, CAUSES, processOf, type Cause, type Process } from './process.ts';
import { perturbedProcess, sensitivityRequests } from './sensitivity-runs.ts';
import { anchored, responseAt, slideOf, slidingResponse, type SlidingResponse } from './sliding-response.ts';

/** A fast stand-in for the full-wave solver, for one board under any process near its own. */
export interface Surrogate {
  readonly nominal: Process;
  /** The full-wave result at `nominal`. */
  readonly designed: Network;
  /** One step of each cause leads from `nominal` to here. */
  readonly perturbed: Process;
  readonly s11: SlidingResponse;
  readonly s21: SlidingResponse | null;
}

export const INTERPOLATED = { kind: 'fullwave', warnings: ['Interpolated between full-wave runs.'] } as const;

/** Frequency goes as a power of these two, so they step by ratio. */
const byRatio = (cause: Cause): boolean => cause === 'permittivity' || cause === 'height';
const onAxis = (cause: Cause, value: number): number => (byRatio(cause) ? Math.log(value) : value);

const stepSize = ({ nominal, perturbed }: Surrogate, cause: Cause): number =>
  onAxis(cause, perturbed[cause]) - onAxis(cause, nominal[cause]);

export const stepsTo = (surrogate: Surrogate, process: Process): number[] =>
  CAUSES.map(
    (cause) => (onAxis(cause, process[cause]) - onAxis(cause, surrogate.nominal[cause])) / stepSize(surrogate, cause),
  );

export const processAt = (surrogate: Surrogate, steps: readonly number[]): Process =>
  byCause((cause, index) => {
    const change = steps[index] * stepSize(surrogate, cause);
    return byRatio(cause) ? surrogate.nominal[cause] * Math.exp(change) : surrogate.nominal[cause] + change;
  });

/** The size of a small step of each cause at `process`, in the cause's own unit. */
export const unitsPerStep = (surrogate: Surrogate, process: Process): Process =>
  byCause((cause) => stepSize(surrogate, cause) * (byRatio(cause) ? process[cause] : 1));

/** From the results of `sensitivityRequests(board)`, in their order. */
function buildSurrogate(board: Board, [base, ...stepped]: readonly Network[]): Surrogate {
  const through = s21(base);
  return {
    nominal: processOf(board),
    designed: base,
    perturbed: perturbedProcess(board),
    s11: slidingResponse(base.hz, s11(base), stepped.map(s11)),
    s21:
      through &&
      slidingResponse(
        base.hz,
        through,
        stepped.map((network) => s21(network) ?? through),
      ),
  };
}

/** Made exact at `process` by a full-wave run there, on the same grid. */
export function anchorSurrogate(surrogate: Surrogate, process: Process, network: Network): Surrogate {
  const steps = stepsTo(surrogate, process);
  const through = s21(network);
  return {
    ...surrogate,
    s11: anchored(surrogate.s11, steps, s11(network)),
    s21: surrogate.s21 && through && anchored(surrogate.s21, steps, through),
  };
}

/** The board under `process`, with ln f moved by a further `slide`. */
export function predict(surrogate: Surrogate, process: Process, hz: Float64Array, label: string, slide = 0): Network {
  const steps = stepsTo(surrogate, process);
  const reflection = responseAt(surrogate.s11, steps, hz, slide);
  const s = surrogate.s21 ? [reflection, null, responseAt(surrogate.s21, steps, hz, slide), null] : [reflection];
  return createNetwork(hz, s, { ...INTERPOLATED, label });
}

/** How far `process` moves ln f. */
export const slideAt = (surrogate: Surrogate, process: Process): number =>
  slideOf(surrogate.s11, stepsTo(surrogate, process));

/** The board as designed, over its response and skirts. */
export function designedResponse({ designed }: Surrogate): Network {
  const usable = cropped(designed, usableSpan(spanOf(designed)));
  return cropped(usable, responseWindow(usable));
}

/** Runs `sensitivityRequests` one after another. Progress covers these runs alone. */
export async function solveSurrogate(
  board: Board,
  grid: Grid,
  solve: FullWaveSolver,
  { signal, onUpdate }: JobControl = {},
): Promise<Surrogate> {
  const requests = sensitivityRequests(board, grid);
  const networks: Network[] = [];
  for (const [run, request] of requests.entries()) {
    throwIfCancelled(signal);
    const report = ({ fraction }: Pick<Progress, 'fraction'>): void =>
      onUpdate?.({
        fraction: (run + fraction) / requests.length,
        message: `Full-wave run ${run + 1} of ${requests.length}`,
      });
    report({ fraction: 0 });
    networks.push((await solve(request, { signal, onUpdate: report })).network);
  }
  return buildSurrogate(board, networks);
}
