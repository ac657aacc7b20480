// Bayesian model averaging over which causes are at fault (Hoeting et al., Statistical Science 14(4), 1999), with
// Laplace's approximation for each. One wide prior would spread a single fault over every cause that resembles it;
// one narrow prior would deny that a board can be out of tolerance.
import { max, range, sum } from 'd3-array';
import { whitened } from './fit-errors.ts';
import { linearAbout, type Minimum } from './most-probable.ts';
import type { Prior } from './priors.ts';
import { seenPriors, type Match } from './search-causes.ts';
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
  /** The fit in which any cause may be at fault. */
  readonly anyFault: Minimum;
}

export function posteriorOf(surrogate: Surrogate, match: Match, priors: readonly Prior[]): Posterior {
  const minimumUnder = linearAbout(whitened(surrogate, match.observation, match.x), match.x);
  const weighed = range(2 ** priors.length).map((bits) => {
    const faulty = priors.map((_, cause) => ((bits >> cause) & 1) === 1);
    const seen = seenPriors(surrogate, priors, faulty);
    const { x, cost, covariance, logPrecision } = minimumUnder(seen);
    // The fit sees each cause plus the solver's error that mimics it; they share the result by their variances.
    const share = priors.map(({ solverSigma }, cause) => 1 - (solverSigma / seen[cause].sigma) ** 2);
    const logPrior = sum(priors, ({ faultChance }, cause) =>
      Math.log((faulty[cause] ? faultChance : 1 - faultChance) / seen[cause].sigma),
    );
    return {
      faulty,
      x,
      steps: priors.map(({ mean }, cause) => mean + share[cause] * (x[cause] - mean)),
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
    anyFault: minimumUnder(seenPriors(surrogate, priors)),
  };
}
