// Two methods for complex data: Kay and Marple, "Spectrum analysis: a modern perspective", Proc. IEEE 69, 1981.
import type { ComplexArray } from './complex-array.ts';
import { solveComplex } from './complex-solve.ts';
import { add, complex, mul, scale, ZERO, type Complex } from './complex.ts';

const conjugate = ({ re, im }: Complex): Complex => complex(re, -im);
const power = ({ re, im }: Complex): number => re * re + im * im;

/** Gives the a[k] for which x[n] + sum of a[k] x[n - (k + 1) stride] is least. */
export type Predictor = (values: readonly Complex[], order: number, stride: number) => Complex[];

/** What it predicts never grows. */
export function burg(values: readonly Complex[], order: number, stride: number): Complex[] {
  let [forward, backward] = [values, values];
  let coefficients: Complex[] = [];
  const negligible = 1e-12 * values.reduce((total, value) => total + power(value), 0);
  while (coefficients.length < order) {
    const [later, earlier] = [forward.slice(stride), backward.slice(0, -stride)];
    const energy = later.reduce((total, value, n) => total + power(value) + power(earlier[n]), 0);
    if (!(energy > negligible)) break;
    const cross = later.reduce((total, value, n) => add(total, mul(value, conjugate(earlier[n]))), ZERO);
    const k = scale(cross, -2 / energy);
    coefficients = [...coefficients.map((a, i, all) => add(a, mul(k, conjugate(all[all.length - 1 - i])))), k];
    forward = later.map((value, n) => add(value, mul(k, earlier[n])));
    backward = earlier.map((value, n) => add(value, mul(conjugate(k), later[n])));
  }
  return coefficients;
}

/** The covariance method, which also follows an exponential that grows. A slight ridge picks the smallest answer. */
export function leastSquares(values: readonly Complex[], order: number, stride: number): Complex[] {
  const product = (i: number, j: number): Complex => {
    let total = ZERO;
    for (let n = order * stride; n < values.length; n++)
      total = add(total, mul(conjugate(values[n - i * stride]), values[n - j * stride]));
    return total;
  };
  const lags = Array.from({ length: order }, (_, k) => k + 1);
  const ridge = complex(1e-9 * product(1, 1).re + 1e-30);
  const normal = lags.map((i) => lags.map((j) => add(product(i, j), i === j ? ridge : ZERO)));
  return solveComplex(
    normal,
    lags.map((i) => [scale(product(i, 0), -1)]),
  ).map(([a]) => a);
}

/** Evenly spaced samples of a sum of at most `order` exponentials, with `count` more put before the first. */
export function continuedBackwards(
  { re, im }: ComplexArray,
  count: number,
  order: number,
  predictor: Predictor,
): ComplexArray {
  // A few long steps gather less error than many short ones.
  const stride = Math.max(1, Math.min(Math.ceil(count / 8), Math.floor(re.length / 6)));
  const used = Math.min(re.length, 6 * order * stride);
  const reversed = Array.from({ length: used }, (_, n) => complex(re[used - 1 - n], im[used - 1 - n]));
  const coefficients = predictor(reversed, Math.min(order, Math.floor(used / (2 * stride))), stride);
  const whole = { re: new Float64Array(count + re.length), im: new Float64Array(count + re.length) };
  whole.re.set(re, count);
  whole.im.set(im, count);
  for (let n = count - 1; n >= 0; n--) {
    const before = (k: number): Complex => complex(whole.re[n + (k + 1) * stride], whole.im[n + (k + 1) * stride]);
    const sum = coefficients.reduce((total, a, k) => add(total, mul(a, before(k))), ZERO);
    [whole.re[n], whole.im[n]] = [-sum.re, -sum.im];
  }
  return whole;
}
