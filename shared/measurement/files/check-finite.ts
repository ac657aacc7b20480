import type { ComplexArray } from '#base/math/complex-array.ts';
import { formatFrequency } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';

/** The first point that is NaN or infinite, or -1. */
export function firstNotFinite({ re, im }: ComplexArray): number {
  for (let point = 0; point < re.length; point++) if (!Number.isFinite(re[point] + im[point])) return point;
  return -1;
}

/** No reader agrees with another on NaN or Infinity, so neither is ever written. */
export function checkFinite({ hz, s, origin }: Network): void {
  const point = s.map((values) => (values ? firstNotFinite(values) : -1)).find((index) => index >= 0);
  if (point === undefined) return;
  throw new UserError(
    'sweep-file.not-finite',
    `"${origin.label}" has no finite value at ${formatFrequency(hz[point])}, so it cannot be saved. Sweep or simulate it again.`,
  );
}
