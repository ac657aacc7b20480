// One S-parameter as a function of a few board parameters. A parameter mostly slides a resonant response along the
// frequency axis, which no linear model can follow beyond a fraction of the bandwidth. So each acts here as a slide,
// a turn of phase, and only then a linear change of shape.
import { least, range } from 'd3-array';
import { complexZeros, type ComplexArray } from '#base/math/complex-array.ts';
import { mostProbable } from './most-probable.ts';

/** The effect of one step of one parameter. */
interface Effect {
  /** The rise of ln f of every feature. */
  readonly slide: number;
  /** Radians at the grid's centre, and per unit of relative frequency. */
  readonly turn: number;
  readonly turnSlope: number;
  readonly shape: ComplexArray;
}

export interface SlidingResponse {
  /** Evenly spaced. */
  readonly hz: Float64Array;
  readonly base: ComplexArray;
  readonly effects: readonly Effect[];
}

type Motion = Omit<Effect, 'shape'>;

function motionOf(effects: readonly Effect[], steps: readonly number[]): Motion {
  const total = (key: keyof Motion): number => effects.reduce((sum, effect, i) => sum + effect[key] * steps[i], 0);
  return { slide: total('slide'), turn: total('turn'), turnSlope: total('turnSlope') };
}

/** The weighted sum of `curves`, moved, at `atHz`. End values hold beyond the grid. */
function moved(
  hz: Float64Array,
  curves: readonly ComplexArray[],
  weights: readonly number[],
  { slide, turn, turnSlope }: Motion,
  atHz: Float64Array,
): ComplexArray {
  const last = hz.length - 1;
  const [middleHz, perHz, back] = [(hz[0] + hz[last]) / 2, last / (hz[last] - hz[0]), Math.exp(-slide)];
  const result = complexZeros(atHz.length);
  for (let index = 0; index < atHz.length; index++) {
    const place = Math.min(last, Math.max(0, (atHz[index] * back - hz[0]) * perHz));
    const left = Math.min(last - 1, Math.floor(place));
    const share = place - left;
    let re = 0;
    let im = 0;
    for (let curve = 0; curve < curves.length; curve++) {
      const values = curves[curve];
      re += weights[curve] * (values.re[left] + share * (values.re[left + 1] - values.re[left]));
      im += weights[curve] * (values.im[left] + share * (values.im[left + 1] - values.im[left]));
    }
    const angle = turn + turnSlope * ((atHz[index] * back) / middleHz - 1);
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    result.re[index] = re * cos - im * sin;
    result.im[index] = re * sin + im * cos;
  }
  return result;
}

function movedBack(hz: Float64Array, values: ComplexArray, { slide, turn, turnSlope }: Motion): ComplexArray {
  const stretch = Math.exp(-slide);
  const back = { slide: -slide, turn: -turn - turnSlope * (stretch - 1), turnSlope: -turnSlope * stretch };
  return moved(hz, [values], [1], back, hz);
}

const plus = (a: ComplexArray, weight: number, b: ComplexArray): ComplexArray => ({
  re: a.re.map((value, index) => value + weight * b.re[index]),
  im: a.im.map((value, index) => value + weight * b.im[index]),
});

function effectOf(hz: Float64Array, base: ComplexArray, stepped: ComplexArray): Effect {
  const inner = hz.filter((_, index) => index % 4 === 0 && Math.abs(index / hz.length - 0.5) < 0.4);
  const target = moved(hz, [stepped], [1], { slide: 0, turn: 0, turnSlope: 0 }, inner);
  const asMotion = ([percent, turn, turnSlope]: readonly number[]): Motion => ({
    slide: percent / 100,
    turn,
    turnSlope,
  });
  const residualsAt = (x: readonly number[]): Float64Array => {
    const { re, im } = plus(moved(hz, [base], [1], asMotion(x), inner), -1, target);
    const both = new Float64Array(2 * re.length);
    both.set(re);
    both.set(im, re.length);
    return both;
  };
  const starts = range(-2, 2.01, 0.1).map((percent) => [percent, 0, 0]);
  const start = least(starts, (x) => residualsAt(x).reduce((sum, value) => sum + value * value, 1e-6 * x[0] ** 2));
  const motion = asMotion(mostProbable(residualsAt, start ?? [0, 0, 0], [100, 100, 100]).x);
  return { ...motion, shape: plus(movedBack(hz, stepped, motion), -1, base) };
}

/** From the response as designed, and one with each parameter moved by one step. */
export const slidingResponse = (
  hz: Float64Array,
  base: ComplexArray,
  stepped: readonly ComplexArray[],
): SlidingResponse => ({
  hz,
  base,
  effects: stepped.map((values) => effectOf(hz, base, values)),
});

/** With each parameter moved by its number of `steps`, and ln f by a further `slide`. */
export function responseAt(
  { hz, base, effects }: SlidingResponse,
  steps: readonly number[],
  atHz: Float64Array,
  slide = 0,
): ComplexArray {
  const motion = motionOf(effects, steps);
  const curves = [base, ...effects.map((effect) => effect.shape)];
  return moved(hz, curves, [1, ...steps], { ...motion, slide: motion.slide + slide }, atHz);
}

/** How far these steps move ln f. */
export const slideOf = ({ effects }: SlidingResponse, steps: readonly number[]): number =>
  motionOf(effects, steps).slide;

/** The same sensitivities, but exact at `steps`, where the response is known to be `values`. */
export function anchored(response: SlidingResponse, steps: readonly number[], values: ComplexArray): SlidingResponse {
  const { hz, effects } = response;
  const inPlace = movedBack(hz, values, motionOf(effects, steps));
  return { ...response, base: effects.reduce((base, effect, i) => plus(base, -steps[i], effect.shape), inPlace) };
}
