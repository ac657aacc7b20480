import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { dot, leastSquares } from '#base/math/least-squares.ts';

export interface Minimum {
  readonly x: readonly number[];
  /** The sum of squared residuals. */
  readonly cost: number;
  /** Of x, when each residual has unit variance. */
  readonly covariance: readonly (readonly number[])[];
  /** ln det of the inverse covariance. */
  readonly logPrecision: number;
}

type Residuals = (x: readonly number[]) => Float64Array;

const NUDGE = 1e-4;

function slopesAt(residualsAt: Residuals, x: readonly number[]): Float64Array[] {
  const residuals = residualsAt(x);
  return x.map((value, i) =>
    residualsAt(x.with(i, value + NUDGE)).map((nudged, row) => (nudged - residuals[row]) / NUDGE),
  );
}

/** The most probable x, and how sure that is, given whitened residuals and zero-mean normal priors of `sigmas`. */
export function mostProbable(residualsAt: Residuals, start: readonly number[], sigmas: readonly number[]): Minimum {
  const withPriors: Residuals = (x) => {
    const residuals = residualsAt(x);
    const all = new Float64Array(residuals.length + x.length);
    all.set(residuals);
    all.set(
      x.map((value, i) => value / sigmas[i]),
      residuals.length,
    );
    return all;
  };
  // The descent wants unknowns that matter alike.
  const scales = slopesAt(withPriors, start).map((slopes) => Math.sqrt(dot(slopes, slopes)));
  const unscaled = (scaled: Float64Array): number[] => scales.map((scale, i) => scaled[i] / scale);
  const found = leastSquares(
    (scaled) => withPriors(unscaled(scaled)),
    Float64Array.from(start, (value, i) => value * scales[i]),
    { iterations: 40, tolerance: 1e-4, step: NUDGE },
  );
  const x = unscaled(found.x);
  const slopes = slopesAt(withPriors, x);
  const precision = new CholeskyDecomposition(slopes.map((a) => slopes.map((b) => dot(a, b))));
  return {
    x,
    cost: found.cost,
    covariance: precision.solve(Matrix.eye(x.length)).to2DArray(),
    logPrecision: precision.lowerTriangularMatrix.diag().reduce((sum, value) => sum + 2 * Math.log(value), 0),
  };
}
