import { CholeskyDecomposition, Matrix } from 'ml-matrix';

export interface Minimum {
  readonly x: readonly number[];
  /** The sum of squared residuals. */
  readonly cost: number;
  /** Of x, when each residual has unit variance. */
  readonly covariance: readonly (readonly number[])[];
  /** ln det of the inverse covariance. */
  readonly logPrecision: number;
}

const NUDGE = 1e-4;
const MOST_STEPS = 40;

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index] * b[index];
  return total;
}

/**
 * The most probable x, of order one, given whitened residuals and a zero-mean normal prior of `sigmas` on each
 * unknown. Damped Gauss-Newton (Marquardt, 1963); unlike a curve-fitting routine it also gives the posterior's width.
 */
export function mostProbable(
  residualsAt: (x: readonly number[]) => Float64Array,
  start: readonly number[],
  sigmas: readonly number[],
): Minimum {
  const evaluate = (x: readonly number[]): { x: readonly number[]; residuals: Float64Array; cost: number } => {
    const residuals = residualsAt(x);
    return {
      x,
      residuals,
      cost: x.reduce((sum, value, i) => sum + (value / sigmas[i]) ** 2, dot(residuals, residuals)),
    };
  };
  let best = evaluate(start);
  let precision = Matrix.diag(sigmas.map((sigma) => sigma ** -2));
  let damping = 1e-4;
  for (let step = 0; step < MOST_STEPS; step++) {
    const { x, residuals, cost } = best;
    const columns = x.map((value, i) =>
      residualsAt(x.with(i, value + NUDGE)).map((nudged, row) => (nudged - residuals[row]) / NUDGE),
    );
    precision = new Matrix(columns.map((a, i) => columns.map((b, j) => dot(a, b) + (i === j ? sigmas[i] ** -2 : 0))));
    const downhill = Matrix.columnVector(columns.map((column, i) => -dot(column, residuals) - x[i] / sigmas[i] ** 2));
    for (; damping < 1e4; damping *= 10) {
      const damped = Matrix.diag(precision.diag()).mul(damping).add(precision);
      const move = new CholeskyDecomposition(damped).solve(downhill);
      const trial = evaluate(x.map((value, i) => value + move.get(i, 0)));
      if (!(trial.cost < cost)) continue;
      best = trial;
      break;
    }
    damping = Math.max(1e-8, damping / 10);
    if (!(cost - best.cost > 1e-5 * cost + 1e-9)) break;
  }
  const cholesky = new CholeskyDecomposition(precision);
  return {
    x: best.x,
    cost: best.cost,
    covariance: cholesky.solve(Matrix.eye(start.length)).to2DArray(),
    logPrecision: cholesky.lowerTriangularMatrix.diag().reduce((sum, value) => sum + 2 * Math.log(value), 0),
  };
}
