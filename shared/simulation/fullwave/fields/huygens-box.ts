import type { Engine } from '../engine/engine.ts';
import type { BoardModel } from '../operator/board-model.ts';
import { AXES, across, perAxis, type Axis, type PerAxis } from '../units.ts';

/** Current elements along one axis, on a small grid of points on one face of the box. */
export interface CurrentSheet {
  readonly kind: 'electric' | 'magnetic';
  readonly direction: Axis;
  readonly normal: Axis;
  readonly normalMm: number;
  /** The points are every pair from `pointsMm[outer]` and `pointsMm[inner]`, with the inner one running fastest. */
  readonly outer: Axis;
  readonly inner: Axis;
  /** Where its moments start among the box's channels. */
  readonly firstChannel: number;
}

/** The equivalent currents on a closed surface around the board (Love's principle, in its exact discrete form). */
export interface HuygensBox {
  readonly pointsMm: PerAxis<Float64Array>;
  readonly sheets: readonly CurrentSheet[];
  read(engine: Engine): void;
  /** The sheets' channels, from the fields as last read. */
  moments(): Float32Array;
}

/** Lines between the box and the absorbing wall. */
const WALL_CLEARANCE = 3;
const SPARE_POINTS = 4;

function chebyshevPoints(fromMm: number, toMm: number, omega: number): Float64Array {
  const half = (toMm - fromMm) / 2;
  const length = Math.ceil(1.1 * omega * half) + SPARE_POINTS;
  return Float64Array.from(
    { length },
    (_, index) => fromMm + half * (1 - Math.cos((Math.PI * (index + 0.5)) / length)),
  );
}

const lagrangeWeights = (points: Float64Array, mm: number): Float64Array =>
  points.map((point, index) =>
    points.reduce((product, other, at) => (at === index ? product : (product * (mm - other)) / (point - other)), 1),
  );

/**
 * A plane wave is smooth across a face, so each face's thousands of elements radiate as a few dozen placed at
 * Chebyshev points, up to the angular frequency `topOmega`.
 */
export function huygensBox({ lines, mirrored, operator: { stride, size } }: BoardModel, topOmega: number): HuygensBox {
  const low = perAxis((axis) => (axis === 0 && mirrored ? 0 : WALL_CLEARANCE));
  const high = perAxis((axis) => size[axis] - 1 - WALL_CLEARANCE);
  const pointsMm = perAxis((axis) => chebyshevPoints(lines[axis][low[axis]], lines[axis][high[axis]], topOmega));
  const centre = (axis: Axis, cell: number): number =>
    (lines[axis][cell] + lines[axis][Math.min(size[axis] - 1, cell + 1)]) / 2;
  const atNodes = perAxis((axis) => [...lines[axis]].map((mm) => lagrangeWeights(pointsMm[axis], mm)));
  const atCells = perAxis((axis) =>
    [...lines[axis]].map((_, cell) => lagrangeWeights(pointsMm[axis], centre(axis, cell))),
  );
  const cellMm = perAxis((axis) => lines[axis].map((mm, cell) => 2 * (centre(axis, cell) - mm)));
  const dualMm = perAxis((axis) => cellMm[axis].map((mm, node) => (mm + (cellMm[axis][node - 1] ?? 0)) / 2));

  const sheets: CurrentSheet[] = [];
  const taps: number[] = [];
  const readers: ((engine: Engine) => void)[] = [];
  const compressors: ((moments: Float32Array) => void)[] = [];
  let channels = 0;
  for (const normal of AXES) {
    const [u, v] = across(normal);
    for (const outward of low[normal] === 0 ? [1] : [-1, 1]) {
      const face = outward > 0 ? high[normal] : low[normal];
      const outside = outward > 0 ? face : face - 1;
      for (const [outer, inner, sign] of [
        [u, v, -outward],
        [v, u, outward],
      ] as const) {
        const width = pointsMm[inner].length;
        const [electric, magnetic] = [channels, channels + pointsMm[outer].length * width];
        channels += 2 * (magnetic - electric);
        sheets.push(
          {
            kind: 'electric',
            direction: outer,
            normal,
            normalMm: lines[normal][face],
            outer,
            inner,
            firstChannel: electric,
          },
          {
            kind: 'magnetic',
            direction: inner,
            normal,
            normalMm: centre(normal, outside),
            outer,
            inner,
            firstChannel: magnetic,
          },
        );
        const firstReading = taps.length;
        for (let a = low[outer]; a < high[outer]; a++) {
          for (let b = low[inner]; b <= high[inner]; b++) taps.push(a * stride[outer] + b * stride[inner]);
        }
        const lastReading = taps.length;
        readers.push((engine) => {
          for (let tap = firstReading; tap < lastReading; tap++) {
            readings[2 * tap] = engine.current(inner, taps[tap] + outside * stride[normal]);
            readings[2 * tap + 1] = engine.voltage(outer, taps[tap] + face * stride[normal]);
          }
        });
        compressors.push((moments) => {
          const [electricRow, magneticRow] = [new Float64Array(width), new Float64Array(width)];
          const [innerWeights, innerDualMm] = [atNodes[inner], dualMm[inner]];
          for (let a = low[outer], tap = firstReading; a < high[outer]; a++) {
            electricRow.fill(0);
            magneticRow.fill(0);
            for (let b = low[inner]; b <= high[inner]; b++, tap++) {
              const j = readings[2 * tap];
              const m = readings[2 * tap + 1] * innerDualMm[b];
              const weights = innerWeights[b];
              for (let point = 0; point < width; point++) {
                electricRow[point] += weights[point] * j;
                magneticRow[point] += weights[point] * m;
              }
            }
            const [outerWeights, lengthMm] = [atCells[outer][a], cellMm[outer][a]];
            for (let channel = 0, row = 0; row < outerWeights.length; row++) {
              for (let point = 0; point < width; point++, channel++) {
                moments[electric + channel] += sign * outerWeights[row] * electricRow[point] * lengthMm;
                moments[magnetic + channel] += sign * outerWeights[row] * magneticRow[point];
              }
            }
          }
        });
      }
    }
  }
  const readings = new Float32Array(2 * taps.length);
  return {
    pointsMm,
    sheets,
    read: (engine) => readers.forEach((read) => read(engine)),
    moments() {
      const moments = new Float32Array(channels);
      for (const compress of compressors) compress(moments);
      return moments;
    },
  };
}
