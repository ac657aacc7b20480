// The board as the analyser sees it: behind its connectors and cables.
import { at, type ComplexArray } from '#base/math/complex-array.ts';
import { abs, abs2, add, complex, div, mul, ONE, sub, type Complex } from '#base/math/complex.ts';
import type { Normal } from './most-probable.ts';
import type { Observation } from './observation.ts';
import { responseAt } from './sliding-response.ts';
import type { Surrogate } from './process-surrogate.ts';

/** The unknowns that follow the board's own, each with its prior standard deviation. */
const NUISANCES = {
  /** There and back, in nepers, rising as the root of frequency; and a further tilt per unit of relative frequency. */
  loss: 0.3,
  lossSlope: 0.2,
  /** The connector's reflection at the board's edge. A small series L or shunt C gives an imaginary one. */
  connectorRe: 0.015,
  connectorIm: 0.03,
  /** Radians, and radians per unit of relative frequency. */
  phase: 10,
  phaseSlope: 100,
  /** The second port's connector, and how far its cable is from being like the first. */
  farRe: 0.015,
  farIm: 0.03,
  farLoss: 0.7,
} as const;

export type Nuisances = Record<keyof typeof NUISANCES, number>;

const NAMES = Object.keys(NUISANCES) as (keyof Nuisances)[];
const ONE_PORT_NUISANCES = NAMES.indexOf('farRe');

export const nuisancePriors = ({ response }: Surrogate): Normal[] =>
  NAMES.slice(0, response.channels.length > 1 ? undefined : ONE_PORT_NUISANCES).map((name) => ({
    mean: 0,
    sigma: NUISANCES[name],
  }));

/** `x` holds the steps of the board's unknowns, then the nuisances. */
export const nuisancesOf = ({ unknowns }: Surrogate, x: readonly number[]): Nuisances =>
  Object.fromEntries(NAMES.map((name, index) => [name, x[unknowns.length + index] ?? 0])) as Nuisances;

type Bench = Pick<Observation, 'hz' | 'middleHz'>;

/** Where a connector's reflection is stated. It grows with frequency, and a sweep far above this had a better one. */
const referenceHzOf = ({ hz }: Bench): number => Math.max(2.45e9, hz[hz.length - 1] / 2);

const mismatch = (re: number, im: number, ratio: number): Complex => complex(re * ratio * ratio, im * ratio);

export const connectorReflection = ({ connectorRe, connectorIm }: Nuisances, bench: Bench): number =>
  abs(mismatch(connectorRe, connectorIm, bench.middleHz / referenceHzOf(bench)));

/** There and back, in nepers. */
export const lossAt = ({ loss, lossSlope }: Nuisances, hz: number, bench: Bench): number =>
  loss * Math.sqrt(hz / bench.middleHz) +
  (lossSlope * (hz - bench.middleHz)) / Math.max(bench.middleHz, bench.hz[bench.hz.length - 1] / 2);

export const phaseAt = ({ phase, phaseSlope }: Nuisances, hz: number, { middleHz }: Bench): number =>
  phase + phaseSlope * (hz / middleHz - 1);

export interface Seen {
  readonly s11: ComplexArray;
  /** Its magnitude, on a board with a second port. */
  readonly s21: Float64Array | null;
}

export function seenAt(surrogate: Surrogate, x: readonly number[], bench: Bench, hz = bench.hz): Seen {
  const nuisances = nuisancesOf(surrogate, x);
  const { connectorRe, connectorIm, farRe, farIm, farLoss } = nuisances;
  const [s11, through, far] = responseAt(surrogate.response, x.slice(0, surrogate.unknowns.length), hz);
  const { re, im } = s11;
  const s21 = through ? new Float64Array(hz.length) : null;
  const [referenceHz, unlikeness] = [referenceHzOf(bench), Math.tanh(farLoss)];
  for (let index = 0; index < hz.length; index++) {
    const ratio = hz[index] / referenceHz;
    const nepers = lossAt(nuisances, hz[index], bench);
    if (s21) {
      const [load, forward] = [mismatch(farRe, farIm, ratio), at(through, index)];
      const passed = div(forward, sub(ONE, mul(at(far, index), load)));
      ({ re: re[index], im: im[index] } = add(at(s11, index), mul(mul(forward, passed), load)));
      // Bounded, so that a cable never takes the blame for a lossy passband.
      const farNepers = nepers + (0.08 + 0.6 * Math.abs(nepers)) * unlikeness;
      s21[index] = abs(passed) * Math.sqrt(Math.max(0, 1 - abs2(load))) * Math.exp(-farNepers);
    }
    // A lossless mismatch c turns S into (S + c) / (1 + c* S).
    const [cRe, cIm] = [connectorRe * ratio * ratio, connectorIm * ratio];
    const topRe = re[index] + cRe;
    const topIm = im[index] + cIm;
    const bottomRe = 1 + cRe * re[index] + cIm * im[index];
    const bottomIm = cRe * im[index] - cIm * re[index];
    const bottom = bottomRe * bottomRe + bottomIm * bottomIm;
    if (s21) s21[index] *= Math.sqrt(Math.max(0, 1 - cRe * cRe - cIm * cIm) / bottom);
    const gain = Math.exp(-nepers) / bottom;
    const quotientRe = gain * (topRe * bottomRe + topIm * bottomIm);
    const quotientIm = gain * (topIm * bottomRe - topRe * bottomIm);
    const angle = phaseAt(nuisances, hz[index], bench);
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    re[index] = quotientRe * cos - quotientIm * sin;
    im[index] = quotientRe * sin + quotientIm * cos;
  }
  return { s11, s21 };
}
