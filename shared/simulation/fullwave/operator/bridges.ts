import { least } from 'd3-array';
import type { Vertex } from '#board/geometry/shape.ts';
import { indices, linesOn, nearestLine } from '../mesh/lines.ts';
import { runAt } from '../survey/shape-scan.ts';
import type { Axis, PerAxis } from '../units.ts';
import { nodeAt } from './lattice.ts';
import { isOnMetal, otherAxis, type Site } from './site.ts';

/** One edge of a way from one conductor to another. `sign` is +1 where the way runs along the edge's axis. */
export interface Step {
  readonly axis: Axis;
  readonly node: number;
  readonly sign: number;
  readonly lengthMm: number;
}

/** Edges in series, which carry `weight` parts of the current of a port or a part. */
export interface Path {
  readonly steps: readonly Step[];
  readonly weight: number;
}

/** An edge of a bridge: the share of the current that it carries, and its admittance over the whole bridge's. */
export interface BridgeEdge extends Step {
  readonly share: number;
  readonly admittance: number;
}

/** Spreads an impedance evenly over paths side by side, so that it has the inductance of a strip rather than of a wire. */
export function bridgeEdges(paths: readonly Path[]): BridgeEdge[] {
  const total = paths.reduce((sum, { weight }) => sum + weight, 0);
  return paths.flatMap(({ steps, weight }) => {
    const pathMm = steps.reduce((sum, { lengthMm }) => sum + lengthMm, 0);
    return steps.map((step) => ({
      ...step,
      share: weight / total,
      admittance: ((weight / total) * pathMm) / step.lengthMm,
    }));
  });
}

function stepFrom({ lattice }: Site, place: number[], axis: Axis, sign: number): Step {
  const from = sign > 0 ? place : place.with(axis, place[axis] - 1);
  return { axis, node: nodeAt(lattice, from[0], from[1], from[2]), sign, lengthMm: lattice.cellMm[axis][from[axis]] };
}

/** Goes straight from a node, along its conductor and then across the gap to the next. Null if that is over `mostMm` away. */
export function acrossGap(
  site: Site,
  start: PerAxis<number>,
  axis: Axis,
  sign: number,
  mostMm: number,
): { steps: Step[]; endMm: number } | null {
  const lines = site.mesh.lines[axis];
  const place = [...start];
  const steps: Step[] = [];
  while (Math.abs(lines[place[axis] + sign] - lines[start[axis]]) <= mostMm) {
    const step = stepFrom(site, place, axis, sign);
    place[axis] += sign;
    if (steps.length === 0 && site.copper[axis][step.node] > 0) continue;
    steps.push(step);
    if (isOnMetal(site, nodeAt(site.lattice, place[0], place[1], place[2])))
      return { steps, endMm: lines[place[axis]] };
  }
  return null;
}

/** The nearest node on a layer's copper, a few cells away at most. */
export function metalNear(site: Site, level: number, [x, y]: Vertex): PerAxis<number> | undefined {
  const { lines } = site.mesh;
  const around = (axis: Axis, mm: number): number[] =>
    [-2, -1, 0, 1, 2].map((step) => nearestLine(lines[axis], mm) + step);
  const places = around(0, x).flatMap((i) => around(1, y).map((j) => [i, j, level] as const));
  return least(
    places.filter((place) => isOnMetal(site, nodeAt(site.lattice, ...place))),
    ([i, j]) => Math.hypot(lines[0][i] - x, lines[1][j] - y),
  );
}

/** One cell off the board, along x and then y, and down again: for pads that do not face each other across a bare gap. */
function arch(site: Site, layer: number, from: Vertex, to: Vertex): Path[] {
  const [start, end] = [from, to].map((point) => metalNear(site, site.mesh.levels[layer], point));
  if (!start || !end || start.join() === end.join()) return [];
  const place = [...start];
  const steps: Step[] = [];
  const goTo = (axis: Axis, line: number): void => {
    for (const sign = Math.sign(line - place[axis]); place[axis] !== line; place[axis] += sign)
      steps.push(stepFrom(site, place, axis, sign));
  };
  goTo(2, start[2] + (layer === 0 ? 1 : -1));
  for (const axis of [0, 1, 2] as const) goTo(axis, end[axis]);
  return [{ steps, weight: 1 }];
}

/** The paths between two pads on one layer, across `widthMm`. */
export function betweenPads(site: Site, layer: number, from: Vertex, to: Vertex, widthMm: number): Path[] {
  const { mesh, survey, lattice } = site;
  const axis = Math.abs(to[0] - from[0]) > Math.abs(to[1] - from[1]) ? 0 : 1;
  const other = otherAxis(axis);
  const sign = Math.sign(to[axis] - from[axis]);
  const middleMm = (from[other] + to[other]) / 2;
  const onWidth = indices(...linesOn(mesh.lines[other], middleMm - widthMm / 2, middleMm + widthMm / 2));
  const paths = (onWidth.length > 0 ? onWidth : [nearestLine(mesh.lines[other], middleMm)]).flatMap((line): Path[] => {
    const runs = survey.copper[layer].scans[axis](mesh.lines[other][line]);
    // A point on a pad's very edge may have lost its copper to etching.
    const [near, far] = [from, to].map(
      (point, end) => runAt(runs, point[axis]) ?? runAt(runs, point[axis] + (end ? 0.15 : -0.15) * sign),
    );
    if (!near || !far || near === far) return [];
    const [first, last] = linesOn(mesh.lines[axis], near.from, near.to);
    if (first > last) return [];
    const tip = sign > 0 ? last : first;
    const start = [axis === 0 ? tip : line, axis === 0 ? line : tip, mesh.levels[layer]] as const;
    const gap = acrossGap(site, start, axis, sign, Math.max(far.to - near.from, near.to - far.from));
    return gap && runAt([far], gap.endMm) ? [{ steps: gap.steps, weight: lattice.dualMm[other][line] }] : [];
  });
  return paths.length > 0 ? paths : arch(site, layer, from, to);
}
