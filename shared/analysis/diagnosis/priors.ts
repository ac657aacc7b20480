import { UserError } from '#base/user-error.ts';
import { formatIn } from '../wording/causes.ts';
import { KNOWABLE, usualSigma, type Known } from './known.ts';
import { stepsOf, unitsPerStep } from './process-surrogate.ts';
import type { Unknown } from './unknowns.ts';

/** What is believed of one unknown before the sweep, in the surrogate's steps. */
export interface Prior {
  /** Zero, unless it was measured. */
  readonly mean: number;
  readonly known: boolean;
  /** When the fabricator keeps to the tolerance. */
  readonly withinSigma: number;
  readonly faultySigma: number;
  readonly faultChance: number;
  readonly solverSigma: number;
}

/** The surrogate does not reach further from the design than this. */
const MOST_KNOWN_STEPS = 7;

export function refuseMissingMask(unknowns: readonly Unknown[], known: Known): void {
  if (known.maskThickness?.value && !unknowns.some(({ name }) => name === 'maskThickness'))
    throw new UserError(
      'diagnosis.known-mask',
      'A mask thickness is given, but this board has no solder mask. Import its artwork with the mask layer, or leave that value out.',
    );
}

export function priorOf(unknown: Unknown, known: Known): Prior {
  const { name, label, unit, nominal, tolerance, faultySigma, faultChance } = unknown;
  const perStep = unitsPerStep(unknown, nominal);
  const solverSigma = unknown.solverSigma / perStep;
  const knowable = KNOWABLE.find((one) => one === name);
  const reading = knowable && known[knowable];
  if (!reading) {
    const withinSigma = Math.max(1e-3, tolerance / 2 / perStep);
    const faulty = Math.hypot(faultySigma, tolerance / 2) / perStep;
    return { mean: 0, known: false, withinSigma, faultySigma: faulty, faultChance, solverSigma };
  }
  const { value, sigma = usualSigma(knowable, value) } = reading;
  const mean = stepsOf(unknown, value);
  if (Math.abs(mean) > MOST_KNOWN_STEPS && Math.abs(value - nominal) > 3 * faultySigma)
    throw new UserError(
      'diagnosis.known-far',
      `${label} is given as ${formatIn(unit, value)}, far from the board's ${formatIn(unit, nominal)}. Check it, or set the board's ${name} to it first.`,
    );
  const own = Math.max(1e-3, sigma / unitsPerStep(unknown, value));
  return { mean, known: true, withinSigma: own, faultySigma: own, faultChance: 0, solverSigma };
}
