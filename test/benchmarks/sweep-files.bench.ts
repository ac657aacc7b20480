// Reads a 100,001-point two-port against scikit-rf, then one ten times the size, then what must be refused.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSweepFile } from '../../shared/files/read-sweep-file.ts';
import { MAX_SWEEP_FILE_BYTES } from '../../shared/files/reading.ts';
import { writeCsv } from '../../shared/files/write-csv.ts';
import { seededRandom } from '../../shared/math/random.ts';
import { lacks, SYSTEM_PYTHON } from '../support/needs.ts';
import { scratchFolder } from '../support/paths.ts';

const RUNS = 3;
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

function bestSeconds(work: () => unknown) {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    work();
    return (performance.now() - start) / 1000;
  });
  return Math.min(...times);
}

const ours = (path: string) => bestSeconds(() => readSweepFile(readFileSync(path), path));

function report(title: string, path: string) {
  const seconds = ours(path);
  console.log(`${title}, ${(readFileSync(path).length / 1e6).toFixed(1)} MB: ${seconds.toFixed(3)} s`);
  return seconds;
}

function reportPeer(path: string, seconds: number) {
  if (!python) return;
  const script = `import sys, timeit, numpy\nnumpy.complex = complex\nimport skrf\nprint(skrf.__version__, min(timeit.repeat(lambda: skrf.Network(sys.argv[1]), number=1, repeat=${RUNS})))`;
  const [version, theirs] = execFileSync(python, ['-W', 'ignore', '-c', script, path], { encoding: 'utf8' })
    .trim()
    .split(/\s/)
    .slice(-2);
  console.log(
    `  scikit-rf ${version}: ${Number(theirs).toFixed(3)} s, ${(Number(theirs) / seconds).toFixed(1)} times ours`,
  );
}

try {
  const asInstrument = (value: number) => value.toExponential(9).replace(/\d$/, '0$&');
  const small = writeTwoPort(100_001, asInstrument);
  const smallSeconds = report('100,001 points', small);
  reportPeer(small, smallSeconds);
  const csv = join(folder, 'table.csv');
  writeFileSync(csv, writeCsv(readSweepFile(readFileSync(small), small).traces));
  console.log(
    `  ${(report('1,000,001 points', writeTwoPort(1_000_001, asInstrument)) / smallSeconds).toFixed(1)} times the cost of 100,001`,
  );

  const exact = writeTwoPort(100_001, String);
  reportPeer(exact, report('100,001 points with 17 digits', exact));
  report('100,001 points as CSV', csv);

  const junk = new Uint8Array(100e6).fill(7);
  const refusals = { '100 MB of binary junk': junk, 'a file over the limit': new Uint8Array(MAX_SWEEP_FILE_BYTES + 1) };
  for (const [title, bytes] of Object.entries(refusals)) {
    const seconds = bestSeconds(() => {
      try {
        readSweepFile(bytes, 'a.s2p');
      } catch {
        return;
      }
      throw new Error(`${title} was not refused.`);
    });
    console.log(`Refusing ${title}: ${(1000 * seconds).toFixed(1)} ms`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
