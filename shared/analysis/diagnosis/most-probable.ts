import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { dot, leastSquares } from '#base/math/least-squares.ts';

export interface Normal {
  readonly mean: number;
  readonly sigma: number;
}

export interface Minimum {
  readonly x: readonly number[];
  /** The sum of squared residuals, the priors' included. */
  readonly cost: number;
  /** Of x, when each residual has unit variance. */
  readonly covariance: readonly (readonly number[])[];
  /** ln det of the inverse covariance. */
  readonly logPrecision: number;
}

export type Residuals = (x: readonly number[]) => Float64Array;

const NUDGE = 1e-4;

function slopesAt(residualsAt: Residuals, x: readonly number[], residuals = residualsAt(x)): Float64Array[] {
  return x.map((value, i) =>
    residualsAt(x.with(i, value + NUDGE)).map((nudged, row) => (nudged - residuals[row]) / NUDGE),
  );
}

/** The most probable x under any priors, with the residuals taken as linear about `at`. */
export function linearAbout(residualsAt: Residuals, at: readonly number[]): (priors: readonly Normal[]) => Minimum {
  const residuals = residualsAt(at);
  const slopes = slopesAt(residualsAt, at, residuals);
  const curvature = new Matrix(slopes.map((a) => slopes.map((b) => dot(a, b))));
  const gradient = slopes.map((column) => dot(column, residuals));
  return (priors) => {
    const precision = new CholeskyDecomposition(Matrix.diag(priors.map(({ sigma }) => sigma ** -2)).add(curvature));
    const pulls = priors.map(({ mean, sigma }, i) => gradient[i] + (at[i] - mean) / sigma ** 2);
    const back = precision.solve(Matrix.columnVector(pulls)).to1DArray();
    const change = priors.reduce(
      (sum, { mean, sigma }, i) => sum + ((at[i] - mean) / sigma) ** 2 - pulls[i] * back[i],
      0,
    );
    return {
      x: at.map((value, i) => value - back[i]),
      cost: dot(residuals, residuals) + change,
      covariance: precision.solve(Matrix.eye(at.length)).to2DArray(),
      logPrecision: precision.lowerTriangularMatrix.diag().reduce((sum, value) => sum + 2 * Math.log(value), 0),
    };
  };
}

/** The most probable x, given whitened residuals and independent priors. */
export function mostProbable(
  residualsAt: Residuals,
  start: readonly number[],
  priors: readonly Normal[],
): Pick<Minimum, 'x' | 'cost'> {
  const withPriors: Residuals = (x) => {
    const residuals = residualsAt(x);
    const all = new Float64Array(residuals.length + x.length);
    all.set(residuals);
    all.set(
      priors.map(({ mean, sigma }, i) => (x[i] - mean) / sigma),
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
  return { x: unscaled(found.x), cost: found.cost };
}
