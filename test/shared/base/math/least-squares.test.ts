import { expect, test } from 'vitest';
import { leastSquares } from '#base/math/least-squares.ts';

const rosenbrock = ([x, y]: Float64Array) => Float64Array.of(10 * (y - x * x), 1 - x);
const options = { iterations: 200, tolerance: 1e-10, step: 1e-7 };

test("it follows Rosenbrock's valley to the minimum", () => {
  const { x } = leastSquares(rosenbrock, Float64Array.of(-1.2, 1), options);
  expect([...x]).toEqual([expect.closeTo(1, 5), expect.closeTo(1, 5)]);
});

test('it stops at a bound, and still settles the other unknown', () => {
  const { x } = leastSquares(rosenbrock, Float64Array.of(-1.2, 1), { ...options, upper: Float64Array.of(0.5, 9) });
  expect([...x]).toEqual([0.5, expect.closeTo(0.25, 5)]);
});
