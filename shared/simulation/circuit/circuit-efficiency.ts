import type { Design } from '#board/filtenna/design.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { patchCavity } from '../microstrip/patch-cavity-model.ts';
import { Cascade } from './cascade.ts';
import { circuitTables } from './circuit-tables.ts';
import { NO_CORRECTIONS } from './corrections.ts';
import { patchStage } from './patch-stage.ts';
import { etchedPatch } from './patch-terms.ts';
import { solveCircuit } from './solve-circuit.ts';

const POINTS = 21;

/** The power into an open-ended chain with one volt at its end. */
const powerInto = ({ m }: Cascade): number => m[0] * m[4] + m[1] * m[5];

/**
 * An estimate of radiated over accepted power in the band, for a design with a patch. It leaves out what the filter
 * radiates, and that a narrow ground lowers the patch's Q, so it reads low.
 */
export function circuitEfficiency(design: Design): number {
  const tables = circuitTables(design, gridFrequencies({ ...design.band, points: POINTS }));
  const [addPatch, patch] = [patchStage(tables.patch!, NO_CORRECTIONS), new Cascade()];
  let [accepted, delivered] = [0, 0];
  solveCircuit(tables, NO_CORRECTIONS, (whole, point) => {
    const { m } = whole;
    const incident = ((m[0] + m[4]) ** 2 + (m[1] + m[5]) ** 2) / 4;
    patch.reset();
    addPatch(patch, point, tables.hz[point] / tables.centreHz);
    accepted += powerInto(whole) / incident;
    delivered += powerInto(patch) / incident;
  });
  // A surface wave leaves at the edge of so small a board.
  const { q, spaceWaveQ, surfaceWaveQ } = patchCavity(design.substrate, etchedPatch(design));
  return Math.min(1, (delivered / accepted) * q * (1 / spaceWaveQ + 1 / surfaceWaveQ));
}
