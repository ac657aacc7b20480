import { expect } from 'vitest';

export const RO3003 = { permittivity: 3, height: 1.52, lossTangent: 0.0013, copperThickness: 0.035 };
export const HZ = 2.45e9;

/** Each value equals its printed figure, to the last digit printed. */
export function expectPrinted(values: number[], printed: string) {
  const figures = printed.split(' ');
  expect(values.map((value, index) => value.toFixed(figures[index]?.split('.')[1]?.length ?? 0))).toEqual(figures);
}
