// Feature Selective Validation, after IEEE 1597.1: Duffy et al., IEEE Trans. EMC 48(3), 2006, with the offset term of
// Zhang et al., IEEE Trans. EMC 55(4), 2013. Implementations differ in their bin indices, so this is not "conformant".
import { bisectRight, maxIndex, mean, range, sum } from 'd3-array';

const FSV_CATEGORIES = ['excellent', 'very good', 'good', 'fair', 'poor', 'very poor'] as const;
const CATEGORY_TOPS = [0.1, 0.2, 0.4, 0.8, 1.6];
const CROSSOVER = [0.834, 0.667, 0.5, 0.334, 0.167];
const DC_BINS = 5;
/** With fewer, the spectrum has no room for its three parts. */
export const FSV_LEAST_POINTS = 32;

export interface FsvMeasure {
  readonly mean: number;
  readonly category: (typeof FSV_CATEGORIES)[number];
  /** Points in each category, from excellent down. */
  readonly counts: readonly number[];
  readonly grade: number;
  readonly spread: number;
}

export interface Fsv {
  /** Amplitude, feature and global difference measures. */
  readonly adm: FsvMeasure;
  readonly fdm: FsvMeasure;
  readonly gdm: FsvMeasure;
  readonly breakBin: number;
}

interface Spectrum {
  readonly magnitudes: readonly number[];
  /** The curve made of the bins up to `lastBin`, each with its mirror, weighted. */
  readonly filtered: (lastBin: number, weight: (bin: number) => number) => Float64Array;
}

/** A plain DFT, because the method allows no padding and so any length. */
function spectrumOf(y: Float64Array): Spectrum {
  const n = y.length;
  const cos = y.map((_, index) => Math.cos((2 * Math.PI * index) / n));
  const sin = y.map((_, index) => Math.sin((2 * Math.PI * index) / n));
  const bins = range(Math.floor(n / 2) + 1).map((bin) => {
    let [even, odd] = [0, 0];
    for (let index = 0; index < n; index++) {
      even += y[index] * cos[(bin * index) % n];
      odd += y[index] * sin[(bin * index) % n];
    }
    return { even, odd };
  });
  return {
    magnitudes: bins.map(({ even, odd }) => Math.hypot(even, odd)),
    filtered(lastBin, weight) {
      const curve = new Float64Array(n);
      bins.slice(0, lastBin + 1).forEach(({ even, odd }, bin) => {
        const factor = ((bin === 0 || 2 * bin === n ? 1 : 2) * weight(bin)) / n;
        for (let index = 0; index < n; index++)
          curve[index] += factor * (even * cos[(bin * index) % n] + odd * sin[(bin * index) % n]);
      });
      return curve;
    },
  };
}

function fortyPercentBin({ magnitudes }: Spectrum): number {
  let left = 0.4 * sum(magnitudes.slice(4));
  return magnitudes.findIndex((magnitude, bin) => bin >= 4 && (left -= magnitude) <= 0);
}

const difference = (y: Float64Array, k: number): Float64Array =>
  y.map((_, index) => (index < k || index >= y.length - k ? 0 : y[index + k] - y[index - k]));

const meanSize = (a: Float64Array, b: Float64Array): number =>
  Math.max(1e-10, mean(a, (value, index) => Math.abs(value) + Math.abs(b[index])) ?? 0);

function relative(a: Float64Array, b: Float64Array, size = meanSize(a, b)): Float64Array {
  return a.map((value, index) => (Math.abs(value) - Math.abs(b[index])) / size);
}

function measureOf(values: Float64Array): FsvMeasure {
  const counts = FSV_CATEGORIES.map(() => 0);
  for (const value of values) counts[bisectRight(CATEGORY_TOPS, value)]++;
  const holds = (first: number, last: number): boolean => sum(counts.slice(first, last + 1)) > 0.85 * values.length;
  let first = maxIndex(counts);
  let last = first;
  while (!holds(first, last)) {
    if ((counts[first - 1] ?? -1) >= (counts[last + 1] ?? -1)) first--;
    else last++;
  }
  const average = mean(values) ?? 0;
  return {
    mean: average,
    category: FSV_CATEGORIES[bisectRight(CATEGORY_TOPS, average)],
    counts,
    grade: counts.findIndex((_, category) => holds(0, category)) + 1,
    spread: last - first + 1,
  };
}

/** Two curves on one even grid of at least `FSV_LEAST_POINTS`. */
export function featureSelectiveValidation(y1: Float64Array, y2: Float64Array): Fsv {
  const spectra = [y1, y2].map(spectrumOf);
  const breakBin = Math.min(...spectra.map(fortyPercentBin)) + 5;
  const [a, b] = [y1, y2].map((y, curve) => {
    const dc = spectra[curve].filtered(DC_BINS - 1, () => 1);
    const slow = spectra[curve].filtered(breakBin + 2, (bin) => CROSSOVER[bin - breakBin + 2] ?? 1);
    const lo = slow.map((value, index) => value - dc[index]);
    const hi = y.map((value, index) => value - slow[index]);
    const hiSlope = difference(hi, 2);
    return { dc, slow, lo, loSlope: difference(lo, 2), hiSlope, hiCurvature: difference(hiSlope, 3) };
  });
  const offset = relative(a.dc, b.dc, meanSize(a.slow, b.slow)).map(Math.abs);
  const adm = relative(a.lo, b.lo).map((value, index) => Math.abs(value) + offset[index] * Math.exp(offset[index]));
  const [hiSlope, hiCurvature] = [relative(a.hiSlope, b.hiSlope), relative(a.hiCurvature, b.hiCurvature)];
  const fdm = relative(a.loSlope, b.loSlope).map(
    (value, index) => 2 * Math.abs(value / 2 + hiSlope[index] / 6 + hiCurvature[index] / 7.2),
  );
  const gdm = adm.map((value, index) => Math.hypot(value, fdm[index]));
  return { adm: measureOf(adm), fdm: measureOf(fdm), gdm: measureOf(gdm), breakBin };
}
