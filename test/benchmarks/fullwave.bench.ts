// Model 1 from layout to S11 with no cache, beside openEMS on the same two cores. openEMS takes several minutes.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI_PATH } from '../support/cli.ts';
import { referenceLayout } from '../support/fullwave.ts';
import { lacks } from '../support/needs.ts';
import { runOpenEms } from '../support/openems.ts';
import { scratchFolder } from '../support/paths.ts';

const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** The whole command, start-up and far field included. */
function timeCommand(layout) {
  const path = join(scratchFolder(), 'layout.json');
  writeFileSync(path, JSON.stringify(layout));
  const args = ['--import', REPORT_MEMORY, CLI_PATH, 'simulate', path, '--no-cache', '--threads', '2', '--json'];
  const startMs = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const seconds = (performance.now() - startMs) / 1000;
  const { cells, steps } = JSON.parse(stdout);
  const run = {
    cells,
    steps,
    seconds,
    megabytes: Number(stderr) / 1000,
    cellUpdatesPerSecond: (cells * steps) / seconds,
  };
  console.log(`  ${layout.name}: ${describe(run)}, ${Math.round(run.megabytes)} MB`);
  return run;
}

const describe = ({ cells, steps, seconds, cellUpdatesPerSecond }) =>
  `${cells} cells, ${steps} steps, ${seconds.toFixed(1)} s, ${Math.round(cellUpdatesPerSecond / 1e6)} million cell updates a second`;

const model = referenceLayout('model-1');
const ours = [1, 2, 3].map(() => timeCommand(model)).sort((a, b) => a.seconds - b.seconds)[1];

const [x0, y0, x1, y1] = model.board;
const grown = Math.sqrt(10);
const large = timeCommand({ ...model, name: 'ten times the area', board: [grown * x0, y0, grown * x1, grown * y1] });
const ratio = (key) => (large[key] / ours[key]).toFixed(2);
console.log(
  `  cells x${ratio('cells')}, steps x${ratio('steps')}, time x${ratio('seconds')}, memory x${ratio('megabytes')}`,
);

if (!lacks('openems')) {
  const theirs = await runOpenEms(model, { threads: 2 });
  console.log(`  openEMS: ${describe(theirs)}`);
  const rate = ours.cellUpdatesPerSecond / theirs.cellUpdatesPerSecond;
  console.log(
    `  ${(theirs.seconds / ours.seconds).toFixed(0)} times faster, at ${rate.toFixed(1)} times the cell updates a second`,
  );
}
