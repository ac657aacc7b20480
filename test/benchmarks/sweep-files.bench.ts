// Reads a 100,001-point two-port against scikit-rf, then one ten times the size, then what must be refused.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { MAX_SWEEP_FILE_BYTES } from '#measurement/files/reading.ts';
import { writeCsv } from '#measurement/files/write-csv.ts';
import { seededRandom } from '#base/math/random.ts';
import { lacks, SYSTEM_PYTHON } from '../support/needs.ts';
import { scratchFolder } from '../support/paths.ts';

const RUNS = 10;
const folder = scratchFolder();
const { uniform } = seededRandom(1);
/** Set PYTHON to measure against another installation of scikit-rf. */
const python = process.env.PYTHON ?? (lacks('scikit-rf') ? undefined : SYSTEM_PYTHON);

function writeTwoPort(points: number, write: (value: number) => string) {
  const path = join(folder, `${points}.s2p`);
  const row = (_, point) =>
    `${1e9 + 1000 * point} ${Array.from({ length: 8 }, () => write(uniform() - 0.5)).join(' ')}\n`;
  writeFileSync(path, `# Hz S RI R 50\n${Array.from({ length: points }, row).join('')}`);
  return path;
}

/** The first run also pays for compiling and for fresh memory, so it is shown beside the best. */
const firstAndBest = (times: number[]) => ({ first: times[0], best: Math.min(...times) });
const shown = ({ first, best }) => `first ${first.toFixed(3)} s, best ${best.toFixed(3)} s`;
const ratios = (a, b) => `${(a.first / b.first).toFixed(1)} times at first and ${(a.best / b.best).toFixed(1)} at best`;

function timed(work: () => unknown) {
  return firstAndBest(
    Array.from({ length: RUNS }, () => {
      const start = performance.now();
      work();
      return (performance.now() - start) / 1000;
    }),
  );
}

function report(title: string, path: string) {
  const seconds = timed(() => readSweepFile(readFileSync(path), path));
  console.log(`${title}, ${(readFileSync(path).length / 1e6).toFixed(1)} MB: ${shown(seconds)}`);
  return seconds;
}

function reportPeer(path: string, ours: ReturnType<typeof timed>) {
  if (!python) return;
  const script = `import sys, timeit, numpy\nnumpy.complex = complex\nimport skrf\nprint(skrf.__version__, *timeit.repeat(lambda: skrf.Network(sys.argv[1]), number=1, repeat=${RUNS}))`;
  const [version, ...times] = execFileSync(python, ['-W', 'ignore', '-c', script, path], { encoding: 'utf8' })
    .trim()
    .split(/\s/)
    .slice(-1 - RUNS);
  const theirs = firstAndBest(times.map(Number));
  console.log(`  scikit-rf ${version}: ${shown(theirs)}; ${ratios(theirs, ours)}`);
}

try {
  const asInstrument = (value: number) => value.toExponential(9).replace(/\d$/, '0$&');
  const small = writeTwoPort(100_001, asInstrument);
  const smallSeconds = report('100,001 points', small);
  reportPeer(small, smallSeconds);
  const csv = join(folder, 'table.csv');
  writeFileSync(csv, writeCsv(readSweepFile(readFileSync(small), small).traces));
  console.log(
    `  against 100,001: ${ratios(report('1,000,001 points', writeTwoPort(1_000_001, asInstrument)), smallSeconds)}`,
  );

  const exact = writeTwoPort(100_001, String);
  reportPeer(exact, report('100,001 points with 17 digits', exact));
  report('100,001 points as CSV', csv);

  const junk = new Uint8Array(100e6).fill(7);
  const refusals = { '100 MB of binary junk': junk, 'a file over the limit': new Uint8Array(MAX_SWEEP_FILE_BYTES + 1) };
  for (const [title, bytes] of Object.entries(refusals)) {
    const { best } = timed(() => {
      try {
        readSweepFile(bytes, 'a.s2p');
      } catch {
        return;
      }
      throw new Error(`${title} was not refused.`);
    });
    console.log(`Refusing ${title}: ${(1000 * best).toFixed(1)} ms`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
