import { centreHz } from '#rf/frequency.ts';
import { radiansPerMm, wavelengthMm } from '#rf/wavelength.ts';
import { resolvedBand } from '../analysis-band.ts';
import { solvedLines } from '../mesh/board-mesh.ts';
import type { RunPlan } from '../plan-run.ts';
import { AXES, perAxis, type PerAxis } from '../units.ts';
import { addAbsorbingWall, rayMatched, type WallAdmittance } from './absorber.ts';
import { addCornerCorrections } from './corner-corrections.ts';
import { addDielectrics } from './dielectrics.ts';
import { addEdgeCorrections } from './edge-corrections.ts';
import { foldLattice } from './fold.ts';
import { edgeValues, emptyLattice, type Lattice } from './lattice.ts';
import { addLosses } from './losses.ts';
import { buildOperator, type Operator } from './operator.ts';
import { addParts } from './parts.ts';
import { addPorts, type PortEdge } from './ports.ts';
import { addSheets } from './sheets.ts';
import type { Site } from './site.ts';
import { stiffnessLimiter } from './stiffness.ts';
import { stableTimeStep } from './time-step.ts';
import { addVias } from './vias.ts';

export interface BoardModel extends RunPlan {
  /** The operator's own lines: from the mirror plane on, if there is one. */
  readonly lines: PerAxis<Float64Array>;
  readonly mirrored: boolean;
  readonly operator: Operator;
  readonly ports: readonly (readonly PortEdge[])[];
  readonly walls: WallAdmittance;
}

/** The share of a wave that runs in the laminate, over a plane and with none. */
const FILLING = { overPlane: 0.75, open: 0.25 };

/**
 * A wave crosses a cell of length d as if it were (2 / k) asin(k d / 2) long. Shortening each cell on the board to
 * match removes the grid's dispersion at the band's centre for a wave of typical speed.
 */
function cellLengths({ pcb, mesh, survey: { bounds, openShare } }: RunPlan, omega: number): PerAxis<Float64Array> {
  const filling = FILLING.overPlane + openShare * (FILLING.open - FILLING.overPlane);
  const wavenumber = omega * Math.sqrt(1 + filling * (pcb.dielectrics[0].permittivity - 1));
  return perAxis((axis) => {
    const lines = mesh.lines[axis];
    return lines.slice(1).map((end, cell) => {
      const middle = (lines[cell] + end) / 2;
      const onBoard = axis < 2 && middle > bounds[axis] && middle < bounds[axis + 2];
      return onBoard ? (2 / wavenumber) * Math.sin((wavenumber * (end - lines[cell])) / 2) : end - lines[cell];
    });
  });
}

function layBoard(plan: RunPlan): { lattice: Lattice; ports: PortEdge[][] } {
  const { pcb, survey, mesh, band } = plan;
  const omega = radiansPerMm(centreHz(band));
  const lattice = emptyLattice(cellLengths(plan, omega));
  const site: Site = { pcb, survey, mesh, lattice, loss: edgeValues(lattice), copper: edgeValues(lattice) };
  addDielectrics(site);
  addSheets(site);
  const limitStiffness = stiffnessLimiter(site);
  addCornerCorrections(site, addEdgeCorrections(site));
  addVias(site);
  limitStiffness();
  const ports = addPorts(site);
  addParts(site, omega);
  addLosses(lattice, site.loss, site.copper, pcb, resolvedBand(band));
  return mesh.mirror === null ? { lattice, ports } : foldLattice(lattice, ports, mesh.mirror);
}

/** Turns a meshed board into update coefficients. */
export function modelBoard(plan: RunPlan): BoardModel {
  const {
    mesh,
    survey: { bounds },
  } = plan;
  const { lattice, ports } = layBoard(plan);
  const [lines, mirrored] = [solvedLines(mesh), mesh.mirror !== null];
  const [top, bottom] = [mesh.levels[0], mesh.levels[mesh.levels.length - 1]];
  const walls = rayMatched(
    lines,
    [bounds[0], bounds[1], 0],
    [bounds[2], bounds[3], lines[2][top]],
    wavelengthMm(centreHz(plan.band)) / 4,
  );
  for (const axis of AXES) {
    if (axis > 0 || !mirrored) addAbsorbingWall(lattice, axis, 'low', walls);
    addAbsorbingWall(lattice, axis, 'high', walls);
  }
  const timeStep = stableTimeStep(lattice, bottom - 2, top + 3);
  return { ...plan, lines, mirrored, operator: buildOperator(lattice, timeStep), ports, walls };
}
