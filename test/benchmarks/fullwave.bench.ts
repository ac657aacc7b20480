// Boards to S-parameters with no cache, beside openEMS as an expert runs it, on the same two cores.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rmsDifference, weightedCentreHz } from '#analysis/compare/agreement.ts';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { pcbOf, withParameters } from '#board/filtenna/board.ts';
import { builtInDesign } from '#board/filtenna/built-in-designs.ts';
import { DEFAULT_GRID } from '#rf/frequency.ts';
import { readTrace } from '../support/bench-sweep.ts';
import { CLI_PATH } from '../support/cli.ts';
import { referenceCurve, referenceLayout } from '../support/fullwave.ts';
import { lacks } from '../support/needs.ts';
import { referenceBoard, runOpenEms, TWO_LAYER } from '../support/openems.ts';
import { scratchFolder } from '../support/paths.ts';
import { realBoard, REAL_BOARDS } from '../support/real-boards.ts';

const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** The whole command, start-up and far field included. */
function timeCommand(board, { startHz, stopHz, points } = DEFAULT_GRID) {
  const folder = scratchFolder();
  const [path, output] = [join(folder, 'board.json'), join(folder, `board.s${pcbOf(board).ports.length}p`)];
  writeFileSync(path, writeBoardFile(board));
  const span = ['--start', startHz, '--stop', stopHz, '--points', points, '-o', output].map(String);
  const args = [
    '--import',
    REPORT_MEMORY,
    CLI_PATH,
    'simulate',
    path,
    ...span,
    '--no-cache',
    '--threads',
    '2',
    '--json',
  ];
  const startMs = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const seconds = (performance.now() - startMs) / 1000;
  const { cells, steps } = JSON.parse(stdout);
  const run = {
    cells,
    steps,
    seconds,
    megabytes: Number(stderr.trim().split('\n').at(-1)) / 1000,
    network: readTrace(output),
    cellUpdatesPerSecond: (cells * steps) / seconds,
  };
  console.log(`  ${board.name}: ${describe(run)}, ${Math.round(run.megabytes)} MB`);
  return run;
}

const describe = ({ cells, steps, seconds, cellUpdatesPerSecond }) =>
  `${cells} cells, ${steps} steps, ${seconds.toFixed(1)} s, ${Math.round(cellUpdatesPerSecond / 1e6)} million cell updates a second`;

const medianRun = (board, grid) =>
  [1, 2, 3].map(() => timeCommand(board, grid)).sort((a, b) => a.seconds - b.seconds)[1];

function accuracy({ network }, curve) {
  const percent = 100 * (weightedCentreHz(network) / weightedCentreHz(curve) - 1);
  return `${percent.toFixed(2)} % and ${rmsDifference(network, curve).toFixed(3)} rms from the reference`;
}

/** Mur walls are the quickest, and count even where they spoil the curve. Such a board is then run again with a PML. */
async function beside(ours, { board, grid, curve, flags }) {
  console.log(`  ours is ${accuracy(ours, curve)}`);
  if (lacks('openems')) return;
  for (const boundary of ['mur', 'pml']) {
    const theirs = await runOpenEms(board, { grid, flags: `${flags} --boundary ${boundary} --threads 2` });
    console.log(`  openEMS with ${boundary}: ${describe(theirs)}, ${accuracy(theirs, curve)}`);
    console.log(
      `  ${board.name}: ${(theirs.seconds / ours.seconds).toFixed(1)} times faster than openEMS with ${boundary}`,
    );
    if (rmsDifference(theirs.network, curve) <= 0.03) break;
  }
}

const ideal = withParameters(builtInDesign('model-1'), { copperThickness: 0 });
const ours = medianRun(ideal, DEFAULT_GRID);
await beside(ours, {
  board: ideal,
  grid: DEFAULT_GRID,
  curve: referenceCurve('model-1'),
  flags: '--expert --time-ns 14',
});

const model = referenceLayout('model-1');
const [x0, y0, x1, y1] = model.board;
const grown = Math.sqrt(10);
const large = timeCommand({ ...model, name: 'ten times the area', board: [grown * x0, y0, grown * x1, grown * y1] });
const ratio = (key) => (large[key] / ours[key]).toFixed(2);
console.log(
  `  cells x${ratio('cells')}, steps x${ratio('steps')}, time x${ratio('seconds')}, memory x${ratio('megabytes')}`,
);

for (const [name, flags] of Object.entries(TWO_LAYER)) {
  const reference = referenceBoard(`two-layer/${name}`);
  await beside(medianRun(reference.board, reference.grid), { ...reference, flags });
}

if (!lacks('boards')) {
  for (const [name, { grid }] of Object.entries(REAL_BOARDS)) {
    const { seconds } = timeCommand(await realBoard(name), grid);
    console.log(`  ${name}: ${(seconds / ours.seconds).toFixed(1)} times model 1`);
  }
}
