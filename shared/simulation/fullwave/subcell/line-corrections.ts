import type { Substrate } from '#board/layout/layout.ts';
import { linesOn, type Run } from '../mesh/copper-scan.ts';
import { fitLinks, type LinkFactors, type MeshedGap } from './gap-correction.ts';

/** Factors on the grid's links along one mesh line in the copper's plane: sideways by cell, upright by node. */
export interface LineFactors {
  readonly sideways: Float64Array;
  readonly upright: Float64Array;
}

export interface LineCorrection {
  readonly capacitance: LineFactors;
  /** The factors in air, which divide the inductance. */
  readonly air: LineFactors;
}

/** In substrate heights: how far a window reaches under a strip, into open board, and up; and the widest coupled gap. */
const WINDOW = { strip: 2, open: 4, ceiling: 8, coupledGap: 5 };

const rounded = (mm: number): number => Math.round(mm * 1e6) / 1e6;

/** Returns a function that corrects one mesh line. Equal gaps are solved once. `z` starts at the ground. */
export function lineCorrector(
  substrate: Substrate,
  z: readonly number[],
  surface: number,
): (lines: Float64Array, runs: readonly Run[]) => LineCorrection {
  const { height, permittivity, copperThickness = 0 } = substrate;
  const ceiling = z.findIndex((mm) => mm >= WINDOW.ceiling * height + copperThickness);
  const levels = ceiling < 0 ? z : z.slice(0, ceiling + 1);
  const solved = new Map<string, [LinkFactors, LinkFactors]>();

  /** The window from a strip's edge in the direction `step`, turned so that the strip is on the left. */
  function meshedGap(
    lines: Float64Array,
    strip: Run,
    facing: Run | undefined,
    step: 1 | -1,
  ): { gap: MeshedGap; tip: number } {
    const side = step > 0 ? 1 : 0;
    const walk = (from: number, direction: number, goOn: (next: number) => boolean): number => {
      let line = from;
      while (line + direction >= 0 && line + direction < lines.length && goOn(line + direction)) line += direction;
      return line;
    };
    const wallUnder = (run: Run, tip: number, direction: number): number =>
      walk(tip, direction, (next) => {
        const depth = Math.abs(lines[next] - lines[tip]);
        return (
          lines[next] >= run[0] &&
          lines[next] <= run[1] &&
          depth <= Math.min(WINDOW.strip * height, 0.6 * (run[1] - run[0]))
        );
      });
    const tip = linesOn(lines, strip)[side];
    const facingTip = facing && linesOn(lines, facing)[1 - side];
    const start = wallUnder(strip, tip, -step);
    const end = facing
      ? wallUnder(facing, facingTip!, step)
      : walk(tip, step, (next) => Math.abs(lines[next - step] - strip[side]) < WINDOW.open * height);
    const local = (mm: number): number => rounded(step * (mm - lines[start]));
    const x = Array.from({ length: step * (end - start) + 1 }, (_, index) => local(lines[start + step * index]));
    const geometry = {
      widthMm: x[x.length - 1],
      leftEdgeMm: Math.max(0, local(strip[side])),
      rightEdgeMm: facing ? local(facing[1 - side]) : null,
      heightMm: height,
      ceilingMm: levels[levels.length - 1],
      thicknessMm: copperThickness,
    };
    return {
      tip,
      gap: {
        geometry,
        x,
        z: levels,
        surface,
        leftTip: step * (tip - start),
        rightTip: facing ? step * (facingTip! - start) : null,
      },
    };
  }

  return (lines, runs) => {
    const ones = (): LineFactors => ({
      sideways: new Float64Array(lines.length).fill(1),
      upright: new Float64Array(lines.length).fill(1),
    });
    const both = [ones(), ones()];
    const correct = (strip: Run, facing: Run | undefined, step: 1 | -1): void => {
      const { gap, tip } = meshedGap(lines, strip, facing, step);
      const key = JSON.stringify(gap);
      const fits = solved.get(key) ?? [fitLinks(gap, permittivity), fitLinks(gap, 1)];
      solved.set(key, fits);
      fits.forEach(({ sideways, upright }, medium) => {
        sideways.forEach((factor, link) => (both[medium].sideways[step > 0 ? tip + link : tip - 1 - link] *= factor));
        upright.forEach((factor, which) => {
          const column = which === 0 ? gap.leftTip : gap.rightTip!;
          const node = tip + step * (column - gap.leftTip);
          // A tip on the window's wall has only one side of its link in the window.
          const inWindow = gap.x[Math.min(column + 1, gap.x.length - 1)] - gap.x[Math.max(column - 1, 0)];
          both[medium].upright[node] += ((factor - 1) * inWindow) / (lines[node + 1] - lines[node - 1]);
        });
      });
    };
    runs.forEach((strip, index) => {
      const coupled = (left: Run | undefined, right: Run | undefined): boolean =>
        !!left && !!right && right[0] - left[1] < WINDOW.coupledGap * height;
      if (!coupled(runs[index - 1], strip)) correct(strip, undefined, -1);
      correct(strip, coupled(strip, runs[index + 1]) ? runs[index + 1] : undefined, 1);
    });
    return { capacitance: both[0], air: both[1] };
  };
}
