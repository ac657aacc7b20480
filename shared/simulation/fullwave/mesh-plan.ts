import { centreHz } from '#rf/frequency.ts';
import { wavelengthMm } from '#rf/wavelength.ts';
import type { FullWaveRequest, MeshPlan } from './fullwave.ts';
import { cellCount, finestCells } from './mesh/board-mesh.ts';
import { portsAreAlike } from './mesh/symmetry.ts';
import { planRun, type RunPlan } from './plan-run.ts';
import { pulseFor, pulseLength } from './signal/pulse.ts';
import { diagonalMm } from './survey/islands.ts';

/** What one thread of an ordinary computer does, and what laying a cell costs. */
const [UPDATES_PER_SECOND, SET_UP_SECONDS_PER_CELL] = [3.5e8, 3e-6];
/** After the pulse, a typical board settles in this many cycles and crossings. */
const [TYPICAL_CYCLES, TYPICAL_CROSSINGS] = [4, 7];

export const portsToDrive = ({ pcb }: RunPlan): number => (portsAreAlike(pcb) ? 1 : pcb.ports.length);

/** In the solver's time. */
export function typicalDuration({ band, survey, pcb }: RunPlan): number {
  const crossing = diagonalMm(survey.bounds) * Math.sqrt(pcb.dielectrics[0].permittivity);
  return pulseLength(pulseFor(band)) + TYPICAL_CYCLES * wavelengthMm(centreHz(band)) + TYPICAL_CROSSINGS * crossing;
}

/** Good to a factor of about two. */
export function expectedSeconds(plan: RunPlan, runs: number, threads: number): number {
  const cells = cellCount(plan.mesh);
  const timeStep = 1.6 / Math.hypot(...finestCells(plan.mesh).map((mm) => 1 / mm));
  const updates = (cells * runs * typicalDuration(plan)) / timeStep;
  return cells * SET_UP_SECONDS_PER_CELL + updates / (UPDATES_PER_SECOND * threads);
}

/** The mesh and the time that a run would take, without solving. */
export function planMesh(request: FullWaveRequest, threads: number): MeshPlan {
  const plan = planRun(request);
  const { mesh, swapped, turnDeg, warnings } = plan;
  const [xMm, yMm] = swapped ? [mesh.lines[1], mesh.lines[0]] : mesh.lines;
  const seconds = expectedSeconds(plan, portsToDrive(plan), threads);
  return { cells: cellCount(mesh), expectedSeconds: seconds, xMm, yMm, turnDeg, warnings };
}
