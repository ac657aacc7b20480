import { contains } from '#board/layout/layout.ts';
import type { ComplexArray } from '#base/math/complex-array.ts';
import { ETA0, METRES_PER_MM } from '#rf/constants.ts';
import type { Engine } from '../engine/engine.ts';
import type { FullWaveFields } from '../fullwave.ts';
import { linesOn } from '../mesh/copper-scan.ts';
import type { BoardModel } from '../operator/board-model.ts';
import { wholeLines } from '../operator/edge-corrections.ts';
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

/** The current on the top copper, with one cell around each node. `swapAxes` undoes the solver's turning of the board. */
export function currentMap({ layout, mesh, operator }: BoardModel, swapAxes: boolean): CurrentMap {
  const { stride } = operator;
  const [x, y] = ([0, 1] as const).map((axis) => {
    const lines = wholeLines(mesh, axis);
    const [low, high] = [layout.board[axis], layout.board[axis + 2]];
    const [first, last] = linesOn(lines, [low, high]);
    const skipped = lines.length - mesh.lines[axis].length;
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
      if (!layout.copper.some((rect) => contains(rect, column.mm, row.mm))) return [];
      const cell = swapAxes ? j + i * y.nodes.length : i + j * x.nodes.length;
      return [
        {
          cell,
          node: nodeAt(operator, column.line, row.line, mesh.top),
          onMirror: column.line === 0,
          widthMm: column.dualMm,
          lengthMm: row.dualMm,
        },
      ];
    }),
  );

  return {
    mesh: swapAxes ? { xMm: y.bounds, yMm: x.bounds } : { xMm: x.bounds, yMm: y.bounds },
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
