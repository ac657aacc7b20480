// Bayesian model averaging over which causes are at fault (Hoeting et al., Statistical Science 14(4), 1999), with
// Laplace's approximation for each. One wide prior would spread a single fault over every cause that resembles it;
// one narrow prior would deny that a board can be out of tolerance.
import { max, range, sum } from 'd3-array';
import { NUISANCE_SIGMAS, whitened } from './bench-model.ts';
import { mostProbable } from './most-probable.ts';
import type { Prior } from './priors.ts';
import { LEAST_MISFIT, type BestMatch } from './search-causes.ts';
import type { Surrogate } from './process-surrogate.ts';

interface Hypothesis {
  readonly faulty: readonly boolean[];
  readonly chance: number;
  /** The unknowns of the bench model. */
  readonly x: readonly number[];
  /** Each cause's steps without the solver's share, and their covariance. */
  readonly steps: readonly number[];
  readonly covariance: readonly (readonly number[])[];
}

export interface Posterior extends Pick<Hypothesis, 'x' | 'steps' | 'covariance'> {
  /** For each cause, the chance that it is at fault. */
  readonly faultChances: readonly number[];
}

/** All that went into an answer. */
export interface Fit {
  readonly surrogate: Surrogate;
  readonly priors: readonly Prior[];
  readonly match: BestMatch;
  readonly posterior: Posterior;
}

export function posteriorOf(surrogate: Surrogate, match: BestMatch, priors: readonly Prior[]): Posterior {
  const residualsAt = whitened(surrogate, match.observation, Math.max(LEAST_MISFIT, match.misfit));
  const weighed = range(2 ** priors.length).map((bits) => {
    const faulty = priors.map((_, cause) => ((bits >> cause) & 1) === 1);
    const own = priors.map((prior, cause) => (faulty[cause] ? prior.faultySigma : prior.withinSigma));
    const seen = priors.map((prior, cause) => Math.hypot(own[cause], prior.solverSigma));
    const { x, cost, covariance, logPrecision } = mostProbable(residualsAt, match.x, [...seen, ...NUISANCE_SIGMAS]);
    // The fit sees each cause plus the solver's error that mimics it; they share the result by their variances.
    const share = own.map((sigma, cause) => (sigma / seen[cause]) ** 2);
    const logPrior = sum(priors, ({ faultChance }, cause) =>
      Math.log((faulty[cause] ? faultChance : 1 - faultChance) / seen[cause]),
    );
    return {
      faulty,
      x,
      steps: share.map((part, cause) => part * x[cause]),
      covariance: share.map((a, i) =>
        share.map((b, j) => a * b * covariance[i][j] + (i === j ? a * priors[i].solverSigma ** 2 : 0)),
      ),
      logEvidence: logPrior - (cost + logPrecision) / 2,
    };
  });
  const top = max(weighed, ({ logEvidence }) => logEvidence) ?? 0;
  const total = sum(weighed, ({ logEvidence }) => Math.exp(logEvidence - top));
  const hypotheses = weighed.map(({ logEvidence, ...rest }): Hypothesis => ({
    ...rest,
    chance: Math.exp(logEvidence - top) / total,
  }));

  const expected = (valueOf: (hypothesis: Hypothesis) => number): number =>
    sum(hypotheses, (hypothesis) => hypothesis.chance * valueOf(hypothesis));
  const steps = priors.map((_, cause) => expected((one) => one.steps[cause]));
  return {
    x: match.x.map((_, index) => expected(({ x }) => x[index])),
    steps,
    covariance: steps.map((a, i) =>
      steps.map((b, j) => expected((one) => one.covariance[i][j] + (one.steps[i] - a) * (one.steps[j] - b))),
    ),
    faultChances: priors.map((_, cause) => expected(({ faulty }) => Number(faulty[cause]))),
  };
}
