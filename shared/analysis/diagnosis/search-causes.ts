import { least, range, sort, sum } from 'd3-array';
import { magnitudes } from '#base/math/complex-array.ts';
import type { Network } from '#rf/network.ts';
import { errorsAt, misfitAt, NUISANCE_SIGMAS, seenAt, whitened } from './bench-model.ts';
import { mostProbable, type Minimum } from './most-probable.ts';
import { observeMagnitude, observePhase, type Observation } from './observation.ts';
import type { Prior } from './priors.ts';
import { CAUSES } from './process.ts';
import type { Surrogate } from './process-surrogate.ts';

/** The best that the sweep can be matched when any cause may be at fault. */
export interface BestMatch extends Minimum {
  readonly observation: Observation;
  readonly misfit: number;
}

/** No model is trusted further than this: a fit to a simple curve hides the model's error in its own values. */
export const LEAST_MISFIT = 0.015;
const FIRST_MISFIT = 0.02;
const PERMITTIVITY = CAUSES.indexOf('permittivity');
const OVER_ETCH = CAUSES.indexOf('overEtch');
const LOSS = CAUSES.length;

/** Permittivities that line the dips up. A descent finds only the valley that it starts in, which is one dip wide. */
function startingPoints(surrogate: Surrogate, observation: Observation): number[][] {
  const zero = new Array<number>(CAUSES.length + NUISANCE_SIGMAS.length).fill(0);
  const scan = range(-7, 7.01, 0.05).map((steps) => {
    const lossless = zero.with(PERMITTIVITY, steps);
    const model = magnitudes(seenAt(surrogate, lossless, observation.hz, observation.middleHz));
    const x = lossless.with(LOSS, Math.max(0, Math.log(sum(model) / sum(observation.values.re))));
    return { x, cost: sum(errorsAt(surrogate, observation, x), (error) => error ** 2) };
  });
  const valleys = scan.filter(({ cost }, i) => !(scan[i - 1]?.cost < cost) && !(scan[i + 1]?.cost < cost));
  const [best, ...others] = sort(valleys, ({ cost }) => cost).slice(0, 3);
  return [best.x, best.x.with(OVER_ETCH, 1.5), best.x.with(OVER_ETCH, -1), ...others.map(({ x }) => x)];
}

export function bestMatch(surrogate: Surrogate, measured: Network, priors: readonly Prior[]): BestMatch {
  const sigmas = [...priors.map((prior) => Math.hypot(prior.faultySigma, prior.solverSigma)), ...NUISANCE_SIGMAS];
  const settle = (observation: Observation, starts: readonly (readonly number[])[]): BestMatch => {
    const rough = whitened(surrogate, observation, FIRST_MISFIT);
    const found = starts.map((start) => mostProbable(rough, start, sigmas));
    const { x } = least(found, ({ cost }) => cost) ?? found[0];
    const trust = Math.max(LEAST_MISFIT, misfitAt(surrogate, observation, x));
    const minimum = mostProbable(whitened(surrogate, observation, trust), x, sigmas);
    return { ...minimum, observation, misfit: misfitAt(surrogate, observation, minimum.x) };
  };

  // Magnitude first: it does not care how long the cable is.
  const magnitudeOnly = observeMagnitude(measured);
  const starts = startingPoints(surrogate, magnitudeOnly);
  const byMagnitude = settle(magnitudeOnly, starts);
  if (!measured.hasPhase) return byMagnitude;
  const model = seenAt(surrogate, byMagnitude.x, measured.hz, magnitudeOnly.middleHz);
  return settle(observePhase(measured, model), [byMagnitude.x, starts[0]]);
}
