// S-parameters as functions of a few board parameters. A parameter mostly slides a resonant response along the
// frequency axis, which no linear model can follow beyond a fraction of the bandwidth. So each acts here as a slide,
// a turn of phase, and only then a linear change of shape.
import { least, max, range, sum } from 'd3-array';
import { complexZeros, magnitudes, type ComplexArray } from '#base/math/complex-array.ts';
import { dot } from '#base/math/least-squares.ts';
import { createNetwork, parameter, s11, s21, type Network } from '#rf/network.ts';
import { mostProbable } from './most-probable.ts';

interface Motion {
  /** The rise of ln f of every feature. */
  readonly slide: number;
  /** Radians at the grid's centre, and per unit of relative frequency. */
  readonly turn: number;
  readonly turnSlope: number;
}

/** The effect of one step of one parameter. */
interface Effect extends Motion {
  readonly shape: ComplexArray;
}

interface Channel {
  readonly base: ComplexArray;
  readonly effects: readonly Effect[];
}

export interface SlidingResponse {
  /** Evenly spaced. */
  readonly hz: Float64Array;
  /** S11, then S21 and S22 if the board has a second port. They share each slide. */
  readonly channels: readonly Channel[];
}

export const INTERPOLATED = { kind: 'fullwave', warnings: ['Interpolated between full-wave runs.'] } as const;

const STILL: Motion = { slide: 0, turn: 0, turnSlope: 0 };

function channelsOf(network: Network): ComplexArray[] {
  const through = s21(network);
  return through ? [s11(network), through, parameter(network, 2, 2) ?? s11(network)] : [s11(network)];
}

function motionOf(effects: readonly Motion[], steps: readonly number[]): Motion {
  const total = (key: keyof Motion): number => effects.reduce((sum, effect, i) => sum + effect[key] * steps[i], 0);
  return { slide: total('slide'), turn: total('turn'), turnSlope: total('turnSlope') };
}

const middleOf = (hz: Float64Array): number => (hz[0] + hz[hz.length - 1]) / 2;

/** The weighted sum of `curves`, moved, at `atHz`. End values hold beyond the grid. */
function moved(
  hz: Float64Array,
  curves: readonly ComplexArray[],
  weights: readonly number[],
  { slide, turn, turnSlope }: Motion,
  atHz: Float64Array,
): ComplexArray {
  const last = hz.length - 1;
  const [middleHz, perHz, back] = [middleOf(hz), last / (hz[last] - hz[0]), Math.exp(-slide)];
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

/** What leads from `bases` to `stepped`, channel by channel, with a slide within about `reach` of `nearSlide`. */
function effectsOf(
  hz: Float64Array,
  bases: readonly ComplexArray[],
  stepped: readonly ComplexArray[],
  { nearSlide = 0, reach = 0.02 } = {},
): Effect[] {
  const stride = Math.ceil(hz.length / 500);
  const lowHz = hz[0] * 1.05 * Math.exp(Math.max(0, nearSlide));
  const highHz = hz[hz.length - 1] * 0.966 * Math.exp(Math.min(0, nearSlide));
  const inner = hz.filter((value, index) => index % stride === 0 && value > lowHz && value < highHz);
  const targets = stepped.map((values) => moved(hz, [values], [1], STILL, inner));
  // A weakly coupled resonator shows best in S21, however low its peak.
  const weights = bases.map((base) => 1 / Math.max(0.1, max(magnitudes(base)) ?? 1));
  const motionAt = (x: readonly number[], channel: number): Motion => ({
    slide: x[0] / 100,
    turn: x[2 * channel + 1],
    turnSlope: x[2 * channel + 2],
  });
  const residualsAt = (x: readonly number[]): Float64Array => {
    const all = new Float64Array(2 * bases.length * inner.length);
    bases.forEach((base, channel) => {
      const { re, im } = plus(moved(hz, [base], [1], motionAt(x, channel), inner), -1, targets[channel]);
      [re, im].forEach((part, half) =>
        all.set(
          part.map((value) => weights[channel] * value),
          (2 * channel + half) * inner.length,
        ),
      );
    });
    return all;
  };
  const targetSizes = targets.map(magnitudes);
  // By magnitude, since the turn is not known yet.
  const unlike = (slide: number): number =>
    sum(bases, (base, channel) => {
      const sizes = magnitudes(moved(hz, [base], [1], { ...STILL, slide }, inner));
      const errors = sizes.map((size, index) => weights[channel] * (size - targetSizes[channel][index]));
      return dot(errors, errors);
    }) +
    0.01 * (slide - nearSlide) ** 2;
  const slide = least(range(nearSlide - reach, nearSlide + reach + 1e-9, 0.001), unlike) ?? nearSlide;
  const start = [100 * slide, ...bases.flatMap(() => [0, 0])];
  const { x } = mostProbable(
    residualsAt,
    start,
    start.map(() => ({ mean: 0, sigma: 100 })),
  );
  return bases.map((base, channel) => {
    const motion = motionAt(x, channel);
    return { ...motion, shape: plus(movedBack(hz, stepped[channel], motion), -1, base) };
  });
}

/** From the response as designed, and one with each parameter moved by one step. */
export function slidingResponse(base: Network, stepped: readonly Network[], reach?: number): SlidingResponse {
  const bases = channelsOf(base);
  const effects = stepped.map((network) => effectsOf(base.hz, bases, channelsOf(network), { reach }));
  return {
    hz: base.hz,
    channels: bases.map((values, channel) => ({ base: values, effects: effects.map((all) => all[channel]) })),
  };
}

/** Each channel with each parameter moved by its number of `steps`, and ln f by a further `slide`. */
export const responseAt = (
  { hz, channels }: SlidingResponse,
  steps: readonly number[],
  atHz: Float64Array,
  slide = 0,
): ComplexArray[] =>
  channels.map(({ base, effects }) => {
    const motion = motionOf(effects, steps);
    const curves = [base, ...effects.map((effect) => effect.shape)];
    return moved(hz, curves, [1, ...steps], { ...motion, slide: motion.slide + slide }, atHz);
  });

export function networkAt(
  response: SlidingResponse,
  steps: readonly number[],
  hz: Float64Array,
  label: string,
  slide = 0,
): Network {
  const [reflection, through, far] = responseAt(response, steps, hz, slide);
  return createNetwork(hz, through ? [reflection, through, through, far] : [reflection], { ...INTERPOLATED, label });
}

/** How far these steps move ln f. */
export const slideOf = ({ channels }: SlidingResponse, steps: readonly number[]): number =>
  motionOf(channels[0].effects, steps).slide;

/** On another grid. Beyond the first grid a parameter only slides and turns. */
function regridded(hz: Float64Array, effect: Effect, toHz: Float64Array): Effect {
  const { re, im } = moved(hz, [effect.shape], [1], STILL, toHz);
  const inside = (value: number, index: number): number =>
    toHz[index] >= hz[0] && toHz[index] <= hz[hz.length - 1] ? value : 0;
  const turnSlope = (effect.turnSlope * middleOf(toHz)) / middleOf(hz);
  const turn = effect.turn - effect.turnSlope + turnSlope;
  return { ...effect, turn, turnSlope, shape: { re: re.map(inside), im: im.map(inside) } };
}

const energyOf = ({ re, im }: ComplexArray): number => dot(re, re) + dot(im, im);

/**
 * With shapes that take up what was `missed` over a move of `steps`, as a secant does. The parameters that changed
 * the shape most take most of it. A miss far larger than their change is not their curvature, and is left.
 */
function bent(effects: readonly Effect[], steps: readonly number[], missed: ComplexArray): readonly Effect[] {
  const pulls = effects.map(({ shape }, i) => (Math.abs(steps[i]) < 0.5 ? 0 : steps[i] * energyOf(shape)));
  const changed = sum(pulls, (pull, i) => pull * steps[i]);
  if (!(energyOf(missed) < 9 * changed)) return effects;
  return effects.map((effect, i) => ({ ...effect, shape: plus(effect.shape, pulls[i] / changed, missed) }));
}

/** Exact at `steps`, where the response is known to be `network`, and over its span. It was last exact at `before`. */
export function anchored(
  response: SlidingResponse,
  before: readonly number[],
  steps: readonly number[],
  network: Network,
): SlidingResponse {
  const { hz } = network;
  const isSameGrid = hz[0] === response.hz[0] && hz.at(-1) === response.hz.at(-1) && hz.length === response.hz.length;
  const channels = channelsOf(network).map((values, channel): Channel => {
    const old = response.channels[channel];
    const carried = old.effects.map((effect) => regridded(response.hz, effect, hz));
    const inPlace = movedBack(hz, values, motionOf(carried, steps));
    const baseWith = (effects: readonly Effect[]): ComplexArray =>
      effects.reduce((base, effect, i) => plus(base, -steps[i], effect.shape), inPlace);
    // What slid in from beyond the grid's ends was never known.
    const reach = Math.exp(Math.abs(motionOf(carried, steps).slide) + 0.03);
    const known = (value: number, index: number): number =>
      hz[index] > hz[0] * reach && hz[index] < hz[hz.length - 1] / reach ? value : 0;
    const missed = isSameGrid && plus(baseWith(carried), -1, old.base);
    const move = steps.map((step, i) => step - before[i]);
    const effects = missed ? bent(carried, move, { re: missed.re.map(known), im: missed.im.map(known) }) : carried;
    return { effects, base: baseWith(effects) };
  });
  return { hz, channels };
}

/** The same sensitivities about a new origin, where the response is `network` and ln f has risen by `slide`. */
export function rebased(response: SlidingResponse, network: Network, slide: number): SlidingResponse {
  const { hz } = network;
  const old = response.channels.map(({ base }) => moved(response.hz, [base], [1], STILL, hz));
  const bases = channelsOf(network);
  const motions = effectsOf(hz, old, bases, { nearSlide: slide, reach: 0.01 + Math.abs(slide) / 3 });
  const channels = bases.map((base, channel): Channel => {
    const effects = response.channels[channel].effects.map((effect) => regridded(response.hz, effect, hz));
    const carried = (effect: Effect): Effect => ({
      ...effect,
      shape: moved(hz, [effect.shape], [1], motions[channel], hz),
    });
    return { base, effects: effects.map(carried) };
  });
  return { hz, channels };
}

/** With the least change of sensitivities that makes it exact at `steps` too (Broyden, Math. Comp. 19, 1965). */
export function corrected(response: SlidingResponse, steps: readonly number[], network: Network): SlidingResponse {
  const { hz } = response;
  const nearSlide = slideOf(response, steps);
  const bases = response.channels.map(({ base }) => base);
  const found = effectsOf(hz, bases, channelsOf(network), { nearSlide, reach: 0.01 + Math.abs(nearSlide) / 3 });
  const lengthSquared = sum(steps, (step) => step * step);
  const channels = response.channels.map(({ base, effects }, channel): Channel => {
    const missed = motionOf([found[channel], motionOf(effects, steps)], [1, -1]);
    const missedShape = effects.reduce(
      (shape, effect, i) => plus(shape, -steps[i], effect.shape),
      found[channel].shape,
    );
    const mended = (effect: Effect, i: number): Effect => {
      const share = steps[i] / lengthSquared;
      return { ...motionOf([effect, missed], [1, share]), shape: plus(effect.shape, share, missedShape) };
    };
    return { base, effects: effects.map(mended) };
  });
  return { hz, channels };
}
