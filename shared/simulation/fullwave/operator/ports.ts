import { UserError } from '#base/user-error.ts';
import { portDirection, type LinePort, type PcbPort, type ProbePort } from '#board/pcb/pcb.ts';
import { ETA0, SYSTEM_OHMS } from '#rf/constants.ts';
import { indices, linesOn } from '../mesh/lines.ts';
import { TOUCH_MM } from '../survey/shape-scan.ts';
import { IN_PLANE, type Axis, type PerAxis } from '../units.ts';
import { acrossGap, betweenPads, bridgeEdges, metalNear, type Path } from './bridges.ts';
import { addEdgeSma } from './edge-sma.ts';
import { nodeAt } from './lattice.ts';
import { isOnMetal, type Site } from './site.ts';

/** One edge of a port's sheet of resistors. */
export interface PortEdge {
  readonly axis: Axis;
  readonly node: number;
  /** The port's voltage is the sum of these weights times the edges' voltages. */
  readonly weight: number;
  /** The current that one volt of source drives through this edge. */
  readonly drive: number;
}

/** How far along its line, and how far beside it, a port looks for its ground. */
const [ALONG_MM, BESIDE_MM] = [3, 8];

/** The first row of nodes across the line from which the ground can be reached. */
function lineEnd(site: Site, port: LinePort): Path[] {
  const { mesh, lattice } = site;
  const [x, y, z] = mesh.lines;
  const [dx, dy] = portDirection(port);
  const [level, ground] = [mesh.levels[port.layer], mesh.levels[port.ground]];
  const side = Math.abs(dx) > Math.abs(dy) ? 1 : 0;
  const pathsFrom = (place: PerAxis<number>): Path[] => {
    const gaps =
      ground === level
        ? [-1, 1].map((sign) => acrossGap(site, place, side, sign, BESIDE_MM + port.width))
        : [acrossGap(site, place, 2, Math.sign(ground - level), Math.abs(z[ground] - z[level]) + TOUCH_MM)];
    return gaps.flatMap((gap) => (gap ? { steps: gap.steps, weight: lattice.dualMm[side][place[side]] } : []));
  };
  const reachMm = ALONG_MM + port.width;
  const nodes = indices(...linesOn(x, port.x - reachMm, port.x + reachMm))
    .flatMap((i) =>
      indices(...linesOn(y, port.y - reachMm, port.y + reachMm)).map((j) => ({
        place: [i, j, level] as const,
        alongMm: (x[i] - port.x) * dx + (y[j] - port.y) * dy,
        acrossMm: Math.abs((x[i] - port.x) * dy - (y[j] - port.y) * dx),
        cellMm: Math.max(Math.abs(dx) * lattice.dualMm[0][i], Math.abs(dy) * lattice.dualMm[1][j]),
        besideMm: lattice.dualMm[side][side === 0 ? i : j],
      })),
    )
    .filter(
      ({ place, alongMm, cellMm }) =>
        alongMm > -cellMm / 2 && alongMm < ALONG_MM && isOnMetal(site, nodeAt(lattice, ...place)),
    );
  const onWidth = nodes.filter(({ acrossMm }) => acrossMm <= port.width / 2 + TOUCH_MM);
  const able = (onWidth.length > 0 ? onWidth : nodes.filter(({ acrossMm, besideMm }) => acrossMm <= 0.6 * besideMm))
    .map((node) => ({ ...node, paths: pathsFrom(node.place) }))
    .filter(({ paths }) => paths.length > 0)
    .sort((a, b) => a.alongMm - b.alongMm);
  // A slanted row is a staircase, one cell deep.
  const depthMm = dx * dy === 0 ? TOUCH_MM : 0.9 * able[0]?.cellMm;
  const paths = able.filter(({ alongMm }) => alongMm < able[0].alongMm + depthMm).flatMap((node) => node.paths);
  if (ground !== level) return paths;
  return [...new Map(paths.map(({ steps }) => [steps[0].node, { steps, weight: 1 }])).values()];
}

/** Four ways across the pin's clearance in the ground. */
function aroundPin(site: Site, port: ProbePort): Path[] {
  const { lines, levels } = site.mesh;
  const pin = metalNear(site, levels[port.ground], [port.x, port.y]);
  if (!pin) return [];
  return IN_PLANE.flatMap((axis) => {
    // A pin midway between two lines is fed from both, which keeps it symmetric.
    const [across, centreMm] = [lines[1 - axis], axis === 0 ? port.y : port.x];
    const offMm = Math.abs(across[pin[1 - axis]] - centreMm);
    const rows = indices(...linesOn(across, centreMm - offMm, centreMm + offMm));
    return rows.flatMap((row) =>
      [-1, 1].flatMap((sign) => {
        const start = axis === 0 ? ([pin[0], row, pin[2]] as const) : ([row, pin[1], pin[2]] as const);
        const gap = isOnMetal(site, nodeAt(site.lattice, ...start)) && acrossGap(site, start, axis, sign, BESIDE_MM);
        return gap ? { steps: gap.steps, weight: 1 / rows.length } : [];
      }),
    );
  });
}

function pathsOf(site: Site, port: PcbPort): Path[] {
  if (port.kind === 'pads') return betweenPads(site, port.layer, [port.x, port.y], port.to, port.width);
  if (port.kind === 'probe') return aroundPin(site, port);
  return port.connector === 'edge-sma' ? addEdgeSma(site, port) : lineEnd(site, port);
}

/** Spreads 50 ohms between each port's two conductors. */
export function addPorts(site: Site): PortEdge[][] {
  const siemens = ETA0 / SYSTEM_OHMS;
  return site.pcb.ports.map((port, index) => {
    const edges = bridgeEdges(pathsOf(site, port));
    if (edges.length === 0) {
      throw new UserError(
        'fullwave.port-unmeshed',
        `On the mesh, port ${index + 1} finds no gap between its line and its ground. Move it to where they face each other, or use a finer quality.`,
      );
    }
    return edges.map(({ axis, node, sign, share, admittance }) => {
      site.lattice.conductance[axis][node] += siemens * admittance;
      site.loss[axis][node] = 0;
      return { axis, node, weight: sign * share, drive: sign * siemens * share };
    });
  });
}
