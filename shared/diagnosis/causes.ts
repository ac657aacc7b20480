import { cross, sort } from 'd3-array';
import type { FittedParameter } from './diagnosis.ts';
import type { Posterior } from './posterior.ts';
import { byCause, CAUSES, type Cause, type Process } from './process.ts';
import { processAt, slideAt, unitsPerStep, type Surrogate } from './surrogate.ts';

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
    deviations(parameters[cause]) > (parameters[cause].faultChance > 0.5 ? 1 : 2);
  return sort(CAUSES.filter(differs), (cause) => -Math.abs(parameters[cause].shiftHz));
}

const STRONG_CORRELATION = 0.7;
/** A rival explanation is worth mentioning from this chance up. */
const RIVAL_CHANCE = 0.1;

/** Pairs, with at least one of them named or likely, of which more of one can make up for less of the other. */
export function ambiguousPairs(
  { covariance, hypotheses, faultChances }: Posterior,
  named: readonly Cause[],
): [Cause, Cause][] {
  const onlyFirstChance = (i: number, j: number): number =>
    hypotheses.reduce((total, { faulty, chance }) => total + (faulty[i] && !faulty[j] ? chance : 0), 0);
  const matters = (i: number): boolean => named.includes(CAUSES[i]) || faultChances[i] > 0.5;
  return cross(CAUSES.keys(), CAUSES.keys())
    .filter(([i, j]) => i < j && (matters(i) || matters(j)))
    .filter(([i, j]) => {
      const correlation = Math.abs(covariance[i][j]) / Math.sqrt(covariance[i][i] * covariance[j][j]);
      const rivals = Math.min(onlyFirstChance(i, j), onlyFirstChance(j, i)) > RIVAL_CHANCE;
      return correlation > (rivals ? STRONG_CORRELATION / 2 : STRONG_CORRELATION);
    })
    .map(([i, j]) => [CAUSES[i], CAUSES[j]]);
}
