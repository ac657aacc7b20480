import { greatest } from 'd3-array';
import type { ComplexArray } from '#base/math/complex-array.ts';
import { ETA0, METRES_PER_MM } from '#rf/constants.ts';
import type { Tap } from '../engine/engine.ts';
import type { FullWaveFields } from '../fullwave.ts';
import { linesOn } from '../mesh/lines.ts';
import type { BoardModel } from '../operator/board-model.ts';
import { nodeAt } from '../operator/lattice.ts';
import { across } from '../units.ts';

export interface CurrentMap {
  readonly mesh: FullWaveFields['currentMesh'];
  readonly taps: readonly Tap[];
  /** Jx and Jy at each copper node. */
  channels(readings: Float32Array): Float32Array;
  /** |J| in A/m by cell of `mesh`, from the channels' spectra times `volts`. */
  picture(spectra: ComplexArray, volts: number): Float32Array;
}

/** Two edges, with four currents around each. */
const TAPS_PER_CHANNEL = 8;

/** Keeps eight significant bits: finer than a colour scale shows, and it compresses well. */
function coarsened(values: Float32Array): Float32Array {
  return new Float32Array(new Uint32Array(values.buffer).map((bits) => (bits + 0x8000) & 0xffff0000).buffer);
}

/** The current on the layer that holds most of the circuit, with one cell around each node. */
export function currentMap({ pcb, survey, mesh, operator, swapped, turnDeg }: BoardModel): CurrentMap {
  const { stride } = operator;
  const circuitMm = (layer: number): number =>
    survey.edges.reduce((mm, edge) => mm + (edge.layer === layer && edge.role !== 'rim' ? edge.lengthMm : 0), 0);
  const layer = greatest(pcb.layers.keys(), circuitMm)!;
  const [x, y] = ([0, 1] as const).map((axis) => {
    const lines = mesh.lines[axis];
    const [low, high] = [survey.bounds[axis], survey.bounds[axis + 2]];
    const [first, last] = linesOn(lines, low, high);
    const skipped = axis === 0 ? (mesh.mirror ?? 0) : 0;
    const nodes = [...lines.subarray(first, last + 1)].map((mm, index) => ({
      mm,
      line: Math.abs(first + index - skipped),
      dualMm: (lines[first + index + 1] - lines[first + index - 1]) / 2,
    }));
    return {
      nodes,
      bounds: Float64Array.from([low, ...nodes.slice(1).map(({ mm }, index) => (mm + nodes[index].mm) / 2), high]),
    };
  });
  const points = y.nodes.flatMap((row, j) =>
    x.nodes.flatMap((column, i) => {
      if (!survey.copper[layer].holds(column.mm, row.mm)) return [];
      const cell = swapped ? j + i * y.nodes.length : i + j * x.nodes.length;
      return [
        {
          cell,
          node: nodeAt(operator, column.line, row.line, mesh.levels[layer]),
          onMirror: column.line === 0,
          widthMm: column.dualMm,
          lengthMm: row.dualMm,
        },
      ];
    }),
  );

  /** The current on a copper edge is the loop of H around it. These are the edges before and after a node. */
  function loopsAt(along: 0 | 1, node: number, scale: number): Tap[] {
    const [u, v] = across(along);
    return [node, node - stride[along]].flatMap((edge): Tap[] => [
      { field: 'current', axis: v, node: edge, scale },
      { field: 'current', axis: v, node: edge - stride[u], scale: -scale },
      { field: 'current', axis: u, node: edge, scale: -scale },
      { field: 'current', axis: u, node: edge - stride[v], scale },
    ]);
  }

  return {
    mesh: { xMm: (swapped ? y : x).bounds, yMm: (swapped ? x : y).bounds, turnDeg, layer },
    taps: points.flatMap(({ node, onMirror, widthMm, lengthMm }) => [
      ...loopsAt(0, node, onMirror ? 0 : 1 / (2 * lengthMm)),
      ...loopsAt(1, node, 1 / ((onMirror ? 1 : 2) * widthMm)),
    ]),
    channels(readings) {
      const values = new Float32Array(2 * points.length);
      for (let tap = 0; tap < readings.length; tap++) values[(tap / TAPS_PER_CHANNEL) | 0] += readings[tap];
      return values;
    },
    picture({ re, im }, volts) {
      const cells = new Float32Array(x.nodes.length * y.nodes.length);
      points.forEach(({ cell }, index) => {
        const [jx, jy] = [2 * index, 2 * index + 1];
        cells[cell] =
          (volts * Math.sqrt(re[jx] ** 2 + im[jx] ** 2 + re[jy] ** 2 + im[jy] ** 2)) / (ETA0 * METRES_PER_MM);
      });
      return coarsened(cells);
    },
  };
}
