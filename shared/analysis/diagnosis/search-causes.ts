import { least, range, sort, sum } from 'd3-array';
import type { Band } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import { nuisancePriors, seenAt } from './bench-model.ts';
import { errorsAt, modelCurves, whitened } from './fit-errors.ts';
import { cropped } from './fit-window.ts';
import { mostProbable, type Normal } from './most-probable.ts';
import { observeMagnitude, withPhase, type Observation } from './observation.ts';
import type { Prior } from './priors.ts';
import { CAUSES } from './process.ts';
import type { Surrogate } from './process-surrogate.ts';

/** The best that the sweep can be matched when any cause may be at fault. */
export interface Match {
  readonly observation: Observation;
  readonly x: readonly number[];
}

const FIRST_MISFIT = 0.02;
const PERMITTIVITY = CAUSES.indexOf('permittivity');
const OVER_ETCH = CAUSES.indexOf('overEtch');

/** What the fit sees of each unknown: its own scatter, and the solver's error that mimics it. */
export const seenPriors = (surrogate: Surrogate, priors: readonly Prior[], faulty?: readonly boolean[]): Normal[] => [
  ...priors.map(({ mean, faultySigma, withinSigma, solverSigma }, index) => ({
    mean,
    sigma: Math.hypot(faulty?.[index] === false ? withinSigma : faultySigma, solverSigma),
  })),
  ...nuisancePriors(surrogate),
];

/** Permittivities that line the dips up. A descent finds only the valley that it starts in, which is one dip wide. */
function startingPoints(surrogate: Surrogate, observation: Observation, expected: readonly number[]): number[][] {
  const scan = range(-7, 7.01, 0.05).map((steps) => {
    const lossless = expected.with(PERMITTIVITY, steps);
    const [model] = modelCurves(surrogate, observation, lossless);
    const loss = Math.max(0, Math.min(1, Math.log(sum(model) / sum(observation.reflection.values))));
    const x = lossless.with(surrogate.unknowns.length, observation.transmission ? 0 : loss);
    return { x, cost: sum(errorsAt(surrogate, observation, x), (error) => error ** 2) };
  });
  const valleys = scan.filter(({ cost }, i) => !(scan[i - 1]?.cost < cost) && !(scan[i + 1]?.cost < cost));
  const [best, ...others] = sort(valleys, ({ cost }) => cost).slice(0, 3);
  return [best.x, best.x.with(OVER_ETCH, 1.5), best.x.with(OVER_ETCH, -1), ...others.map(({ x }) => x)];
}

/** The match with phase, where the sweep has it, and then the one by magnitude alone. */
export function bestMatches(surrogate: Surrogate, measured: Network, window: Band, priors: readonly Prior[]): Match[] {
  const normals = seenPriors(surrogate, priors);
  const settle = (observation: Observation, starts: readonly (readonly number[])[]): Match => {
    const rough = whitened(surrogate, observation, starts[0], FIRST_MISFIT);
    const found = starts.map((start) => mostProbable(rough, start, normals));
    const refined = (x: readonly number[]): readonly number[] =>
      mostProbable(whitened(surrogate, observation, x), x, normals).x;
    return { observation, x: refined(refined((least(found, ({ cost }) => cost) ?? found[0]).x)) };
  };

  // Magnitude first: it does not care how long the cable is.
  const magnitudeOnly = observeMagnitude(measured, window, surrogate.response.channels.length > 1);
  const expected = normals.map(({ mean }) => mean);
  const starts = startingPoints(surrogate, magnitudeOnly, expected);
  const byMagnitude = settle(magnitudeOnly, starts);
  if (!measured.hasPhase) return [byMagnitude];
  const inWindow = cropped(measured, window);
  const model = seenAt(surrogate, byMagnitude.x, magnitudeOnly, inWindow.hz).s11;
  return [settle(withPhase(magnitudeOnly, inWindow, model), [byMagnitude.x, starts[0]]), byMagnitude];
}
