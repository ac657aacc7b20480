import type { Board } from '../design/board.ts';
import { createNetwork, s11, s21, type Network } from '../rf/network.ts';
import { byCause, CAUSES, processOf, type Cause, type Process } from './process.ts';
import { perturbedProcess } from './sensitivity-runs.ts';
import { anchored, responseAt, slidingResponse, type SlidingResponse } from './sliding-response.ts';

/** A fast stand-in for the full-wave solver, for one board under any process near its own. */
export interface Surrogate {
  readonly nominal: Process;
  /** One step of each cause leads from `nominal` to here. */
  readonly perturbed: Process;
  readonly s11: SlidingResponse;
  readonly s21: SlidingResponse | null;
}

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
export function buildSurrogate(board: Board, [base, ...stepped]: readonly Network[]): Surrogate {
  const through = s21(base);
  return {
    nominal: processOf(board),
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
  return createNetwork(hz, s, { kind: 'fullwave', label, warnings: ['Interpolated between full-wave runs.'] });
}
