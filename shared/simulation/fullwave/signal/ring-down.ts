// The Fourier transform of a signal that is still ringing. Once the source is off, each sample of the whole field is
// one fixed linear map of the one before. So a filter that cancels the last samples at probes all over the board
// cancels all later ones too, and the sum to infinity becomes a finite sum under a window. For each frequency the
// filter is the one that passes it whole and leaves the least at the probes (Capon, Proc. IEEE 57(8), 1969). What it
// leaves measures the error, and an echo still on its way to the port is already at some probe.
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { complexZeros, type ComplexArray } from '#base/math/complex-array.ts';

export interface RingDown {
  /** The time between samples; sample n is at (n + 1) intervals. */
  readonly interval: number;
  /** The filter spans samples `first` to `first + order - 1`. */
  readonly first: number;
  readonly order: number;
  /** The lower Cholesky factor of the probes' correlation between those samples, row by row. */
  readonly factor: Float64Array;
}

/** Probes read voltage alone, so each is also used some samples later, which stands in for the current. */
const DELAYS = 3;
const MAX_ORDER = 120;
/** Single precision leaves noise of about this share of the signal; the filter must not chase it. */
const NOISE_SHARE = 3e-7;

/** `products[n][m]`, for m up to n, is the probes' dot product of two samples. The source is off from `firstFree`. */
export function fitRingDown(products: readonly Float64Array[], firstFree: number, interval: number): RingDown {
  const first = Math.max(firstFree, products.length - MAX_ORDER - DELAYS + 1);
  const order = products.length - first - DELAYS + 1;
  const correlation = new Matrix(order, order);
  for (let row = 0; row < order; row++) {
    for (let column = 0; column <= row; column++) {
      let sum = 0;
      for (let delay = 0; delay < DELAYS; delay++) sum += products[first + row + delay][first + column + delay];
      correlation.set(row, column, sum).set(column, row, sum);
    }
  }
  correlation.add(Matrix.eye(order).mul(NOISE_SHARE ** 2 * correlation.trace() + Number.MIN_VALUE));
  const lower = new CholeskyDecomposition(correlation).lowerTriangularMatrix;
  return {
    interval,
    first,
    order,
    factor: Float64Array.from(lower.to2DArray().flatMap((values, row) => values.slice(0, row + 1))),
  };
}

/** Solves (L L') x = a and (L L') x = b in place. */
function solveFactored(factor: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let row = 0, at = 0; row < a.length; row++, at++) {
    let first = a[row];
    let second = b[row];
    for (let column = 0; column < row; column++, at++) {
      first -= factor[at] * a[column];
      second -= factor[at] * b[column];
    }
    a[row] = first / factor[at];
    b[row] = second / factor[at];
  }
  for (let row = a.length - 1, at = factor.length - 1; row >= 0; row--) {
    const first = (a[row] /= factor[at]);
    const second = (b[row] /= factor[at--]);
    for (let column = row - 1; column >= 0; column--, at--) {
      a[column] -= factor[at] * first;
      b[column] -= factor[at] * second;
    }
  }
}

export interface Transform {
  /** Any signal's spectrum is the sum of its samples times these. */
  readonly weights: ComplexArray;
  /** The root sum square of what the filter leaves at the probes. */
  readonly leftOver: number;
}

export function transformAt({ interval, first, order, factor }: RingDown, omega: number): Transform {
  const turn = omega * interval;
  const { re: cos, im: sin } = complexZeros(first + order + 1);
  const [stepCos, stepSin] = [Math.cos(turn), Math.sin(turn)];
  cos[0] = 1;
  for (let tap = 1; tap < cos.length; tap++) {
    cos[tap] = cos[tap - 1] * stepCos - sin[tap - 1] * stepSin;
    sin[tap] = cos[tap - 1] * stepSin + sin[tap - 1] * stepCos;
  }
  const [even, odd] = [cos.slice(0, order), sin.slice(0, order)];
  solveFactored(factor, even, odd);
  let passed = 0;
  for (let tap = 0; tap < order; tap++) passed += even[tap] * cos[tap] + odd[tap] * sin[tap];

  // The window at a sample is the sum of the filter's later taps, each turned to this frequency.
  const weights = complexZeros(first + order);
  let [re, im] = [0, 0];
  for (let sample = first + order - 1; sample >= 0; sample--) {
    const c = interval * cos[sample + 1];
    const s = -interval * sin[sample + 1];
    weights.re[sample] = re * c - im * s;
    weights.im[sample] = re * s + im * c;
    const tap = sample - first;
    if (tap < 0) continue;
    re += (even[tap] * cos[tap] + odd[tap] * sin[tap]) / passed;
    im += (even[tap] * sin[tap] - odd[tap] * cos[tap]) / passed;
  }
  return { weights, leftOver: 1 / Math.sqrt(passed) };
}

/** The spectrum of each channel, from one row of readings for each sample. */
export function spectra({ weights }: Transform, rows: readonly Float32Array[]): ComplexArray {
  const { re, im } = complexZeros(rows[0].length);
  const last = weights.re.length - 1;
  // Three samples at a time, which halves the time that a far field takes.
  for (let sample = 0; sample <= last; sample += 3) {
    const [p, q, r] = [rows[sample], rows[Math.min(last, sample + 1)], rows[Math.min(last, sample + 2)]];
    const [pRe, qRe, rRe] = [weights.re[sample], weights.re[sample + 1] ?? 0, weights.re[sample + 2] ?? 0];
    const [pIm, qIm, rIm] = [weights.im[sample], weights.im[sample + 1] ?? 0, weights.im[sample + 2] ?? 0];
    for (let channel = 0; channel < p.length; channel++) {
      const first = p[channel];
      const second = q[channel];
      const third = r[channel];
      re[channel] += pRe * first + qRe * second + rRe * third;
      im[channel] += pIm * first + qIm * second + rIm * third;
    }
  }
  return { re, im };
}

/** Appends the row that `fitRingDown` needs for the last of the probes' samples. */
export function appendProducts(products: Float64Array[], probes: readonly Float32Array[]): void {
  const newest = probes[probes.length - 1];
  products.push(
    Float64Array.from(probes, (row) => {
      let sum = 0;
      for (let probe = 0; probe < row.length; probe++) sum += row[probe] * newest[probe];
      return sum;
    }),
  );
}

/** The root sum square of the probes' spectra: how strongly the board rings at this frequency. */
export function ringingStrength({ weights: { re, im } }: Transform, products: readonly Float64Array[]): number {
  let sum = 0;
  for (let n = 0; n < re.length; n++) {
    for (let m = 0; m <= n; m++) sum += (m < n ? 2 : 1) * products[n][m] * (re[n] * re[m] + im[n] * im[m]);
  }
  return Math.sqrt(Math.max(0, sum));
}
