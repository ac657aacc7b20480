import { portDirection, type LinePort } from '#board/pcb/pcb.ts';
import { SMA_JACK } from '#board/pcb/sma-jack.ts';
import { indices, linesOn, nearestLine } from '../mesh/lines.ts';
import { runAt } from '../survey/shape-scan.ts';
import type { PerAxis } from '../units.ts';
import { acrossGap, type Path } from './bridges.ts';
import { nodeAt } from './lattice.ts';
import { otherAxis, type Site } from './site.ts';

/**
 * Stands the flange on the board's edge and solders its legs to both faces. The source lies in the bore, from the line
 * up and down to the flange, so the flange's face is the reference plane. The cable behind it is left out.
 */
export function addEdgeSma(site: Site, port: LinePort): Path[] {
  const { pcb, survey, mesh, lattice, copper } = site;
  const direction = portDirection(port);
  const axis = direction[0] === 0 ? 1 : 0;
  const side = otherAxis(axis);
  const [edgeMm, centreMm] = axis === 0 ? [port.x, port.y] : [port.y, port.x];
  const [along, across, z] = [mesh.lines[axis], mesh.lines[side], mesh.lines[2]];
  const [plane, level] = [nearestLine(along, edgeMm), mesh.levels[port.layer]];
  const place = (line: number, column: number, k: number): PerAxis<number> =>
    axis === 0 ? [line, column, k] : [column, line, k];
  const node = (line: number, column: number, k: number): number => nodeAt(lattice, ...place(line, column, k));

  const strip = runAt(survey.copper[port.layer].scans[side](along[plane]), centreMm);
  const [first, last] = strip
    ? linesOn(across, Math.max(strip.from, centreMm - port.width), Math.min(strip.to, centreMm + port.width))
    : [0, -1];
  if (first > last) return [];
  const bore = {
    left: Math.min(first - 1, nearestLine(across, centreMm - SMA_JACK.bore / 2)),
    right: Math.max(last + 1, nearestLine(across, centreMm + SMA_JACK.bore / 2)),
    low: Math.min(level - 1, nearestLine(z, z[level] - SMA_JACK.bore / 2)),
    high: Math.max(level + 1, nearestLine(z, z[level] + SMA_JACK.bore / 2)),
  };
  // The lower legs carry the flange up to the board's far face.
  const [top, bottom] = [mesh.levels[0], mesh.levels[mesh.levels.length - 1]];
  if (level === top && port.ground !== port.layer) bore.low = Math.max(bore.low, bottom);
  if (level === bottom && port.ground !== port.layer) bore.high = Math.min(bore.high, top);
  const left = Math.min(bore.left, nearestLine(across, centreMm - SMA_JACK.flangeWidth / 2));
  const right = Math.max(bore.right, nearestLine(across, centreMm + SMA_JACK.flangeWidth / 2));
  const low = Math.max(1, Math.min(bottom, bore.low, nearestLine(z, z[level] - SMA_JACK.flangeHeight / 2)));
  const high = Math.min(z.length - 2, Math.max(top, bore.high, nearestLine(z, z[level] + SMA_JACK.flangeHeight / 2)));
  const inBore = (column: number, k: number): boolean =>
    column > bore.left && column < bore.right && k > bore.low && k < bore.high;
  for (const column of indices(left, right)) {
    for (const k of indices(low, high)) {
      if (column < right && !inBore(column + 0.5, k)) copper[side][node(plane, column, k)] = Infinity;
      if (k < high && !inBore(column, k + 0.5)) copper[2][node(plane, column, k)] = Infinity;
    }
  }

  // The cable would carry on behind the bore, so nothing may leak out there: a magnetic wall closes it.
  const behind = direction[axis] > 0 ? plane - 1 : plane;
  for (const column of indices(bore.left, bore.right)) {
    for (const k of indices(bore.low, bore.high)) {
      if (inBore(column + 0.5, k)) lattice.reluctance[2][node(behind, column, k)] = 0;
      if (inBore(column, k + 0.5)) lattice.reluctance[side][node(behind, column, k)] = 0;
    }
  }

  const tip = nearestLine(along, edgeMm + direction[axis] * SMA_JACK.legLength);
  const lines = indices(Math.min(plane, tip), Math.max(plane, tip));
  for (const outward of [-1, 1]) {
    const inner = nearestLine(across, centreMm + outward * SMA_JACK.legFrom);
    const [from, to] = outward < 0 ? [left, Math.min(inner, bore.left)] : [Math.max(inner, bore.right), right];
    const columns = indices(Math.min(from, to), Math.max(from, to));
    for (const layer of [0, pcb.dielectrics.length]) {
      const isOnCircuit = (line: number, column: number): boolean => {
        const [i, j] = place(line, column, 0);
        return survey.isCircuit(layer, mesh.lines[0][i], mesh.lines[1][j]);
      };
      // A leg that would short the circuit is cut off.
      if (lines.some((line) => columns.some((column) => isOnCircuit(line, column)))) continue;
      for (const line of lines) {
        for (const column of columns) {
          if (line < lines[lines.length - 1]) copper[axis][node(line, column, mesh.levels[layer])] = Infinity;
          if (column < columns[columns.length - 1]) copper[side][node(line, column, mesh.levels[layer])] = Infinity;
        }
      }
    }
  }

  return indices(first, last).flatMap((column) =>
    [-1, 1].flatMap((sign) => {
      const gap = acrossGap(site, place(plane, column, level), 2, sign, Infinity);
      return gap ? { steps: gap.steps, weight: lattice.dualMm[side][column] } : [];
    }),
  );
}
