import { bisectLeft, cumsum, range } from 'd3-array';
import { circuitTables } from '../circuit/circuit-tables.ts';
import type { Corrections } from '../circuit/corrections.ts';
import { solveCircuit } from '../circuit/solve-circuit.ts';
import { centreHz } from '#rf/frequency.ts';
import { s11, type Network } from '#rf/network.ts';
import type { Run } from './alignment.ts';

/** The corrections are narrow-band, so a wide sweep is fitted this far either side of the band's centre. */
const FITTED_SHARE = 0.2;

/** A run reduced to a few telling points. */
export interface FitTarget {
  readonly length: number;
  /** Writes the model's differences from the run, times `weight`. */
  readonly write: (corrections: Corrections, weight: number, into: Float64Array, at: number) => void;
}

/** Points spaced mostly by distance along the S11 locus, which crowds them where the response moves. */
function tellingPoints(network: Network, aboutHz: number, count: number): number[] {
  const all = range(network.hz.length);
  const near = all.filter((point) => Math.abs(network.hz[point] / aboutHz - 1) <= FITTED_SHARE);
  const points = near.length >= 10 ? near : all;
  if (points.length <= count) return points;
  const { re, im } = s11(network);
  const travelled = cumsum(points, (point, index) =>
    index === 0 ? 0 : Math.hypot(re[point] - re[point - 1], im[point] - im[point - 1]) + 4 / points.length,
  );
  const total = travelled[points.length - 1];
  return [...new Set(range(count).map((index) => points[bisectLeft(travelled, (total * (index + 0.5)) / count)]))];
}

export function fitTarget({ design, network }: Run, count: number): FitTarget {
  const points = tellingPoints(network, centreHz(design.band), count);
  const tables = circuitTables(
    design,
    Float64Array.from(points, (point) => network.hz[point]),
  );
  // S12 repeats S21.
  const known = network.s.flatMap((values, parameter) => (values && parameter !== 1 ? [{ values, parameter }] : []));
  return {
    length: 2 * points.length * known.length,
    write(corrections, weight, into, at) {
      const model = solveCircuit(tables, corrections);
      for (const { values, parameter } of known) {
        for (let index = 0; index < points.length; index++) {
          into[at++] = weight * (model[parameter].re[index] - values.re[points[index]]);
          into[at++] = weight * (model[parameter].im[index] - values.im[points[index]]);
        }
      }
    },
  };
}
