import type { Design } from '#board/filtenna/design.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { patchCavity } from '../microstrip/patch-cavity-model.ts';
import { Cascade } from './cascade.ts';
import { circuitTables, type CircuitTables } from './circuit-tables.ts';
import { NO_CORRECTIONS, type Corrections } from './corrections.ts';
import { patchStage } from './patch-stage.ts';
import { etchedPatch } from './patch-terms.ts';
import { solveCircuit } from './solve-circuit.ts';

const POINTS = 21;

/** The power into an open-ended chain with one volt at its end. */
const powerInto = ({ m }: Cascade): number => m[0] * m[4] + m[1] * m[5];

const incidentOn = ({ m }: Cascade): number => ((m[0] + m[4]) ** 2 + (m[1] + m[5]) ** 2) / 4;

/** The share of the incident power that reaches the patch, from an antenna's whole chain at a point. */
export function deliveryOf(tables: CircuitTables, corrections: Corrections): (whole: Cascade, point: number) => number {
  const [addPatch, patch] = [patchStage(tables.patch!, corrections), new Cascade()];
  return (whole, point) => {
    patch.reset();
    addPatch(patch, point, tables.hz[point] / tables.centreHz);
    return powerInto(patch) / incidentOn(whole);
  };
}

/**
 * An estimate of radiated over accepted power in the band, for a design with a patch. It leaves out what the filter
 * radiates, and that a narrow ground lowers the patch's Q, so it reads low.
 */
export function circuitEfficiency(design: Design): number {
  const tables = circuitTables(design, gridFrequencies({ ...design.band, points: POINTS }));
  const delivery = deliveryOf(tables, NO_CORRECTIONS);
  let [accepted, delivered] = [0, 0];
  solveCircuit(tables, NO_CORRECTIONS, (whole, point) => {
    accepted += powerInto(whole) / incidentOn(whole);
    delivered += delivery(whole, point);
  });
  // A surface wave leaves at the edge of so small a board.
  const { q, spaceWaveQ, surfaceWaveQ } = patchCavity(design.substrate, etchedPatch(design));
  return Math.min(1, (delivered / accepted) * q * (1 / spaceWaveQ + 1 / surfaceWaveQ));
}
