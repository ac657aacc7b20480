import { max } from 'd3-array';
import type { FullWaveFields } from '#simulation/fullwave/fullwave.ts';

export const CURRENT_LEVELS = 48;
/** The colour scale runs from its top down to a thousandth of it. */
export const CURRENT_DECADES = 3;

/** One top for every frequency, in A/m, so that the patch is seen to go dark where the filter stops the signal. */
export function currentScaleTop({ samples }: FullWaveFields): number {
  const highest = max(samples, ({ surfaceCurrent }) => max(surfaceCurrent)) || 1;
  const digit = 10 ** Math.floor(Math.log10(highest));
  return Math.ceil(highest / digit) * digit;
}

/**
 * For each level of the colour scale, lowest first, the SVG path of its cells in the board's coordinates. The cells do not end
 * where the copper does, so each bare cell beside copper takes its neighbour's value, and the drawing clips them.
 */
export function currentLevelPaths(
  { xMm, yMm }: FullWaveFields['currentMesh'],
  current: Float32Array,
  top: number,
): string[] {
  const [columns, rows] = [xMm.length - 1, yMm.length - 1];
  const [xs, ys] = [xMm, yMm].map((lines) => Array.from(lines, (mm) => Number(mm.toFixed(4))));
  const at = (i: number, j: number): number =>
    i >= 0 && j >= 0 && i < columns && j < rows ? current[j * columns + i] : 0;
  const paths = new Array<string>(CURRENT_LEVELS).fill('');
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      const value =
        at(i, j) ||
        Math.max(at(i - 1, j), at(i + 1, j), at(i, j - 1), at(i, j + 1)) ||
        Math.max(at(i - 1, j - 1), at(i + 1, j - 1), at(i - 1, j + 1), at(i + 1, j + 1));
      if (!value) continue;
      const level = Math.floor(CURRENT_LEVELS * (1 + Math.log10(value / top) / CURRENT_DECADES));
      paths[Math.max(0, Math.min(CURRENT_LEVELS - 1, level))] +=
        `M${xs[i]} ${ys[j]}H${xs[i + 1]}V${ys[j + 1]}H${xs[i]}z`;
    }
  }
  return paths;
}
