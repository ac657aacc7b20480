import { indices } from '../mesh/lines.ts';
import { inAir } from '../subcell/cross-section.ts';
import type { MeshedStack } from '../subcell/gap-correction.ts';
import { runAt, scanned } from '../survey/shape-scan.ts';
import { buriedMm, maskOn, type Site } from './site.ts';

export interface LocalStack {
  readonly electric: MeshedStack;
  readonly magnetic: MeshedStack;
}

/** In heights above the floor. */
const CEILING = 8;
/** With no copper below, a floor this many board heights away gives the edge a field to be corrected in. */
const OPEN_FLOOR = 1.2;
const LEAST_CELLS = 3;

/** Returns the stack at an edge of one layer's copper, found at `mm` on a scan along `axis` at `position`. */
export function localStacks(
  { pcb, survey, mesh }: Site,
  layer: number,
): (axis: 0 | 1, position: number, mm: number) => LocalStack {
  const [z, level] = [mesh.lines[2], mesh.levels[layer]];
  const boardMm = z[mesh.levels[0]] - z[mesh.levels[mesh.levels.length - 1]];
  const mask = maskOn(pcb, layer);
  const openings = mask && scanned(mask.openings);
  const permittivityOf = (cell: number): number =>
    pcb.dielectrics.find((_, index) => cell >= mesh.levels[index + 1] && cell < mesh.levels[index])?.permittivity ?? 1;

  /** `up` is the direction in z of the side away from the floor. */
  function stackOf(
    up: 1 | -1,
    floor: number | undefined,
    ceiling: number | undefined,
    masked: boolean,
    rough: boolean,
  ): LocalStack {
    const height = (k: number): number => up * (z[k] - z[level]);
    const reach = (step: number, mm: number): number => {
      let k = level + step * LEAST_CELLS;
      while (Math.abs(height(k)) < mm && k > 0 && k < z.length - 1) k += step;
      return k;
    };
    const lowest = floor === undefined ? reach(-up, OPEN_FLOOR * boardMm) : mesh.levels[floor];
    const highest = ceiling === undefined ? reach(up, -CEILING * height(lowest)) : mesh.levels[ceiling];
    const levels = indices(0, up * (highest - lowest)).map((row) => lowest + up * row);
    const faces = levels.map(height);
    if (floor !== undefined) faces[0] += buriedMm(pcb, floor);
    if (ceiling !== undefined) faces[faces.length - 1] -= buriedMm(pcb, ceiling);
    const lowerMm = -buriedMm(pcb, layer) + 0;
    const electric: MeshedStack = {
      ...{ faces, z: levels.map(height), surface: levels.indexOf(level) },
      permittivities: levels.slice(1).map((k, row) => permittivityOf(Math.min(k, levels[row]))),
      groundedCeiling: ceiling !== undefined,
      ...{ lowerMm, upperMm: lowerMm + pcb.layers[layer].thickness },
      mask: masked ? mask : undefined,
      rough,
    };
    return { electric, magnetic: { ...electric, ...inAir(electric) } };
  }

  const made = new Map<string, LocalStack>();
  return (axis, position, mm) => {
    const distanceTo = (other?: number): number =>
      other === undefined ? Infinity : Math.abs(z[mesh.levels[other]] - z[level]);
    const covers = (other: number): boolean => {
      const run = runAt(survey.copper[other].scans[axis](position), mm);
      return !!run && Math.min(mm - run.from, run.to - mm) > distanceTo(other) / 2;
    };
    const below = indices(layer + 1, pcb.layers.length - 1).find(covers);
    const above = indices(0, layer - 1).findLast(covers);
    const flipped = layer > 0 && (layer === pcb.layers.length - 1 || distanceTo(above) < distanceTo(below));
    const masked = !!openings && !runAt(openings.scans[axis](position), mm);
    const rough = !(axis === 0 ? survey.isAtCircuit(layer, mm, position) : survey.isAtCircuit(layer, position, mm));
    const key = [below, above, masked, rough].join();
    if (!made.has(key))
      made.set(key, flipped ? stackOf(-1, above, below, masked, rough) : stackOf(1, below, above, masked, rough));
    return made.get(key)!;
  };
}
