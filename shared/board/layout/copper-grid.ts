import { roundMm, type Rect } from './layout.ts';

/** A union of rectangles as the cells between all their edges. */
export interface CopperGrid {
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  /** Whether the cell from xs[i] and ys[j] is copper; false outside the grid. */
  readonly filled: (i: number, j: number) => boolean;
}

export const sortedCoordinates = (values: readonly number[]): number[] =>
  [...new Set(values.map(roundMm))].sort((a, b) => a - b);

export function copperGrid(copper: readonly Rect[], frame: readonly Rect[] = []): CopperGrid {
  const all = [...copper, ...frame];
  const xs = sortedCoordinates(all.flatMap(([x0, , x1]) => [x0, x1]));
  const ys = sortedCoordinates(all.flatMap(([, y0, , y1]) => [y0, y1]));
  const rows = ys.length - 1;
  const cells = new Uint8Array(xs.length * ys.length);
  for (const rectangle of copper) {
    const [x0, y0, x1, y1] = rectangle.map(roundMm);
    const [j0, j1] = [ys.indexOf(y0), ys.indexOf(y1)];
    for (let i = xs.indexOf(x0); xs[i] < x1; i++) cells.fill(1, i * rows + j0, i * rows + j1);
  }
  return { xs, ys, filled: (i, j) => i >= 0 && j >= 0 && i < xs.length - 1 && j < rows && cells[i * rows + j] === 1 };
}

/** The filled cells as rectangles that do not overlap. */
export function gridRects({ xs, ys, filled }: CopperGrid): Rect[] {
  const rects: [number, number, number, number][] = [];
  let above = new Map<string, [number, number, number, number]>();
  for (let j = 0; j < ys.length - 1; j++) {
    const row: typeof above = new Map();
    for (let i = 0; i < xs.length - 1; i++) {
      if (!filled(i, j)) continue;
      const first = i;
      while (filled(i + 1, j)) i++;
      const key = `${first} ${i}`;
      const run = above.get(key) ?? [xs[first], ys[j], xs[i + 1], 0];
      if (!above.has(key)) rects.push(run);
      run[3] = ys[j + 1];
      row.set(key, run);
    }
    above = row;
  }
  return rects;
}
