import type { Layout } from '#board/layout/layout.ts';
import { radiansPerMm } from '#rf/wavelength.ts';
import type { Mesh } from '../mesh/board-mesh.ts';
import { AXES, perAxis } from '../units.ts';
import { addAbsorbingWall } from './absorber.ts';
import { addCopper } from './copper.ts';
import { addCornerCorrections } from './corner-corrections.ts';
import { addEdgeCorrections } from './edge-corrections.ts';
import { emptyLattice } from './lattice.ts';
import { addPort, type PortEdge } from './lumped-port.ts';
import { buildOperator, type Operator } from './operator.ts';
import { addSubstrate } from './substrate.ts';
import { stableTimeStep } from './time-step.ts';

export interface BoardModel {
  readonly layout: Layout;
  readonly mesh: Mesh;
  readonly operator: Operator;
  readonly ports: readonly (readonly PortEdge[])[];
}

/**
 * A wave crosses a cell of length d as if it were (2 / k) asin(k d / 2) long. Shortening each cell on the board to
 * match removes the grid's dispersion at the band's centre for a wave of typical microstrip speed.
 */
function cellLengths(
  mesh: Mesh,
  { board, substrate }: Layout,
  omega: number,
): ReturnType<typeof perAxis<Float64Array>> {
  const wavenumber = omega * Math.sqrt(1 + 0.75 * (substrate.permittivity - 1));
  return perAxis((axis) => {
    const lines = mesh.lines[axis];
    return lines.slice(1).map((end, cell) => {
      const onBoard = axis < 2 && lines[cell] >= board[axis] && end <= board[axis + 2];
      return onBoard ? (2 / wavenumber) * Math.sin((wavenumber * (end - lines[cell])) / 2) : end - lines[cell];
    });
  });
}

/** Turns a meshed board into update coefficients. Losses are exact at `centreHz`. */
export function modelBoard(layout: Layout, mesh: Mesh, centreHz: number): BoardModel {
  const omega = radiansPerMm(centreHz);
  const lattice = emptyLattice(cellLengths(mesh, layout, omega));
  addSubstrate(lattice, mesh, layout, omega);
  addEdgeCorrections(lattice, mesh, layout);
  addCornerCorrections(lattice, mesh, layout);
  addCopper(lattice, mesh, layout, centreHz);
  for (const axis of AXES) {
    if (axis > 0 || !mesh.mirrored) addAbsorbingWall(lattice, axis, 'low');
    addAbsorbingWall(lattice, axis, 'high');
  }
  const ports = layout.ports.map((port) => addPort(lattice, mesh, layout, port));
  const timeStep = stableTimeStep(lattice, mesh.ground - 2, mesh.top + 3);
  return { layout, mesh, operator: buildOperator(lattice, timeStep), ports };
}
