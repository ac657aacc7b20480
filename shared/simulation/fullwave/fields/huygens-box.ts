import type { Tap } from '../engine/engine.ts';
import { indices } from '../mesh/lines.ts';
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
  readonly taps: readonly Tap[];
  /** The sheets' channels. */
  moments(readings: Float32Array): Float32Array;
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

/** A face's readings, as pairs of current and voltage in rows, and each point's weights down and along those rows. */
interface Face {
  readonly firstTap: number;
  readonly electric: number;
  readonly magnetic: number;
  readonly down: readonly Float64Array[];
  readonly along: readonly Float64Array[];
}

function addMoments(
  { firstTap, electric, magnetic, down, along }: Face,
  readings: Float32Array,
  moments: Float32Array,
): void {
  const columns = along[0].length;
  for (let row = 0; row < down[0].length; row++) {
    for (let point = 0; point < along.length; point++) {
      const weights = along[point];
      let j = 0;
      let m = 0;
      for (let column = 0, tap = firstTap + 2 * row * columns; column < columns; column++, tap += 2) {
        j += weights[column] * readings[tap];
        m += weights[column] * readings[tap + 1];
      }
      for (let outer = 0, channel = point; outer < down.length; outer++, channel += along.length) {
        moments[electric + channel] += down[outer][row] * j;
        moments[magnetic + channel] += down[outer][row] * m;
      }
    }
  }
}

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
  const weightsAt = (axis: Axis, places: readonly number[]): Float64Array[] => {
    const weights = places.map((mm) => lagrangeWeights(pointsMm[axis], mm));
    return Array.from(pointsMm[axis], (_, point) => Float64Array.from(weights, (each) => each[point]));
  };
  const atNodes = perAxis((axis) => weightsAt(axis, [...lines[axis].subarray(low[axis], high[axis] + 1)]));
  const atCells = perAxis((axis) =>
    weightsAt(
      axis,
      indices(low[axis], high[axis] - 1).map((cell) => centre(axis, cell)),
    ),
  );
  const cellMm = perAxis((axis) => lines[axis].map((mm, cell) => 2 * (centre(axis, cell) - mm)));
  const dualMm = perAxis((axis) => cellMm[axis].map((mm, node) => (mm + (cellMm[axis][node - 1] ?? 0)) / 2));

  const sheets: CurrentSheet[] = [];
  const taps: Tap[] = [];
  const faces: Face[] = [];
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
        faces.push({ firstTap: taps.length, electric, magnetic, down: atCells[outer], along: atNodes[inner] });
        for (let a = low[outer]; a < high[outer]; a++) {
          for (let b = low[inner]; b <= high[inner]; b++) {
            const node = a * stride[outer] + b * stride[inner];
            taps.push(
              { field: 'current', axis: inner, node: node + outside * stride[normal], scale: sign * cellMm[outer][a] },
              { field: 'voltage', axis: outer, node: node + face * stride[normal], scale: sign * dualMm[inner][b] },
            );
          }
        }
      }
    }
  }
  return {
    pointsMm,
    sheets,
    taps,
    moments(readings) {
      const moments = new Float32Array(channels);
      for (const face of faces) addMoments(face, readings, moments);
      return moments;
    },
  };
}
