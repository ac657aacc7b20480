import { cross, sort } from 'd3-array';
import type { FittedParameter } from './diagnosis.ts';
import type { Minimum } from './most-probable.ts';
import type { Posterior } from './posterior.ts';
import type { Prior } from './priors.ts';
import { byCause, CAUSES, type Cause, type Process } from './process.ts';
import { processAt, slideAt, unitsPerStep, type Surrogate } from './process-surrogate.ts';

type Parameters = Readonly<Record<Cause, FittedParameter>>;

/** Rounded to well within any uncertainty, and to what a board can have. */
export const tidyProcess = ({ permittivity, height, lossTangent, overEtch }: Process): Process => ({
  permittivity: Math.max(1, Number(permittivity.toFixed(3))),
  height: Number(height.toPrecision(4)),
  lossTangent: Math.max(0, Number(lossTangent.toFixed(5))),
  overEtch: Number(overEtch.toFixed(3)) + 0,
});

export function fittedParameters(
  surrogate: Surrogate,
  posterior: Posterior,
  tolerances: Process,
  centreHz: number,
): Parameters {
  const process = tidyProcess(processAt(surrogate, posterior.steps));
  const perStep = unitsPerStep(surrogate, process);
  return byCause((cause, index) => ({
    value: process[cause],
    sigma: Number((Math.sqrt(posterior.covariance[index][index]) * perStep[cause]).toPrecision(3)),
    nominal: surrogate.nominal[cause],
    tolerance: tolerances[cause],
    faultChance: Number(posterior.faultChances[index].toFixed(3)),
    shiftHz: Math.round(centreHz * Math.expm1(slideAt(surrogate, { ...surrogate.nominal, [cause]: process[cause] }))),
  }));
}

const deviations = ({ value, nominal, sigma }: FittedParameter): number => Math.abs(value - nominal) / sigma;

/** Those that clearly differ from the design, the largest shift first. */
export function namedCauses(parameters: Parameters): Cause[] {
  const differs = (cause: Cause): boolean =>
    deviations(parameters[cause]) > (parameters[cause].faultChance > 0.5 ? 1.5 : 2);
  return sort(CAUSES.filter(differs), (cause) => -Math.abs(parameters[cause].shiftHz));
}

const STRONG_CORRELATION = 0.5;

/**
 * Pairs of which more of one makes up for less of the other, by more than the solver's error already blurs them. The
 * first of each is a named cause. It goes by the fit in which any cause may be at fault, since the question is what
 * the sweep can tell, and not what is usual.
 */
export function ambiguousPairs(
  { covariance }: Minimum,
  priors: readonly Prior[],
  named: readonly Cause[],
): [Cause, Cause][] {
  const spread = priors.map(({ solverSigma }, i) => Math.sqrt(covariance[i][i] + solverSigma ** 2));
  return cross(named, CAUSES)
    .filter(([first, second]) => !named.slice(0, named.indexOf(first) + 1).includes(second))
    .filter((pair) => {
      const [i, j] = pair.map((cause) => CAUSES.indexOf(cause));
      return Math.abs(covariance[i][j]) > STRONG_CORRELATION * spread[i] * spread[j];
    });
}
