// Near one resonance, a reflection runs round a circle: S = (a + b / (x - p)) exp(-j delay x). The linear fit is
// Kajfez's (IEEE Trans. MTT 42, 1994), and the delay of the line in front of the resonator is found by search.
import { least, range } from 'd3-array';
import {
  abs,
  abs2,
  add,
  arg,
  complex,
  conj,
  div,
  mul,
  polar,
  scale,
  sub,
  ZERO,
  type Complex,
} from '#base/math/complex.ts';

export interface ReflectionPoint {
  readonly hz: number;
  readonly value: Complex;
}

export interface ResonanceCircle {
  readonly f0Hz: number;
  readonly loadedQ: number;
  /** 1 at critical coupling, and 2 without loss. */
  readonly diameter: number;
  /** The phase, in radians, that the reflection would have at f0 were the resonator detuned. */
  readonly detunedPhase: number;
  /** The rms distance of the points from the fit, as a share of the diameter. */
  readonly misfit: number;
}

interface PoleFit {
  readonly a: Complex;
  readonly b: Complex;
  readonly pole: Complex;
  readonly rms: number;
}

function weightedSum(weights: readonly number[], term: (index: number) => Complex): Complex {
  return weights.reduce((total, weight, index) => add(total, scale(term(index), weight)), ZERO);
}

/** The weighted straight line through complex values. */
function lineFit(x: readonly number[], y: readonly Complex[], weights: readonly number[]): [Complex, Complex] {
  const total = weights.reduce((sum, weight) => sum + weight);
  const meanX = weights.reduce((sum, weight, index) => sum + weight * x[index], 0) / total;
  const spread = weights.reduce((sum, weight, index) => sum + weight * (x[index] - meanX) ** 2, 0);
  const slope = weightedSum(weights, (index) => scale(y[index], (x[index] - meanX) / spread));
  const mean = weightedSum(weights, (index) => scale(y[index], 1 / total));
  return [sub(mean, scale(slope, meanX)), slope];
}

/** S (x - p) is a straight line in x, so p is what straightens it. Reweighting makes the error that of S itself. */
function fitPole(x: readonly number[], s: readonly Complex[]): PoleFit {
  let weights = x.map((at) => 1 / (1 + at * at));
  let pole = ZERO;
  const bend = (y: readonly Complex[]): Complex[] => {
    const [intercept, slope] = lineFit(x, y, weights);
    return y.map((value, index) => sub(value, add(intercept, scale(slope, x[index]))));
  };
  for (let pass = 0; pass < 2; pass++) {
    const [plain, timesX] = [bend(s), bend(s.map((value, index) => scale(value, x[index])))];
    pole = div(
      weightedSum(weights, (index) => mul(conj(plain[index]), timesX[index])),
      weightedSum(weights, (index) => complex(abs2(plain[index]))),
    );
    weights = x.map((at) => 1 / abs2(sub(complex(at), pole)));
  }
  const straightened = s.map((value, index) => mul(value, sub(complex(x[index]), pole)));
  const [intercept, a] = lineFit(x, straightened, weights);
  const squares = bend(straightened).reduce((sum, error, index) => sum + weights[index] * abs2(error), 0);
  return { a, b: add(intercept, mul(a, pole)), pole, rms: Math.sqrt(squares / x.length) };
}

/** Fits the points around a resonance that is near `roughHz` and about `roughWidthHz` wide. */
export function fitResonanceCircle(
  points: readonly ReflectionPoint[],
  roughHz: number,
  roughWidthHz: number,
): ResonanceCircle | null {
  const width = roughWidthHz / roughHz;
  const x = points.map(({ hz }) => (hz / roughHz - roughHz / hz) / width);
  const spanHz = points[points.length - 1].hz - points[0].hz;
  const lag = (hz: number, turns: number): number => (2 * Math.PI * turns * (hz - roughHz)) / spanHz;
  const fitWith = (turns: number): PoleFit =>
    fitPole(
      x,
      points.map(({ hz, value }) => mul(value, polar(1, lag(hz, turns)))),
    );

  // The line's share of the phase that the points sweep is all of it, less up to one turn for the resonance.
  const sweptTurns =
    points.slice(1).reduce((sum, { value }, index) => sum - arg(div(value, points[index].value)), 0) / (2 * Math.PI);
  const error = (turns: number): number => {
    const { pole, rms } = fitWith(turns);
    return pole.im > 0 ? rms : Infinity;
  };
  let turns = least(range(sweptTurns - 1.2, sweptTurns + 0.6, 0.03), error) ?? 0;
  for (let step = 0.015; step > 1e-6; step /= 2) turns = least([turns, turns - step, turns + step], error) ?? turns;

  const { a, b, pole, rms } = fitWith(turns);
  if (!(pole.im > 0 && pole.re > x[0] && pole.re < x[x.length - 1])) return null;
  const half = (pole.re * width) / 2;
  const f0Hz = roughHz * (half + Math.hypot(1, half));
  return {
    f0Hz,
    loadedQ: Math.hypot(1, half) / (pole.im * width),
    diameter: abs(b) / pole.im / abs(a),
    detunedPhase: arg(a) - lag(f0Hz, turns),
    misfit: (rms * pole.im) / abs(b),
  };
}
