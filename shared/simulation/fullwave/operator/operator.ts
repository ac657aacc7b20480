import { perAxis, type PerAxis } from '../units.ts';
import type { Lattice, Shape } from './lattice.ts';

/** The update coefficients, which is all that an engine knows of the board. */
export interface Operator extends Shape {
  readonly timeStep: number;
  /** voltage = keep * voltage + charge * (curl of current + source) */
  readonly keep: PerAxis<Float32Array>;
  readonly charge: PerAxis<Float32Array>;
  /** current -= flux * curl of voltage */
  readonly flux: PerAxis<Float32Array>;
}

/** Beyond this loss in a step an edge is metal. The centred update would ring there, so it is taken backward. */
const METAL_LOSS = 50;

export function buildOperator(lattice: Lattice, timeStep: number): Operator {
  const { size, stride, nodes, cellMm, dualMm } = lattice;
  const [keep, charge] = [perAxis(() => new Float32Array(nodes)), perAxis(() => new Float32Array(nodes))];
  const flux = perAxis((axis) => {
    const [capacitance, conductance, values] = [
      lattice.capacitance[axis],
      lattice.conductance[axis],
      lattice.reluctance[axis].slice(),
    ];
    for (let node = 0; node < nodes; node++) {
      const loss = (conductance[node] * timeStep) / capacitance[node];
      const implicit = loss > METAL_LOSS ? loss : loss / 2;
      keep[axis][node] = (1 - loss + implicit) / (1 + implicit);
      charge[axis][node] = timeStep / capacitance[node] / (1 + implicit);
      values[node] *= timeStep;
    }
    return values;
  });
  return { size, stride, nodes, cellMm, dualMm, timeStep, keep, charge, flux };
}
