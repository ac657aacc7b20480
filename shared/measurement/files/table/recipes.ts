import { add, complex, div, polar, sub, type Complex } from '#base/math/complex.ts';
import { DEGREE, SYSTEM_OHMS } from '#rf/constants.ts';
import { fromDb } from '#rf/decibel.ts';
import type { Quantity } from './column-roles.ts';
import type { Part, Series } from './read-series.ts';

/** Most exact first. A VSWR is negative where the reflection is above 1, and under 1 only by rounding. */
export const MAGNITUDES: readonly (readonly [Quantity, (value: number) => number])[] = [
  ['db', fromDb],
  ['mag', (value) => (value < 0 ? NaN : value)],
  ['loss', (value) => fromDb(-value)],
  ['vswr', (value) => (value === Infinity ? 1 : Math.abs(value) < 0.99 ? NaN : Math.abs((value - 1) / (value + 1)))],
];

/** How an S-parameter follows from one or two columns. */
export interface Recipe {
  readonly uses: readonly Series[];
  readonly hasPhase: boolean;
  readonly valueAt: (row: number, reference?: Complex) => Complex;
}

export const reflectionOf = (impedance: Complex, reference = complex(SYSTEM_OHMS)): Complex =>
  div(sub(impedance, reference), add(impedance, reference));

export const toRadians = ({ quantity, values }: Part, row: number): number =>
  values[row] * (quantity === 'deg' || quantity === 'zdeg' ? DEGREE : 1);

/** The most exact way to the parameter that these columns describe. */
export function findRecipe(parts: readonly Series[]): Recipe | undefined {
  const part = (quantity: Quantity): Series | undefined => parts.find((series) => series.quantity === quantity);
  const [re, im, r, x, z] = (['re', 'im', 'r', 'x', 'z'] as const).map(part);
  const [phase, zPhase] = [part('deg') ?? part('rad'), part('zdeg') ?? part('zrad')];
  const [size, toMagnitude] =
    MAGNITUDES.map(([quantity, convert]) => [part(quantity), convert] as const).find(([series]) => series) ?? [];
  const from = (uses: Series[], valueAt: Recipe['valueAt']): Recipe => ({ uses, hasPhase: uses.length > 1, valueAt });

  if (re && im) return from([re, im], (row) => complex(re.values[row], im.values[row]));
  if (size && toMagnitude && phase)
    return from([size, phase], (row) => polar(toMagnitude(size.values[row]), toRadians(phase, row)));
  if (r && x) return from([r, x], (row, reference) => reflectionOf(complex(r.values[row], x.values[row]), reference));
  if (z && zPhase)
    return from([z, zPhase], (row, reference) => reflectionOf(polar(z.values[row], toRadians(zPhase, row)), reference));
  return size && toMagnitude && from([size], (row) => complex(toMagnitude(size.values[row])));
}
