// Makes the design files in assets/designs again: all of them, or those named as arguments.
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { designSolver } from '#design/optimiser/design-solver.ts';
import { optimise } from '#design/optimiser/optimise.ts';
import { formatReturnLoss } from '#design/optimiser/outcome.ts';
import { createSolver } from '../solver/create-solver.ts';
import { defaultFolders, productPath } from '../storage/folders.ts';
import { writeUserFile } from '../storage/user-files.ts';
import { TUNING_RECIPES } from './tuning-recipes.ts';

const wanted = process.argv.slice(2);
const folder = productPath('assets', 'designs');
const solver = designSolver(createSolver({ cacheFolder: defaultFolders().cache }));
await mkdir(folder, { recursive: true });

for (const { name, description, start, specification } of TUNING_RECIPES) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const { best, history, met, summary } = await optimise(await start(), specification, solver);
  console.log(`${name}: ${summary} Runs: ${history.map(formatReturnLoss).join(', ')}.`);
  if (met) await writeUserFile(join(folder, `${name}.json`), writeBoardFile({ ...best.design, name, description }));
  else process.exitCode = 1;
}
