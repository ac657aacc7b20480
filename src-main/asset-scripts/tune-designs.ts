// Retunes the design files in assets/designs, as after a change to the solver: all of them, or those named as arguments.
import { formatShare } from '#analysis/performance/radiation.ts';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { TUNED_DESIGNS } from '#board/filtenna/built-in-designs.ts';
import { designSolver } from '#design/optimiser/design-solver.ts';
import { optimise } from '#design/optimiser/optimise.ts';
import { USUAL_TUNED_DB } from '#design/synthesis/filter-specification.ts';
import { createSolver } from '../solver/create-solver.ts';
import { defaultFolders, productPath } from '../storage/folders.ts';
import { writeUserFile } from '../storage/user-files.ts';

const LEAST_PASS_SHARE = 0.95;

const wanted = process.argv.slice(2);
const solver = designSolver(createSolver({ cacheFolder: defaultFolders().cache }));

for (const design of TUNED_DESIGNS) {
  if (wanted.length > 0 && !wanted.includes(design.name)) continue;
  const tuned = await optimise(design, { returnLossDb: USUAL_TUNED_DB, marginDb: 0.5 }, solver);
  const passShare = tuned.yield?.passShare ?? 0;
  console.log(`${design.name}: ${tuned.summary} Yield ${formatShare(passShare)}.`, ...tuned.warnings);
  if (tuned.met && passShare >= LEAST_PASS_SHARE)
    await writeUserFile(productPath('assets', 'designs', `${design.name}.json`), writeBoardFile(tuned.best.design));
  else process.exitCode = 1;
}
