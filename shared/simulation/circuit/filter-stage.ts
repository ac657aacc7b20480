import type { Cascade } from './cascade.ts';
import type { FilterTables } from './circuit-tables.ts';
import { eliminateNodes, zeroMatrix } from './complex-matrix.ts';
import type { Corrections } from './corrections.ts';

/** Appends one part, at one point of the sweep, without allocating. `ratio` is the frequency over the band's centre. */
export type Stage = (chain: Cascade, point: number, ratio: number) => void;

export function filterStage({ hairpins, slope, admittance }: FilterTables, corrections: Corrections): Stage {
  const size = hairpins + 2;
  const [input, output] = [hairpins, hairpins + 1];
  const nodeAlongChain = (place: number): number => (place === 0 ? input : place > hairpins ? output : place - 1);
  const entry = (place: number, skip: number): number => {
    const [a, b] = [nodeAlongChain(place), nodeAlongChain(place + skip)];
    return Math.min(a, b) * size + Math.max(a, b);
  };
  const added = zeroMatrix(size);
  const factors = new Float64Array(size * size).fill(1);
  corrections.detuning.forEach((share, hairpin) => (added.im[entry(hairpin + 1, 0)] = -2 * slope * share));
  corrections.loss.forEach((inverseQ, hairpin) => (added.re[entry(hairpin + 1, 0)] = slope * inverseQ));
  corrections.coupling.forEach((log, place) => (factors[entry(place, 1)] = Math.exp(log)));
  corrections.crossCoupling.forEach((k, place) => (added.im[entry(place, 2)] = slope * k));

  const matrix = zeroMatrix(size);
  const { re, im } = matrix;
  const { columns, values } = admittance;
  const [i11, i12, i22] = [input * size + input, input * size + output, output * size + output];
  return (chain, point, ratio) => {
    for (let row = 0, from = point * columns; row < size; row++) {
      for (let at = row * size + row; at < (row + 1) * size; at++, from += 2) {
        re[at] = factors[at] * values[from] + ratio * added.re[at];
        im[at] = factors[at] * values[from + 1] + ratio * added.im[at];
      }
    }
    eliminateNodes(matrix, hairpins);
    // The two-port's pi equivalent.
    const norm = re[i12] * re[i12] + im[i12] * im[i12];
    chain.shunt(re[i11] + re[i12], im[i11] + im[i12]);
    chain.series(-re[i12] / norm, im[i12] / norm);
    chain.shunt(re[i22] + re[i12], im[i22] + im[i12]);
  };
}
