import { cross, range, sort } from 'd3-array';
import type { FittedParameter } from './diagnosis.ts';
import type { Posterior } from './posterior.ts';
import type { Prior } from './priors.ts';
import { bendSigma, builtAt, slideAt, unitsPerStep, type Surrogate } from './process-surrogate.ts';

/** In the order of the surrogate's unknowns. */
export function fittedParameters(
  surrogate: Surrogate,
  posterior: Posterior,
  priors: readonly Prior[],
  centreHz: number,
): FittedParameter[] {
  const built = builtAt(surrogate, posterior.steps);
  return surrogate.unknowns.map((unknown, index) => {
    const { name, label, unit, nominal, tolerance } = unknown;
    const value = built[name] ?? nominal;
    const bend = priors[index].known ? 0 : bendSigma(surrogate, index, posterior.x[index]);
    const stepsSigma = Math.sqrt(posterior.covariance[index][index] + bend ** 2);
    return {
      name,
      label,
      unit,
      value,
      sigma: Number((stepsSigma * unitsPerStep(unknown, value)).toPrecision(3)),
      nominal,
      tolerance,
      known: priors[index].known,
      faultChance: Number(posterior.faultChances[index].toFixed(3)),
      shiftHz: Math.round(centreHz * Math.expm1(slideAt(surrogate, { ...surrogate.nominal, [name]: value }))),
    };
  });
}

/** A measured value always differs a little. It is a cause once it uses up half its tolerance. */
function differs({ value, nominal, sigma, faultChance, known, tolerance }: FittedParameter): boolean {
  const off = Math.abs(value - nominal);
  return off > (faultChance > 0.5 ? 1.5 : 2) * sigma && (!known || off > tolerance / 2);
}

/** Those that clearly differ from the design, the largest shift first. */
export const namedCauses = (parameters: readonly FittedParameter[]): FittedParameter[] =>
  sort(parameters.filter(differs), ({ shiftHz }) => -Math.abs(shiftHz));

const STRONG_CORRELATION = 0.5;

/**
 * Pairs of which more of one makes up for less of the other, by more than the solver's error already blurs them. The
 * first of each is a named cause. It goes by the fit in which any cause may be at fault, since the question is what
 * the sweep can tell, and not what is usual.
 */
export function ambiguousPairs(
  { anyFault: { covariance } }: Posterior,
  priors: readonly Prior[],
  parameters: readonly FittedParameter[],
): [FittedParameter, FittedParameter][] {
  const spread = priors.map(({ solverSigma }, i) => Math.sqrt(covariance[i][i] + solverSigma ** 2));
  const named = namedCauses(parameters).map((cause) => parameters.indexOf(cause));
  return cross(named, range(parameters.length))
    .filter(([i, j]) => !named.slice(0, named.indexOf(i) + 1).includes(j) && !priors[i].known && !priors[j].known)
    .filter(([i, j]) => Math.abs(covariance[i][j]) > STRONG_CORRELATION * spread[i] * spread[j])
    .map(([i, j]) => [parameters[i], parameters[j]]);
}
