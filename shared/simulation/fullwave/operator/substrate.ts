import type { Layout } from '#board/layout/layout.ts';
import type { Mesh } from '../mesh/board-mesh.ts';
import { AXES, perAxis } from '../units.ts';
import { nodeAt, type Lattice } from './lattice.ts';

/** The share of each cell, and of each node's dual cell, that lies between `from` and `to`. */
function shares(lines: Float64Array, from: number, to: number): { cell: Float64Array; dual: Float64Array } {
  const at = (index: number): number => lines[Math.min(lines.length - 1, Math.max(0, index))];
  const share = (a: number, b: number): number =>
    b > a ? Math.max(0, Math.min(b, to) - Math.max(a, from)) / (b - a) : 0;
  return {
    cell: lines.map((mm, index) => share(mm, at(index + 1))),
    dual: lines.map((mm, index) => share((mm + at(index - 1)) / 2, (mm + at(index + 1)) / 2)),
  };
}

/** Fills the board with dielectric. Its loss is a conductivity, exact at the angular frequency `omega`. */
export function addSubstrate(lattice: Lattice, mesh: Mesh, { board, substrate }: Layout, omega: number): void {
  const { permittivity, lossTangent, height } = substrate;
  const bounds = [
    [board[0], board[2]],
    [board[1], board[3]],
    [0, height],
  ];
  const filled = perAxis((axis) => shares(mesh.lines[axis], bounds[axis][0], bounds[axis][1]));
  for (const axis of AXES) {
    const [x, y, z] = perAxis((other) => (other === axis ? filled[other].cell : filled[other].dual));
    for (let j = 0; j < y.length; j++) {
      for (let k = mesh.ground; k <= mesh.top; k++) {
        for (let i = 0; i < x.length; i++) {
          const along = axis === 0 ? x[i] : axis === 1 ? y[j] : z[k];
          if (along === 0) continue;
          // Media side by side add as capacitors in parallel, and media along the edge as capacitors in series.
          const beside = (x[i] * y[j] * z[k]) / along;
          const inside = 1 + (permittivity - 1) * beside;
          const effective = 1 / (along / inside + 1 - along);
          const node = nodeAt(lattice, i, j, k);
          const vacuum = lattice.capacitance[axis][node];
          lattice.capacitance[axis][node] = vacuum * effective;
          lattice.conductance[axis][node] +=
            vacuum * omega * permittivity * lossTangent * beside * along * (effective / inside) ** 2;
        }
      }
    }
  }
}
