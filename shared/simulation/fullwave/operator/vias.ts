// A via is a column of metal edges. Around it the field falls as 1 / r, so each link that leaves the column is given
// the true flux over the true potential (Shorthouse and Railton, IEEE Trans. MTT 40(5), 1992). That holds for any cell.
import { least } from 'd3-array';
import { viaSpan } from '#board/pcb/pcb.ts';
import { indices, lineFrom, linesOn, nearestLine } from '../mesh/lines.ts';
import type { LiveVia } from '../survey/survey.ts';
import { IN_PLANE } from '../units.ts';
import { nodeAt } from './lattice.ts';
import { otherAxis, scaleCapacitor, type Site } from './site.ts';

type Place = readonly [number, number];

interface Column {
  readonly via: LiveVia;
  /** Where its field is centred. */
  readonly centre: Place;
  readonly places: readonly Place[];
  /** Layers whose copper it must pass without touching, though the grid is too coarse for their clearance. */
  readonly blocked: readonly number[];
}

/** A node nearer than this share of a cell to the barrel is part of it, which keeps the factors moderate. */
const BARREL_MARGIN = 0.25;
const [LEAST_FACTOR, GREATEST_FACTOR] = [0.2, 6];

function columnOf({ pcb, survey, mesh, lattice }: Site, via: LiveVia): Column {
  const [x, y] = mesh.lines;
  const layers = indices(...viaSpan(pcb, via));
  const joins = new Map(layers.map((layer) => [layer, survey.copper[layer].holds(via.x, via.y)]));
  const wrongLayers = ([i, j]: Place): number[] =>
    layers.filter((layer) => survey.copper[layer].holds(x[i], y[j]) !== joins.get(layer));
  const blockedAt = (place: Place): number[] => wrongLayers(place).filter((layer) => !joins.get(layer));
  const distance = ([i, j]: Place): number => Math.hypot(x[i] - via.x, y[j] - via.y);
  const [east, north] = [lineFrom(x, via.x), lineFrom(y, via.y)];
  const corners = [east - 1, east].flatMap((i) => [north - 1, north].map((j): Place => [i, j]));
  const base = least(corners, (place) => 1e3 * wrongLayers(place).length + distance(place))!;
  const reachMm = via.diameter / 2 + BARREL_MARGIN * Math.min(lattice.dualMm[0][base[0]], lattice.dualMm[1][base[1]]);
  const inside = indices(...linesOn(x, via.x - reachMm, via.x + reachMm))
    .flatMap((i) => indices(...linesOn(y, via.y - reachMm, via.y + reachMm)).map((j): Place => [i, j]))
    .filter((place) => distance(place) < reachMm && blockedAt(place).length === 0);
  const places = inside.length > 0 ? inside : [base];
  const holdsCentre = places.some(([i, j]) => i === nearestLine(x, via.x) && j === nearestLine(y, via.y));
  const centre: Place = holdsCentre ? [via.x, via.y] : [x[places[0][0]], y[places[0][1]]];
  return { via, centre, places, blocked: inside.length > 0 ? [] : blockedAt(base) };
}

function linkFactor({ lines }: Site['mesh'], { via, centre }: Column, place: Place, axis: 0 | 1, step: number): number {
  const other = otherAxis(axis);
  const [along, across] = [lines[axis], lines[other]];
  const [here, beyond] = [along[place[axis]], along[place[axis] + step]];
  const [low, high] = [-1, 1].map((side) => (across[place[other]] + across[place[other] + side]) / 2 - centre[other]);
  const outMm = step * ((here + beyond) / 2 - centre[axis]);
  const radians = Math.atan2(high, outMm) - Math.atan2(low, outMm);
  const potential = Math.log(
    Math.hypot(beyond - centre[axis], across[place[other]] - centre[other]) / (via.diameter / 2),
  );
  const factor = (radians / Math.max(potential, 0.01)) * (Math.abs(beyond - here) / (high - low));
  return Math.max(LEAST_FACTOR, Math.min(GREATEST_FACTOR, factor));
}

export function addVias(site: Site): void {
  const { pcb, survey, mesh, lattice, copper } = site;
  const { stride } = lattice;
  const isIdeal = pcb.layers.every(({ thickness }) => thickness === 0);
  const levelsOf = ({ via }: Column): number[] =>
    viaSpan(pcb, via)
      .map((layer) => mesh.levels[layer])
      .reverse();
  const columns = [...survey.vias]
    .sort((a, b) => Number(b.onCircuit) - Number(a.onCircuit))
    .map((via) => columnOf(site, via))
    .filter((column) => {
      const [lowest, highest] = levelsOf(column);
      // Vias that fall on one node act as one.
      if (column.places.every(([i, j]) => copper[2][nodeAt(lattice, i, j, lowest)] > 0)) return false;
      const girthMm = isIdeal ? Infinity : (Math.PI * column.via.diameter) / column.places.length;
      for (const [i, j] of column.places)
        for (let k = lowest; k < highest; k++) copper[2][nodeAt(lattice, i, j, k)] = girthMm / lattice.cellMm[2][k];
      return true;
    });

  for (const column of columns) {
    const [lowest, highest] = levelsOf(column);
    const blocked = column.blocked.map((layer) => mesh.levels[layer]);
    for (const place of column.places) {
      for (const axis of IN_PLANE) {
        for (const step of [-1, 1]) {
          const factor = linkFactor(mesh, column, place, axis, step);
          const isOwn = column.places.some(
            (next) => next[axis] === place[axis] + step && next[1 - axis] === place[1 - axis],
          );
          for (let k = lowest; k <= highest; k++) {
            const node = nodeAt(lattice, ...place, k);
            const link = step > 0 ? node : node - stride[axis];
            if (blocked.includes(k)) copper[axis][link] = 0;
            if (isOwn) copper[axis][link] ||= isIdeal ? Infinity : 1;
            if (copper[2][node + step * stride[axis]] > 0) continue;
            if (k < highest) lattice.reluctance[otherAxis(axis)][link] *= factor;
            if (!mesh.levels.includes(k)) scaleCapacitor(site, axis, link, factor);
          }
        }
      }
    }
  }
}
