import { greatest } from 'd3-array';
import type { ComplexArray } from '#base/math/complex-array.ts';
import { ETA0, METRES_PER_MM } from '#rf/constants.ts';
import type { Engine } from '../engine/engine.ts';
import type { FullWaveFields } from '../fullwave.ts';
import { linesOn } from '../mesh/lines.ts';
import type { BoardModel } from '../operator/board-model.ts';
import { nodeAt } from '../operator/lattice.ts';

export interface CurrentMap {
  readonly mesh: FullWaveFields['currentMesh'];
  /** Jx and Jy at each copper node. */
  read(engine: Engine): Float32Array;
  /** |J| in A/m by cell of `mesh`, from the channels' spectra times `volts`. */
  picture(spectra: ComplexArray, volts: number): Float32Array;
}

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

  return {
    mesh: { xMm: (swapped ? y : x).bounds, yMm: (swapped ? x : y).bounds, turnDeg, layer },
    read(engine) {
      // The current on a copper edge is the loop of H around it.
      const alongX = (node: number): number =>
        engine.current(2, node) -
        engine.current(2, node - stride[1]) -
        engine.current(1, node) +
        engine.current(1, node - stride[2]);
      const alongY = (node: number): number =>
        engine.current(0, node) -
        engine.current(0, node - stride[2]) -
        engine.current(2, node) +
        engine.current(2, node - 1);
      const values = new Float32Array(2 * points.length);
      points.forEach(({ node, onMirror, widthMm, lengthMm }, index) => {
        values[2 * index] = onMirror ? 0 : (alongX(node) + alongX(node - 1)) / (2 * lengthMm);
        values[2 * index + 1] = (alongY(node) + alongY(node - stride[1])) / ((onMirror ? 1 : 2) * widthMm);
      });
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
