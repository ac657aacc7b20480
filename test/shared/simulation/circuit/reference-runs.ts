import { readFileSync } from 'node:fs';
import { withParameters } from '#board/filtenna/board.ts';
import type { Design } from '#board/filtenna/design.ts';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { referencePath } from '#test/support/paths.ts';
import { IDEAL_DESIGNS } from '#test/support/ideal-designs.ts';

const { patch, filter } = IDEAL_DESIGNS;

/** The boards of the openEMS references, as designs. */
const DESIGNS: Record<string, Design> = {
  'filter.s2p': filter,
  'model-1.s1p': IDEAL_DESIGNS['model-1'],
  'patch.s1p': patch,
  'patch-large-ground.s1p': withParameters<Design>(patch, { patchY1: 35.09, Wg: 100, margin: 30 }),
  'real-patch.s1p': withParameters<Design>(patch, {
    ...{ permittivity: 4.5, height: 1.6, lossTangent: 0.02, AfeedL: 15.7, AfeedW: 2.96, AefeedL: 0 },
    ...{ insetL: 7.96, insetG: 1.44, patchX1: 37.34, patchY1: 28.53, margin: 16, Wg: 69.34 },
  }),
};

export const REFERENCE_FILES = Object.keys(DESIGNS);

export const referenceRun = (file: string) => ({
  design: DESIGNS[file],
  network: readSweepFile(readFileSync(referencePath(file)), file).traces[0],
});
