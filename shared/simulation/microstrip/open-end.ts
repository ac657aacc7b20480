// Kirschning, Jansen and Koster, Electronics Letters 17, 1981, pp. 123-125: 0.01 <= w/h <= 100.
import type { Substrate } from '#board/layout/layout.ts';
import { microstrip } from './line.ts';

const { atan, exp } = Math;

/** The length of line that stands for the fringing field at an open end. */
export function openEndMm(substrate: Substrate, widthMm: number, hz: number): number {
  const { permittivity: er, height: h } = substrate;
  const [u, ef] = [widthMm / h, microstrip(substrate, widthMm, hz).effectivePermittivity];
  const X1 = (0.434907 * (ef ** 0.81 + 0.26) * (u ** 0.8544 + 0.236)) / ((ef ** 0.81 - 0.189) * (u ** 0.8544 + 0.87));
  const X2 = 1 + u ** 0.371 / (2.358 * er + 1);
  const X3 = 1 + (0.5274 * atan(0.084 * u ** (1.9413 / X2))) / ef ** 0.9236;
  const X4 = 1 + 0.0377 * atan(0.067 * u ** 1.456) * (6 - 5 * exp(0.036 * (1 - er)));
  const X5 = 1 - 0.218 * exp(-7.5 * u);
  return (h * X1 * X3 * X5) / X4;
}
