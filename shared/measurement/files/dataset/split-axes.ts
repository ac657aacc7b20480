import { quoted } from '#base/message-words.ts';
import { parseComplex } from '../text/complex-cell.ts';
import { parseDecimal } from '../text/numbers.ts';
import { refusal, type Reading } from '../reading.ts';
import { CUT_OFF, isFrequencyName, type Block, type NamedArray } from './dataset.ts';

/** Something that was swept, with its values as written. */
export interface Axis {
  readonly name: string;
  readonly values: readonly string[];
}

const realPart = (text: string): number => parseComplex(text)?.re ?? parseDecimal(text);

/** A block for each combination of the axes other than frequency. In the arrays, the first axis varies fastest. */
export function splitAxes(axes: readonly Axis[], arrays: readonly NamedArray[], reading: Reading): Block[] {
  const swept = axes.findIndex(({ name }) => isFrequencyName(name));
  if (swept < 0) return [{ variation: '', frequencies: new Float64Array(), arrays }];
  const sizeOf = (some: readonly Axis[]): number => some.reduce((size, { values }) => size * values.length, 1);
  const [size, stride, points] = [sizeOf(axes), sizeOf(axes.slice(0, swept)), axes[swept].values.length];
  const wrong = arrays.find(({ values }) => values.re.length !== size);
  if (wrong)
    throw refusal(
      reading,
      'row-length',
      `${quoted(wrong.name)} has ${wrong.values.re.length} values, not ${size}. ${CUT_OFF}`,
    );
  if (arrays.length === 0 || size === 0) return [];

  const frequencies = Float64Array.from(axes[swept].values, realPart);
  return Array.from({ length: size / points }, (_, block) => {
    const first = (block % stride) + Math.floor(block / stride) * stride * points;
    const pick = (all: Float64Array): Float64Array => frequencies.map((_, point) => all[first + point * stride]);
    const settings = axes.flatMap(({ name, values }, index) => {
      const value = values[Math.floor(first / sizeOf(axes.slice(0, index))) % values.length];
      return index === swept ? [] : [`${name}=${Number.isNaN(realPart(value)) ? value : realPart(value)}`];
    });
    return {
      variation: settings.join(', '),
      frequencies,
      arrays: arrays.map((array) => ({ ...array, values: { re: pick(array.values.re), im: pick(array.values.im) } })),
    };
  });
}
