// Brings assets/fullwave up to date: solves the runs that are missing, and deletes those that nothing asks for.
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { runJob } from '../jobs/run-job.ts';
import { threadCount } from '../solver/create-solver.ts';
import { shippedRuns } from '../solver/shipped-runs.ts';
import { readSolution, shippedFolder, solutionFileName, writeSolution } from '../solver/solution-store.ts';

const [folder, requests] = [shippedFolder(), shippedRuns()];
for (const request of requests) {
  if (await readSolution(folder, request)) continue;
  const solution = await runJob('fullwave.solve', { request, threads: threadCount() });
  await writeSolution(folder, request, solution);
  console.log(
    `${request.layout.name}: ${solution.cells} cells, ${solution.steps} steps, ${solution.seconds.toFixed(1)} s`,
  );
}
const wanted = new Set(requests.map(solutionFileName));
for (const name of await readdir(folder)) if (!wanted.has(name)) await rm(join(folder, name));
