// Times `filtenna info` on 190 MB tables of several shapes, against the same command on Touchstone of that size.
import { spawnSync } from 'node:child_process';
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '#base/math/random.ts';
import { CLI_PATH } from '../support/cli.ts';
import { scratchFolder } from '../support/paths.ts';

const BYTES = 190e6;
const ROWS_AT_ONCE = 10_000;
const REPORT_USAGE = `data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`;

const { uniform } = seededRandom(1);
const pool = (write: () => string) => Array.from({ length: 1009 }, write);
const pairs = (separator: string) =>
  pool(() => Array.from({ length: 8 }, () => (uniform() - 0.5).toFixed(9)).join(separator));
const [blanks, commas, levels] = [pairs(' '), pairs(','), pool(() => (-30 * uniform()).toFixed(4))];
const heading = ['Freq (Hz)', ...['S11', 'S21', 'S12', 'S22'].flatMap((name) => [`${name} real`, `${name} imag`])];
const hz = (row: number) => 1e9 + 100 * row;

const SHAPES: [title: string, name: string, heading: string, row: (row: number) => string][] = [
  ['Touchstone', 'a.s2p', '# Hz S RI R 50', (row) => `${hz(row)} ${blanks[row % 1009]}`],
  ['A two-port', 'a.csv', heading.join(), (row) => `${hz(row)},${commas[row % 1009]}`],
  ['Two columns', 'a.csv', 'Freq (Hz),S11 (dB)', (row) => `${hz(row)},${levels[row % 1009]}`],
  [
    'Decimal commas and CRLF',
    'a.csv',
    'Freq (Hz);S11 (dB);S11 (deg)\r',
    (row) => `${hz(row)};${levels[row % 1009].replace('.', ',')};${levels[row % 997].replace('.', ',')}\r`,
  ],
  [
    'Stacked variations',
    'a.csv',
    '"w [mm]","Freq [Hz]","dB(S(1,1)) []"',
    (row) => `${Math.floor(row / 1e5)},${hz(row % 1e5)},${levels[row % 1009]}`,
  ],
];

const folder = scratchFolder();
try {
  let yardstick: number | undefined;
  for (const [title, name, first, row] of SHAPES) {
    const path = join(folder, name);
    writeFileSync(path, `${first}\n`);
    let rows = 0;
    for (let size = 0; size < BYTES; rows += ROWS_AT_ONCE) {
      const text = Array.from({ length: ROWS_AT_ONCE }, (_, index) => `${row(rows + index)}\n`).join('');
      appendFileSync(path, text);
      size += text.length;
    }
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_USAGE, CLI_PATH, 'info', path], {
      encoding: 'utf8',
    });
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0) throw new Error(stderr);
    const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr.trim().split('\n').at(-1));
    yardstick ??= seconds;
    console.log(
      `${title}, ${rows} rows: ${seconds.toFixed(1)} s (${((userCPUTime + systemCPUTime) / 1e6).toFixed(1)} s of processor), ` +
        `${(seconds / yardstick).toFixed(1)} times Touchstone's; ${Math.round((maxRSS * 1024) / 1e6)} MB`,
    );
    rmSync(path);
  }
} finally {
  rmSync(folder, { recursive: true });
}
