import { boardViolations } from '../design/board-rules.ts';
import { formatMm } from '../drawing/board-geometry.ts';
import type { GapChoice, Joined, Readings } from './join.ts';
import type { Target } from './specification.ts';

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

/** Each way in which the result falls short of its specification, with the remedy. */
export function shortfalls(
  target: Target,
  { gaps, matched, design, readings, returnLossDb }: Joined & { readings: Readings; returnLossDb: number },
): string[] {
  const warnings = gaps.filter((gap) => !gap.reached).map((gap) => unreached(target, gap));
  const isShort = (db: number): boolean => db < target.returnLossDb - RETURN_LOSS_SLACK_DB;
  if (isShort(returnLossDb)) {
    const result = `The return loss is ${returnLossDb.toFixed(1)} dB, not the ${target.returnLossDb.toFixed(1)} dB asked for.`;
    warnings.push(
      matched && isShort(matched.returnLossDb)
        ? `${result} A patch with a Q of ${readings.patch.q.toFixed(0)} allows about ${matched.returnLossDb.toFixed(1)} dB over this band: narrow the band, or lower the Q with a thicker substrate or a lower permittivity.`
        : `${result} Optimise the design.`,
    );
  }
  return [...warnings, ...new Set(boardViolations(design, target.limits).map(({ message }) => message))];
}
