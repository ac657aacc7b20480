// Loss that varies with frequency, as one pole on each lossy edge, fitted over the span. Each is a passive network, so
// its reactance follows from its loss: the laminate's permittivity falls with frequency, and copper has internal inductance.
import { least } from 'd3-array';
import { Matrix, solve } from 'ml-matrix';
import type { Pcb } from '#board/pcb/pcb.ts';
import { QUOTED_HZ } from '#board/pcb/stack-up.ts';
import { COPPER_RESISTIVITY, ETA0, METRES_PER_MM } from '#rf/constants.ts';
import type { Band } from '#rf/frequency.ts';
import { radiansPerMm } from '#rf/wavelength.ts';
import { roughnessFactor, skinDepthMm } from '../../microstrip/loss.ts';
import { AXES, type PerAxis } from '../units.ts';
import type { Lattice } from './lattice.ts';

const POINTS = 15;
/** Copper gets this much capacitance for its conductance: too little to carry current, enough to keep it out of the time step. */
const INERTIA_MM = 0.05;

/** An admittance of conductance + s capacitance + residue / (s + pole). */
export interface OnePole {
  readonly capacitance: number;
  readonly conductance: number;
  readonly residue: number;
  readonly pole: number;
}

const spreadOver = ({ startHz, stopHz }: Band): number[] =>
  Array.from(
    { length: POINTS },
    (_, point) => (startHz / 1.01) * ((1.02 * stopHz) / startHz) ** (point / (POINTS - 1)),
  );

/** The best of several corner frequencies. Each equation is its terms and then their sum; the first two unknowns are positive. */
function bestFit(
  band: Band,
  equations: (hz: number, corner: number) => number[][],
): { corner: number; values: number[] } {
  const centre = radiansPerMm(Math.sqrt(band.startHz * band.stopHz));
  const fits = Array.from({ length: 24 }, (_, step) => {
    const corner = centre * 0.8 * 1.09 ** step;
    const rows = spreadOver(band).flatMap((hz) => equations(hz, corner));
    const [terms, sums] = [
      new Matrix(rows.map((row) => row.slice(0, -1))),
      new Matrix(rows.map((row) => row.slice(-1))),
    ];
    const values = solve(terms, sums);
    return { corner, values: values.to1DArray(), misfit: terms.mmul(values).sub(sums).norm() };
  });
  return least(fits, ({ values, misfit }) => (values[0] > 0 && values[1] > 0 ? misfit : Infinity))!;
}

/**
 * What a capacitor gains for each unit of capacitance times loss tangent. The target is an even loss with the slope of
 * permittivity that goes with it (Djordjevic et al., IEEE Trans. EMC 43(4), 2001), as a leak and one Debye term.
 */
export function dielectricPole(band: Band): OnePole {
  const slopeWeight = 0.3;
  const {
    corner,
    values: [leak, debye, shift],
  } = bestFit(band, (hz, corner) => {
    const x = radiansPerMm(hz) / corner;
    const slope = [0, 1 / (1 + x * x), 1, (-2 / Math.PI) * Math.log(hz / QUOTED_HZ)];
    return [[1 / x, x / (1 + x * x), 0, 1], slope.map((term) => slopeWeight * term)];
  });
  return { capacitance: shift, conductance: (leak + debye) * corner, residue: -debye * corner ** 2, pole: corner };
}

/** One face of copper over eta0, with its roughness, and no less than its whole thickness. */
export function surfaceResistance(hz: number, thicknessMm: number, roughnessMm: number): number {
  const depthMm = Math.min(skinDepthMm(hz), thicknessMm);
  return (roughnessFactor(roughnessMm, hz) * COPPER_RESISTIVITY) / (depthMm * METRES_PER_MM) / ETA0;
}

/** A square of copper, as a resistor in series with a resistor and an inductor in parallel. Its loss counts most. */
export function copperPole(band: Band, thicknessMm: number, roughnessMm: number): OnePole {
  const reactanceWeight = band.stopHz < 2 * band.startHz ? 0.4 : 0.1;
  const {
    corner,
    values: [fixed, rising],
  } = bestFit(band, (hz, corner) => {
    const [x, ohms] = [radiansPerMm(hz) / corner, surfaceResistance(hz, thicknessMm, roughnessMm)];
    const reactance = [0, x / (1 + x * x) / ohms, 1];
    return [[1 / ohms, (x * x) / (1 + x * x) / ohms, 1], reactance.map((term) => reactanceWeight * term)];
  });
  const [conductance, pole] = [1 / (fixed + rising), (fixed * corner) / (fixed + rising)];
  return { capacitance: INERTIA_MM * conductance, conductance, residue: conductance * (corner - pole), pole };
}

/** Turns the materials on the edges into circuit values. */
export function addLosses(
  lattice: Lattice,
  loss: PerAxis<Float32Array>,
  copper: PerAxis<Float32Array>,
  pcb: Pcb,
  band: Band,
): void {
  const thicknessMm = Math.min(...pcb.layers.map(({ thickness }) => thickness || Infinity));
  const [laminate, metal] = [dielectricPole(band), copperPole(band, thicknessMm, pcb.roughness ?? 0)];
  for (const axis of AXES) {
    const { capacitance, conductance, residue, pole } = lattice;
    const [squares, lossy] = [copper[axis], loss[axis]];
    for (let node = 0; node < lattice.nodes; node++) {
      if (squares[node] === Infinity) capacitance[axis][node] = Infinity;
      else if (squares[node] > 0 || (lossy[node] > 0 && residue[axis][node] === 0)) {
        const amount = squares[node] || lossy[node];
        const unit = squares[node] > 0 ? metal : laminate;
        capacitance[axis][node] = Math.max(
          capacitance[axis][node] / 4,
          capacitance[axis][node] + amount * unit.capacitance,
        );
        conductance[axis][node] += amount * unit.conductance;
        residue[axis][node] = amount * unit.residue;
        pole[axis][node] = unit.pole;
      }
    }
  }
}
