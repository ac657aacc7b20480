import { AXES, type PerAxis } from '../units.ts';
import type { Lattice, Shape } from './lattice.ts';

/** The update coefficients, which is all that an engine knows of the board. */
export interface Operator extends Shape {
  readonly timeStep: number;
  /** voltage = keep * voltage + charge * (curl of current + source - stored) */
  readonly keep: PerAxis<Float32Array>;
  readonly charge: PerAxis<Float32Array>;
  /** stored = decay * stored + gain * (new voltage + old voltage) */
  readonly decay: PerAxis<Float32Array>;
  readonly gain: PerAxis<Float32Array>;
  /** current -= flux * curl of voltage */
  readonly flux: PerAxis<Float32Array>;
}

/** Beyond this loss in a step an edge is metal. The centred update would ring there, so it is taken backward. */
const METAL_LOSS = 50;

/** By the trapezoidal rule. The coefficients take over the lattice's arrays, which halves a large board's memory. */
export function buildOperator(lattice: Lattice, timeStep: number): Operator {
  const { size, stride, nodes, cellMm, dualMm } = lattice;
  const { conductance: keep, capacitance: charge, pole: decay, residue: gain, reluctance: flux } = lattice;
  for (const axis of AXES) {
    const [keeps, charges, decays, gains, fluxes] = [keep, charge, decay, gain, flux].map((values) => values[axis]);
    for (let node = 0; node < nodes; node++) {
      const perCharge = timeStep / charges[node];
      const loss = keeps[node] * perCharge;
      const halfPole = (decays[node] * timeStep) / 2;
      const instant = (gains[node] * timeStep) / 2 / (1 + halfPole);
      const centred = (instant * perCharge) / 2;
      const implicit = loss > METAL_LOSS ? loss : loss / 2;
      keeps[node] = (1 - loss + implicit - centred) / (1 + implicit + centred);
      charges[node] = perCharge / (1 + implicit + centred);
      decays[node] = instant === 0 ? 0 : (1 - halfPole) / (1 + halfPole);
      gains[node] = instant / (1 + halfPole);
      fluxes[node] *= timeStep;
    }
  }
  return { size, stride, nodes, cellMm, dualMm, timeStep, keep, charge, decay, gain, flux };
}
