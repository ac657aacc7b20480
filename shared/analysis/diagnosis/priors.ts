import { CAUSES, type Cause, type Process } from './process.ts';
import { unitsPerStep, type Surrogate } from './process-surrogate.ts';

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
  // From how meshes and solvers differ on one board: every resonance off by up to 0.2 %, which looks like permittivity;
  // one resonator off against another, which looks like height; a narrow gap misjudged; and radiation, like loss.
  const solver: Process = {
    permittivity: 0.004 * permittivity,
    height: 0.025 * height,
    lossTangent: 0.0003,
    overEtch: 0.007,
  };
  const perStep = unitsPerStep(surrogate, surrogate.nominal);
  return CAUSES.map((cause) => ({
    withinSigma: Math.max(1e-3, tolerances[cause] / 2 / perStep[cause]),
    faultySigma: Math.hypot(faulty[cause], tolerances[cause] / 2) / perStep[cause],
    faultChance: FAULT_CHANCE[cause],
    solverSigma: solver[cause] / perStep[cause],
  }));
}
