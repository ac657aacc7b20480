import { portSide } from '#board/layout/check-layout.ts';
import type { Layout, Port } from '#board/layout/layout.ts';
import { ETA0, SYSTEM_OHMS } from '#rf/constants.ts';
import type { Mesh } from '../mesh/board-mesh.ts';
import { copperRuns, linesOn } from '../mesh/copper-scan.ts';
import type { Lattice } from './lattice.ts';

/** One upright edge of a port's sheet of resistors. */
export interface PortEdge {
  readonly node: number;
  /** The port's voltage is the sum of these weights times the edges' voltages. */
  readonly weight: number;
  /** The current that one volt of source drives through this edge. */
  readonly drive: number;
}

const nearestLine = (lines: Float64Array, mm: number): number =>
  lines.reduce((best, line, index) => (Math.abs(line - mm) < Math.abs(lines[best] - mm) ? index : best), 0);

/** Spreads 50 ohms between ground and strip over the port's width. */
export function addPort(lattice: Lattice, mesh: Mesh, layout: Layout, port: Port): PortEdge[] {
  const { axis } = portSide(layout, port);
  const sideways = axis === 1 ? 0 : 1;
  const [plane, centre] = axis === 1 ? [port.y, port.x] : [port.x, port.y];
  const line = nearestLine(mesh.lines[axis], plane);
  const lines = mesh.lines[sideways];
  const strip = copperRuns(layout.copper, sideways, mesh.lines[axis][line]).find(
    ([from, to]) => from <= centre && centre <= to,
  )!;
  const [first, last] = linesOn(lines, strip);
  const onStrip = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const covered = onStrip.filter((column) => Math.abs(lines[column] - centre) <= port.width / 2);
  const columns = covered.length > 0 ? covered : [first + nearestLine(lines.subarray(first, last + 1), centre)];

  const widthMm = columns.reduce((sum, column) => sum + lattice.dualMm[sideways][column], 0);
  const siemens = ETA0 / SYSTEM_OHMS / (mesh.mirrored ? 2 : 1);
  const layers = mesh.top - mesh.ground;
  return columns.flatMap((column) =>
    Array.from({ length: layers }, (_, layer) => {
      const node =
        column * lattice.stride[sideways] + line * lattice.stride[axis] + (mesh.ground + layer) * lattice.stride[2];
      const weight = lattice.dualMm[sideways][column] / widthMm;
      lattice.conductance[2][node] += siemens * weight * layers;
      return { node, weight, drive: siemens * weight };
    }),
  );
}
