import { formatFrequency } from '../rf/frequency.ts';
import type { Network } from '../rf/network.ts';
import { UserError } from '../user-error.ts';

/** No reader agrees with another on NaN or Infinity, so neither is ever written. */
export function checkFinite({ hz, s, origin }: Network): void {
  const point = hz.findIndex(
    (frequency, index) =>
      !Number.isFinite(frequency) ||
      s.some((values) => values && !Number.isFinite(values.re[index] + values.im[index])),
  );
  if (point < 0) return;
  throw new UserError(
    'sweep-file.not-finite',
    `"${origin.label}" has no finite value at ${formatFrequency(hz[point])}, so it cannot be saved. Sweep or simulate it again.`,
  );
}
