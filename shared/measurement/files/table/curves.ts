import { groups } from 'd3-array';
import { at, complexArray, type ComplexArray } from '#base/math/complex-array.ts';
import { add, complex, div, polar, sub, type Complex } from '#base/math/complex.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { fromDb } from '#rf/decibel.ts';
import { counted, quoted, refusal, type Reading } from '../reading.ts';
import type { Quantity } from './column-roles.ts';
import type { ReferenceParts, Series } from './read-series.ts';

/** One S-parameter against frequency, put together from the columns that describe it. */
export interface Curve {
  readonly name: string;
  readonly to: string;
  readonly from: string;
  readonly variation: string;
  readonly hz: Float64Array;
  readonly values: ComplexArray;
  readonly hasPhase: boolean;
  readonly reference?: ComplexArray;
}

const DEGREE = Math.PI / 180;

/** Most exact first. A VSWR is negative where the reflection is above 1, and under 1 only by rounding. */
const MAGNITUDES: readonly (readonly [Quantity, (value: number) => number])[] = [
  ['db', fromDb],
  ['mag', (value) => (value < 0 ? NaN : value)],
  ['loss', (value) => fromDb(-value)],
  ['vswr', (value) => (value === Infinity ? 1 : Math.abs(value) < 0.99 ? NaN : Math.abs((value - 1) / (value + 1)))],
];

interface Recipe {
  readonly uses: readonly Series[];
  readonly hasPhase: boolean;
  readonly valueAt: (row: number, reference: Complex) => Complex;
}

/** Equal for equal frequency lists, and in practice for no others. */
export const gridKey = (hz: Float64Array): string =>
  `${hz.length} ${hz[0]} ${hz.reduce((sum, value, index) => sum + (value || 0) * (1 + (index % 7)), 0)}`;

/** Sorts things into lists in which no two have the same key: the second of a kind goes to the second list. */
export function dealOut<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const hands: T[][] = [];
  for (const [, alike] of groups(items, keyOf)) alike.forEach((item, index) => (hands[index] ??= []).push(item));
  return hands;
}

export function buildCurves(series: readonly Series[], reading: Reading): Curve[] {
  const byQuantity = (parts: readonly Series[]): Series[][] => dealOut(parts, ({ quantity }) => quantity);
  const sets = groups(series, ({ variation, to, from, hz }) => [variation, to, from, gridKey(hz)].join('\n')).flatMap(
    ([, parts]) =>
      // The rest of a name matters only when one parameter comes twice, as "measured" and "simulated".
      byQuantity(parts).length === 1
        ? [parts]
        : groups(parts, ({ curve }) => curve).flatMap(([, named]) => byQuantity(named)),
  );
  const recipes = sets.map(findRecipe);
  const incomplete = sets.find((_, index) => !recipes[index])?.[0];
  if (incomplete && !recipes.some(Boolean)) {
    const isPhase = incomplete.quantity === 'deg' || incomplete.quantity === 'rad';
    const cause = isPhase
      ? 'is a phase, and there is no magnitude'
      : 'is half of a complex number, and the other half is missing';
    throw refusal(
      reading,
      'no-magnitude',
      `${quoted(incomplete.name)} ${cause}. Export the trace in dB, or as Touchstone.`,
    );
  }
  if (incomplete) reading.warnings.add(`${quoted(incomplete.name)} gives no magnitude by itself and was skipped.`);
  return recipes.flatMap((recipe) => (recipe ? [cook(recipe, reading)] : [])).filter(({ hz }) => hz.length > 0);
}

function findRecipe(parts: readonly Series[]): Recipe | undefined {
  const part = (quantity: Quantity): Series | undefined => parts.find((series) => series.quantity === quantity);
  const [re, im, r, x, phase] = [part('re'), part('im'), part('r'), part('x'), part('deg') ?? part('rad')];
  const [size, toMagnitude] =
    MAGNITUDES.map(([quantity, convert]) => [part(quantity), convert] as const).find(([series]) => series) ?? [];

  if (re && im) return { uses: [re, im], hasPhase: true, valueAt: (row) => complex(re.values[row], im.values[row]) };
  if (size && toMagnitude && phase) {
    const unit = phase.quantity === 'deg' ? DEGREE : 1;
    return {
      uses: [size, phase],
      hasPhase: true,
      valueAt: (row) => polar(toMagnitude(size.values[row]), phase.values[row] * unit),
    };
  }
  if (r && x) {
    const valueAt: Recipe['valueAt'] = (row, reference) => {
      const impedance = complex(r.values[row], x.values[row]);
      return div(sub(impedance, reference), add(impedance, reference));
    };
    return { uses: [r, x], hasPhase: true, valueAt };
  }
  return (
    size && toMagnitude && { uses: [size], hasPhase: false, valueAt: (row) => complex(toMagnitude(size.values[row])) }
  );
}

function cook({ uses, hasPhase, valueAt }: Recipe, reading: Reading): Curve {
  const [{ name, to, from, variation, hz, lines, reference: parts }] = uses;
  const rows: number[] = [];
  for (let row = 0; row < hz.length; row++) {
    if (!Number.isNaN(hz[row]) && !Number.isNaN(uses[0].values[row]) && !Number.isNaN(uses.at(-1)?.values[row]))
      rows.push(row);
  }
  if (rows.length < hz.length)
    reading.warnings.add(`Left out ${counted(hz.length - rows.length, 'row')} with an empty cell for ${quoted(name)}.`);
  const reference =
    Object.keys(parts).length === 0
      ? undefined
      : complexArray(rows.length, (point) => {
          const ohms = referenceAt(parts, rows[point]);
          if (ohms.re > 0 && Number.isFinite(ohms.re + ohms.im)) return ohms;
          throw refusal(
            reading,
            'reference',
            'the reference impedance is not a positive number of ohms. Correct or delete the line.',
            lines[rows[point]],
          );
        });
  const values = complexArray(rows.length, (point) => {
    const value = valueAt(rows[point], reference ? at(reference, point) : complex(SYSTEM_OHMS));
    if (Number.isFinite(value.re + value.im)) return value;
    throw refusal(
      reading,
      'not-finite',
      `${quoted(name)} cannot be ${uses[0].values[rows[point]]}. Check what the column holds, or delete the line.`,
      lines[rows[point]],
    );
  });
  return {
    name,
    to,
    from,
    variation,
    hz: rows.length === hz.length ? hz : Float64Array.from(rows, (row) => hz[row]),
    values,
    hasPhase,
    reference,
  };
}

const referenceAt = ({ mag, deg, re, im }: ReferenceParts, row: number): Complex =>
  re ? complex(re[row], im?.[row]) : polar(mag?.[row] ?? NaN, (deg?.[row] ?? 0) * DEGREE);
