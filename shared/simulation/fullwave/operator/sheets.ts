import { linesOn } from '../mesh/lines.ts';
import { buriedFactor } from '../subcell/gap-correction.ts';
import { IN_PLANE } from '../units.ts';
import { buriedMm, otherAxis, scaleCapacitor, type Site } from './site.ts';

/** Makes metal of every edge that lies wholly on copper. The sub-cell model then moves the copper's edges to where they are. */
export function addSheets(site: Site): void {
  const { pcb, survey, mesh, lattice, copper } = site;
  const { stride, cellMm, dualMm } = lattice;
  pcb.layers.forEach(({ thickness }, layer) => {
    const level = mesh.levels[layer];
    const buried = buriedMm(pcb, layer);
    const nearer = [level - 1, level].map((k) => ({
      offset: (k - level) * stride[2],
      factor: buriedFactor(cellMm[2][k], buried),
    }));
    for (const axis of IN_PLANE) {
      const other = otherAxis(axis);
      mesh.lines[other].forEach((position, line) => {
        for (const { from, to } of survey.copper[layer].scans[axis](position)) {
          const [first, last] = linesOn(mesh.lines[axis], from, to);
          for (let index = first; index <= last; index++) {
            const node = index * stride[axis] + line * stride[other] + level * stride[2];
            if (index < last) copper[axis][node] = thickness > 0 ? dualMm[other][line] / cellMm[axis][index] : Infinity;
            if (buried === 0) continue;
            for (const { offset, factor } of nearer) {
              if (axis === 0) scaleCapacitor(site, 2, node + offset, factor);
              if (index < last) lattice.reluctance[other][node + offset] *= factor;
            }
          }
        }
      });
    }
  });
}
