import { CAUSES, type Cause, type Process } from './process.ts';
import { unitsPerStep, type Surrogate } from './surrogate.ts';

/** What is believed of one cause before the sweep. Standard deviations are in the surrogate's steps. */
export interface Prior {
  /** When the fabricator keeps to the tolerance. */
  readonly withinSigma: number;
  /** When something has gone wrong: another laminate, a bad etch. */
  readonly faultySigma: number;
  readonly faultChance: number;
  /** The solver's error that looks exactly like this cause, so that no fit can see it. */
  readonly solverSigma: number;
}

const FAULT_CHANCE: Record<Cause, number> = { permittivity: 0.4, height: 0.1, lossTangent: 0.3, overEtch: 0.4 };

export function priorsOf(surrogate: Surrogate, tolerances: Process): Prior[] {
  const { permittivity, height, lossTangent } = surrogate.nominal;
  const faulty: Process = {
    permittivity: 0.05 * permittivity,
    height: 0.08 * height,
    lossTangent: Math.max(0.003, lossTangent / 2),
    overEtch: 0.06,
  };
  // A mesh moves a copper edge by microns, and misjudges fringing and radiation slightly. Its error in frequency,
  // which looks like permittivity, is an unknown of the fit.
  const solver: Process = { permittivity: 0, height: 0.01 * height, lossTangent: 0.0003, overEtch: 0.006 };
  const perStep = unitsPerStep(surrogate, surrogate.nominal);
  return CAUSES.map((cause) => ({
    withinSigma: Math.max(1e-3, tolerances[cause] / 2 / perStep[cause]),
    faultySigma: Math.hypot(faulty[cause], tolerances[cause] / 2) / perStep[cause],
    faultChance: FAULT_CHANCE[cause],
    solverSigma: solver[cause] / perStep[cause],
  }));
}
