// Levenberg-Marquardt on a vector of residuals. The library's version fits y(x) point by point, which would repeat a
// whole circuit solution for every frequency.
import { CholeskyDecomposition, Matrix } from 'ml-matrix';

export type Residuals = (x: Float64Array) => Float64Array;

export interface LeastSquaresOptions {
  readonly iterations: number;
  /** Stop when a step gains less than this share of the cost. */
  readonly tolerance: number;
  /** The finite-difference step. The unknowns should be scaled alike. */
  readonly step: number;
  readonly lower?: Float64Array;
  readonly upper?: Float64Array;
}

export interface LeastSquaresResult {
  readonly x: Float64Array;
  /** The sum of squares. */
  readonly cost: number;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

export function leastSquares(
  residualsAt: Residuals,
  start: Float64Array,
  options: LeastSquaresOptions,
): LeastSquaresResult {
  const {
    iterations,
    tolerance,
    step,
    lower = start.map(() => -Infinity),
    upper = start.map(() => Infinity),
  } = options;
  let x = start;
  let residuals = residualsAt(x);
  let cost = dot(residuals, residuals);
  let damping = 0;

  for (let iteration = 0; iteration < iterations && cost > 0; iteration++) {
    const free = Array.from(x, (value, index) => {
      const delta = value + step > upper[index] ? -step : step;
      const slopes = residualsAt(x.with(index, value + delta)).map((moved, row) => (moved - residuals[row]) / delta);
      return { index, slopes, downhill: -dot(slopes, residuals) };
    }).filter(({ index, downhill }) =>
      downhill > 0 ? x[index] < upper[index] : downhill < 0 && x[index] > lower[index],
    );
    if (free.length === 0) break;
    const normal = new Matrix(free.length, free.length);
    free.forEach((a, row) =>
      free.slice(row).forEach((b, offset) => {
        const product = dot(a.slopes, b.slopes);
        normal.set(row, row + offset, product).set(row + offset, row, product);
      }),
    );
    const meanCurvature = normal.trace() / free.length;
    damping = Math.max(iteration === 0 ? 1e-2 * meanCurvature : damping / 5, 1e-10 * meanCurvature);

    const before = cost;
    for (let attempt = 0; attempt < 10 && cost === before; attempt++) {
      const move = new CholeskyDecomposition(Matrix.eye(free.length, free.length, damping).add(normal));
      if (!move.isPositiveDefinite()) break;
      const steps = move.solve(Matrix.columnVector(free.map(({ downhill }) => downhill)));
      const trial = x.slice();
      free.forEach(({ index }, row) => {
        trial[index] = Math.min(upper[index], Math.max(lower[index], x[index] + steps.get(row, 0)));
      });
      const trialResiduals = residualsAt(trial);
      const trialCost = dot(trialResiduals, trialResiduals);
      if (trialCost < cost) [x, residuals, cost] = [trial, trialResiduals, trialCost];
      else damping *= 4;
    }
    // A heavily damped step gains little, however far away the minimum is.
    if (cost === before || (iteration > 3 && before - cost < tolerance * before)) break;
  }
  return { x, cost };
}
