import { groundWarnings } from '#simulation/circuit/model-range.ts';
import { boardViolations } from '#board/filtenna/board-rules.ts';
import { formatMm } from '#board/layout/format-mm.ts';
import type { GapChoice, Joined, Readings } from './join.ts';
import type { Target } from './filter-specification.ts';

/** A return loss this near the goal is not worth a warning. */
const RETURN_LOSS_SLACK_DB = 1;

function unreached({ fixed }: Target, { name, quantity, wanted, given }: GapChoice): string {
  const gives = `${formatMm(given.gapMm)} mm gives ${given.value.toPrecision(3)}`;
  const need = `${quantity} ${wanted.toPrecision(3)} cannot be reached at ${name}`;
  if (name in fixed) return `${need}: the set gap of ${gives}. Leave ${name} to the synthesis.`;
  const isTooWeak = quantity === 'k' ? given.value < wanted : given.value > wanted;
  return isTooWeak
    ? `${need}: the fabricator's narrowest gap of ${gives}. Narrow the band, allow a finer gap, or use a thicker substrate.`
    : `${need}: the widest useful gap of ${gives}. Widen the band.`;
}

type Outcome = Joined & {
  readonly readings: Readings;
  readonly returnLossDb: number;
  readonly solver: 'circuit' | 'fullwave';
};

const isShort = (target: Target, returnLossDb: number): boolean => returnLossDb < target.tunedDb - RETURN_LOSS_SLACK_DB;

function whyShort(target: Target, { gaps, matched, design, readings, solver }: Outcome): string {
  if (!matched || !isShort(target, matched.returnLossDb))
    return gaps.every((gap) => gap.reached) ? 'Optimise the design.' : 'Bring the couplings within reach first.';
  const limit = `A patch with a Q of ${readings.patch.q.toFixed(0)} allows ${matched.returnLossDb.toFixed(1)} dB over this band without loss.`;
  const remedy = 'narrow the band, or take a thicker substrate or a lower permittivity.';
  return solver === 'circuit' && groundWarnings(design).length > 0
    ? `${limit} The narrow ground lowers that Q, which sizing by full-wave allows for. Otherwise ${remedy}`
    : `${limit} For more, ${remedy}`;
}

/** Each way in which the result falls short of its specification, with the remedy. */
export function shortfalls(target: Target, outcome: Outcome): string[] {
  const { gaps, design, returnLossDb, solver } = outcome;
  const isTuned = solver === 'fullwave';
  const missed = isTuned ? returnLossDb < target.tunedDb : isShort(target, returnLossDb);
  const result = `The return loss is ${returnLossDb.toFixed(1)} dB, not the ${target.tunedDb.toFixed(1)} dB asked for.`;
  return [
    // The tuning has other ways to a coupling than its gap.
    ...gaps.filter((gap) => !gap.reached && (missed || !isTuned)).map((gap) => unreached(target, gap)),
    ...(missed ? [`${result} ${whyShort(target, outcome)}`] : []),
    ...new Set(boardViolations(design, target.limits).map(({ message }) => message)),
  ];
}
