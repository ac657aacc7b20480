import type { ComplexArray } from '#base/math/complex-array.ts';
import { complex, polar, type Complex } from '#base/math/complex.ts';
import { fromDb, toDb } from '#rf/decibel.ts';

/** Real and imaginary; linear magnitude and degrees; dB and degrees. */
export const PAIR_FORMATS = ['ri', 'ma', 'db'] as const;
export type PairFormat = (typeof PAIR_FORMATS)[number];

export const fromPair = (first: number, second: number, format: PairFormat): Complex =>
  format === 'ri' ? complex(first, second) : polar(format === 'db' ? fromDb(first) : first, (second * Math.PI) / 180);

/** A parameter that was not measured is written as zero. */
export function toPair(values: ComplexArray | null, point: number, format: PairFormat): [number, number] {
  const [re, im] = values ? [values.re[point], values.im[point]] : [0, 0];
  if (format === 'ri') return [re, im];
  const magnitude = Math.hypot(re, im);
  return [format === 'db' ? toDb(magnitude) : magnitude, (Math.atan2(im, re) * 180) / Math.PI];
}
