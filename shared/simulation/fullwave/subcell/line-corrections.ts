// A slanted edge is corrected as a square one would be on lines as far apart as the scan's are when seen across it.
// At 45 degrees that is exact.
import { indices } from '../mesh/lines.ts';
import type { Run } from '../survey/shape-scan.ts';
import type { GapGeometry } from './cross-section.ts';
import { exactGap, type ExactGap } from './exact-capacitance.ts';
import { dualWidthMm, fitLinks, type LinkFactors, type MeshedGap, type MeshedStack } from './gap-correction.ts';

/** A run of copper with the first and last mesh line that the grid has on it. */
export interface MeshedRun extends Run {
  readonly first: number;
  readonly last: number;
}

/** What one edge, or the two sides of one gap, ask of the links on a scan line, by cell or by line. */
export interface EdgeCorrection {
  /** The cosine of the angle between the scan and the edge's normal. */
  readonly facing: number;
  readonly sideways: ReadonlyMap<number, number>;
  /** These two are additions to a factor of one, as the two edges of a thin strip share a line. */
  readonly upright: ReadonlyMap<number, number>;
  readonly lossWidth: ReadonlyMap<number, number>;
}

/** In heights above the floor: how far a window reaches under a strip and into open board, and the widest coupled gap. */
const WINDOW = { strip: 2, open: 4, coupledGap: 5 };
/** A scan nearly along an edge says little about it. */
export const LEAST_FACING = 0.3;
/** Cross-sections this alike share one exact solution. Slanted edges have many, and only a width under two cells matters much. */
const ALIKE = { square: 1e-3, narrow: 0.02, wide: 0.08, rough: 0.3 };

export interface Corrector {
  /** `stackAt` gives the stack at a position on the scan line, or nothing where the copper does not matter. */
  (lines: Float64Array, runs: readonly MeshedRun[], stackAt: (mm: number) => MeshedStack | undefined): EdgeCorrection[];
}

/** Returns a function that corrects one scan line. Equal gaps are solved once. */
export function lineCorrector(): Corrector {
  const solved = new Map<MeshedStack, { exact: Map<string, ExactGap>; fits: Map<string, LinkFactors> }>();

  function fitted(stack: MeshedStack, gap: MeshedGap): LinkFactors {
    if (!solved.has(stack)) solved.set(stack, { exact: new Map(), fits: new Map() });
    const { exact, fits } = solved.get(stack)!;
    const [shape, key] = [JSON.stringify(gap.geometry), JSON.stringify(gap)];
    if (!exact.has(shape)) exact.set(shape, exactGap(stack, gap.geometry));
    if (!fits.has(key)) fits.set(key, fitLinks(stack, gap, exact.get(shape)!));
    return fits.get(key)!;
  }

  /** The window from a strip's edge in the direction `step`, turned so that the strip is on the left. */
  function correct(
    lines: Float64Array,
    stack: MeshedStack,
    scaleMm: number,
    facing: number,
    strip: MeshedRun,
    other: MeshedRun | undefined,
    step: 1 | -1,
  ): EdgeCorrection {
    const squeeze = Math.max(LEAST_FACING, facing);
    const edgeOf = (run: MeshedRun, side: number): number => (side > 0 ? run.to : run.from);
    const tipOf = (run: MeshedRun, side: number): number => (side > 0 ? run.last : run.first);
    const depthOf = (run: MeshedRun, side: number): number => {
      const middleMm = Math.max(lines[run.first], Math.min(lines[run.last], (run.from + run.to) / 2));
      const [toMiddle, toTip] = [middleMm, lines[tipOf(run, side)]].map(
        (mm) => squeeze * side * (edgeOf(run, side) - mm),
      );
      return Math.max(0, toTip, Math.min(toMiddle, WINDOW.strip * scaleMm));
    };
    const lengths = other
      ? [depthOf(strip, step), squeeze * step * (edgeOf(other, -step) - edgeOf(strip, step)), depthOf(other, -step)]
      : [depthOf(strip, step), WINDOW.open * scaleMm, 0];
    const cellMm = squeeze * Math.abs(lines[tipOf(strip, step) + step] - lines[tipOf(strip, step)]);
    const alike = (mm: number): number =>
      stack.rough ? ALIKE.rough : facing > 0.9999 ? ALIKE.square : mm < 2 * cellMm ? ALIKE.narrow : ALIKE.wide;
    const isUsual = (mm: number): boolean => mm === WINDOW.strip * scaleMm || mm === WINDOW.open * scaleMm;
    const [left, open, right] = lengths.map((mm) =>
      mm < 2e-4 ? 0 : isUsual(mm) ? mm : Math.exp(alike(mm) * Math.round(Math.log(mm) / alike(mm))),
    );
    const geometry: GapGeometry = {
      widthMm: left + open + right,
      leftEdgeMm: left,
      rightEdgeMm: other ? left + open : null,
    };

    // The lines keep their places among the edges as those are rounded.
    const beyond = (line: number): number => squeeze * step * (lines[line] - edgeOf(strip, step));
    const local = (mm: number): number => {
      if (mm <= 0) return left && left * Math.max(0, 1 + mm / lengths[0]);
      return mm < lengths[1]
        ? left + (open * mm) / lengths[1]
        : left + open + (right && right * Math.min(1, (mm - lengths[1]) / lengths[2]));
    };
    const tip = tipOf(strip, step);
    let [start, end] = [tip, other ? tipOf(other, -step) : tip + step];
    const otherTip = end;
    while (start !== tipOf(strip, -step) && beyond(start - step) >= -lengths[0] - 1e-9) start -= step;
    while (end !== (other && tipOf(other, step)) && beyond(end + step) <= lengths[1] + lengths[2] + 1e-9) end += step;
    const inWindow = indices(0, step * (end - start)).map((column) => start + step * column);
    const gap: MeshedGap = {
      geometry,
      x: inWindow.map((line) => Math.round(1e4 * local(beyond(line))) / 1e4),
      leftTip: step * (tip - start),
      rightTip: other ? step * (otherTip - start) : null,
    };
    const { sideways, upright, lossWidth } = fitted(stack, gap);
    const added = ([column, factor]: readonly [number, number]): [number, number] => {
      const line = inWindow[column];
      return [line, (2 * (factor - 1) * dualWidthMm(gap, column)) / (squeeze * (lines[line + 1] - lines[line - 1]))];
    };
    return {
      facing,
      sideways: new Map(sideways.map((factor, link) => [step > 0 ? tip + link : tip - 1 - link, factor])),
      upright: new Map(upright.map((factor, which) => added([which === 0 ? gap.leftTip : gap.rightTip!, factor]))),
      lossWidth: new Map([...lossWidth].map(added)),
    };
  }

  return (lines, runs, stackAt) => {
    /** A window must span a few cells, however thin the dielectric. */
    const scaleOf = (stack: MeshedStack, cell: number): number => {
      const heightMm = stack.lowerMm - stack.faces[0];
      return heightMm * 2 ** Math.max(0, Math.ceil(Math.log2((lines[cell + 1] - lines[cell]) / heightMm)));
    };
    const corrections: EdgeCorrection[] = [];
    for (let index = 0; index <= runs.length; index++) {
      const [before, after]: (MeshedRun | undefined)[] = [runs[index - 1], runs[index]];
      const [leftStack, rightStack] = [before && stackAt(before.to), after && stackAt(after.from)];
      const stack = leftStack ?? rightStack;
      if (before && after && stack) {
        const facing = (Math.cos(before.toTilt) + Math.cos(after.fromTilt)) / 2;
        const scaleMm = Math.max(scaleOf(stack, before.last), scaleOf(stack, after.first - 1));
        if (Math.max(LEAST_FACING, facing) * (after.from - before.to) < WINDOW.coupledGap * scaleMm) {
          if (after.first > before.last) corrections.push(correct(lines, stack, scaleMm, facing, before, after, 1));
          continue;
        }
      }
      if (before && leftStack)
        corrections.push(
          correct(lines, leftStack, scaleOf(leftStack, before.last), Math.cos(before.toTilt), before, undefined, 1),
        );
      if (after && rightStack)
        corrections.push(
          correct(
            lines,
            rightStack,
            scaleOf(rightStack, after.first - 1),
            Math.cos(after.fromTilt),
            after,
            undefined,
            -1,
          ),
        );
    }
    return corrections;
  };
}
