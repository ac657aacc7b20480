import { ringsOf, type Shape } from '#board/geometry/shape.ts';
import { lineFrom } from '../mesh/lines.ts';
import { scanOf } from '../survey/shape-scan.ts';
import { IN_PLANE } from '../units.ts';
import { nodeAt } from './lattice.ts';
import { maskOn, otherAxis, type Site } from './site.ts';

const halved = (lines: Float64Array): Float64Array =>
  Float64Array.from({ length: 2 * lines.length - 1 }, (_, half) => (lines[half >> 1] + lines[(half + 1) >> 1]) / 2);

/** The share that a shape covers of each quarter of each cell, in rows of x. */
function coverage(shape: Shape, x: Float64Array, y: Float64Array): Float32Array[] {
  const scan = scanOf(shape, 0);
  const corners = Float64Array.from(new Set(ringsOf(shape).flatMap((ring) => ring.map((vertex) => vertex[1])))).sort();
  return Array.from({ length: y.length - 1 }, (_, row) => {
    const shares = new Float32Array(x.length - 1);
    const cuts = [y[row], ...corners.subarray(lineFrom(corners, y[row]), lineFrom(corners, y[row + 1])), y[row + 1]];
    for (let cut = 1; cut < cuts.length; cut++) {
      const weight = (cuts[cut] - cuts[cut - 1]) / (y[row + 1] - y[row]);
      for (const { from, to } of scan((cuts[cut] + cuts[cut - 1]) / 2)) {
        for (let half = Math.max(0, lineFrom(x, from) - 1); half < shares.length && x[half] < to; half++)
          shares[half] += (weight * (Math.min(to, x[half + 1]) - Math.max(from, x[half]))) / (x[half + 1] - x[half]);
      }
    }
    return shares;
  });
}

/** For a line and one half of a cell along `axis`: how much of the strip that the line stands for is covered. */
type Share = (axis: 0 | 1, half: number, line: number) => number;

function sharesOf(shape: Shape, { lines }: Site['mesh']): Share {
  const halves = [halved(lines[0]), halved(lines[1])];
  const rows = coverage(shape, halves[0], halves[1]);
  return (axis, half, line) => {
    const across = halves[otherAxis(axis)];
    const before = (across[2 * line] - across[2 * line - 1]) / (across[2 * line + 1] - across[2 * line - 1]);
    return axis === 0
      ? before * rows[2 * line - 1][half] + (1 - before) * rows[2 * line][half]
      : before * rows[half][2 * line - 1] + (1 - before) * rows[half][2 * line];
  };
}

/** Fills the outline with the dielectrics. A mask is too thin for cells, so it only adds to the links that it lies on. */
export function addDielectrics({ pcb, mesh, lattice, loss }: Site): void {
  const { size, capacitance, cellMm } = lattice;
  const z = mesh.lines[2];
  const [top, bottom] = [mesh.levels[0], mesh.levels[mesh.levels.length - 1]];
  // For each cell in z: its permittivity beyond air's, and the imaginary part.
  const [excess, lossy] = [new Float64Array(size[2]), new Float64Array(size[2])];
  pcb.dielectrics.forEach(({ permittivity, lossTangent }, index) => {
    excess.fill(permittivity - 1, mesh.levels[index + 1], mesh.levels[index]);
    lossy.fill(permittivity * lossTangent, mesh.levels[index + 1], mesh.levels[index]);
  });
  const atLevels = (values: Float64Array): Float64Array =>
    values.map((value, k) => (value * (z[k + 1] - z[k]) + values[k - 1] * (z[k] - z[k - 1])) / (z[k + 1] - z[k - 1]));
  const [levelExcess, levelLossy] = [atLevels(excess), atLevels(lossy)];
  const onBoard = sharesOf(pcb.outline, mesh);
  const masks = [0, pcb.dielectrics.length].flatMap((layer) => {
    const mask = maskOn(pcb, layer);
    return mask ? { ...mask, level: mesh.levels[layer], open: sharesOf(mask.openings, mesh) } : [];
  });

  for (let j = 1; j < size[1] - 1; j++) {
    for (let i = 1; i < size[0] - 1; i++) {
      const before = cellMm[0][i - 1] / (cellMm[0][i - 1] + cellMm[0][i]);
      const around = before * onBoard(0, 2 * i - 1, j) + (1 - before) * onBoard(0, 2 * i, j);
      for (let k = bottom; around > 0 && k < top; k++) {
        const node = nodeAt(lattice, i, j, k);
        loss[2][node] = capacitance[2][node] * around * lossy[k];
        capacitance[2][node] *= 1 + around * excess[k];
      }
      for (const axis of IN_PLANE) {
        const [cell, line] = axis === 0 ? [i, j] : [j, i];
        const [first, second] = [onBoard(axis, 2 * cell, line), onBoard(axis, 2 * cell + 1, line)];
        if (first + second === 0) continue;
        for (let k = bottom; k <= top; k++) {
          // Media side by side add as capacitors in parallel, and the two halves of the edge as capacitors in series.
          const node = nodeAt(lattice, i, j, k);
          const a = 1 + first * levelExcess[k];
          const b = 1 + second * levelExcess[k];
          const effective = (2 * a * b) / (a + b);
          loss[axis][node] =
            (capacitance[axis][node] * levelLossy[k] * (first / a ** 2 + second / b ** 2) * effective ** 2) / 2;
          capacitance[axis][node] *= effective;
        }
        for (const { level, open, thickness, permittivity, lossTangent } of masks) {
          const coated = Math.max(0, first + second - open(axis, 2 * cell, line) - open(axis, 2 * cell + 1, line)) / 2;
          const vacuum = (coated * thickness * lattice.dualMm[1 - axis][line]) / cellMm[axis][cell];
          capacitance[axis][nodeAt(lattice, i, j, level)] += vacuum * (permittivity - 1);
          loss[axis][nodeAt(lattice, i, j, level)] += vacuum * permittivity * lossTangent;
        }
      }
    }
  }
}
