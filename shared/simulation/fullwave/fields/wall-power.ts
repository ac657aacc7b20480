import type { ComplexArray } from '#base/math/complex-array.ts';
import type { Tap } from '../engine/engine.ts';
import type { BoardModel } from '../operator/board-model.ts';
import { AXES, across, perAxis, type Axis } from '../units.ts';

/** The power that leaves through the absorbing walls: exactly what the board accepts and does not turn into heat. */
export interface WallPower {
  readonly taps: readonly Tap[];
  powerOf(spectra: ComplexArray): number;
}

interface Station {
  readonly index: number;
  /** The length of wall that it stands for. */
  readonly spanMm: number;
}

/** Enough of the positions to integrate a field that is smooth over `pitchMm`. */
function stations(positions: readonly number[], fromMm: number, toMm: number, pitchMm: number): Station[] {
  const kept = [0];
  positions.forEach((mm, index) => {
    if (mm - positions[kept[kept.length - 1]] >= pitchMm || index === positions.length - 1) kept.push(index);
  });
  const bounds = [fromMm, ...kept.slice(1).map((index, at) => (positions[index] + positions[kept[at]]) / 2), toMm];
  return kept.map((index, at) => ({ index, spanMm: bounds[at + 1] - bounds[at] }));
}

export function wallPower(
  { lines, mirrored, walls: admittance, operator: { size, stride } }: BoardModel,
  topOmega: number,
): WallPower {
  const pitchMm = 0.4 / topOmega;
  const spread = (axis: Axis, positions: number[]): Station[] =>
    stations(positions, lines[axis][0], lines[axis][size[axis] - 1], pitchMm);
  const nodes = perAxis((axis) => spread(axis, [...lines[axis]]));
  const cells = perAxis((axis) =>
    spread(axis, [...lines[axis].slice(1).map((mm, cell) => (mm + lines[axis][cell]) / 2)]),
  );
  const taps = AXES.flatMap((normal) => {
    const [u, v] = across(normal);
    const walls = normal === 0 && mirrored ? [size[normal] - 1] : [0, size[normal] - 1];
    return walls.flatMap((wall) =>
      [
        [u, v],
        [v, u],
      ].flatMap(([axis, beside]) =>
        cells[axis].flatMap((cell) =>
          nodes[beside].map((line): Tap => ({
            field: 'voltage',
            axis,
            node: wall * stride[normal] + cell.index * stride[axis] + line.index * stride[beside],
            scale:
              Math.sqrt(
                cell.spanMm *
                  line.spanMm *
                  admittance(normal, wall === 0 ? 'low' : 'high', axis, cell.index, line.index),
              ) /
              (lines[axis][cell.index + 1] - lines[axis][cell.index]),
          })),
        ),
      ),
    );
  });
  return {
    taps,
    powerOf: ({ re, im }) => re.reduce((sum, real, edge) => sum + real * real + im[edge] ** 2, 0) / (mirrored ? 1 : 2),
  };
}
