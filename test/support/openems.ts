import { execFile } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Layout } from '#board/layout/layout.ts';
import { openEmsScript, type OpenEmsOptions } from '#board/export/openems/openems-script.ts';
import { DEFAULT_GRID, type Grid } from '#rf/frequency.ts';
import { SYSTEM_PYTHON } from './needs.ts';
import { scratchFolder } from './paths.ts';

interface Options extends OpenEmsOptions {
  readonly grid?: Grid;
  readonly threads?: number;
  /** Without it, the run goes on until the energy has fallen 40 dB. */
  readonly timeNs?: number;
}

/** Runs the exported script. With `{ threads: 2 }` alone, model 1 is the speed baseline. */
export async function runOpenEms(layout: Layout, { grid = DEFAULT_GRID, threads, timeNs, ...options }: Options = {}) {
  const folder = scratchFolder();
  const fileName = `board.s${layout.ports.length}p`;
  const flags = [...(threads ? ['--threads', `${threads}`] : []), ...(timeNs ? ['--time-ns', `${timeNs}`] : [])];
  try {
    writeFileSync(join(folder, 'board.py'), openEmsScript(layout, grid, options));
    const { stdout } = await promisify(execFile)(SYSTEM_PYTHON, ['board.py', ...flags], {
      cwd: folder,
      maxBuffer: 1e8,
    });
    const figure = (name: string) => Number(new RegExp(`^${name}: (.*)$`, 'm').exec(stdout)?.[1]);
    return {
      /** For `readSweepFile(bytes, fileName)`. */
      bytes: readFileSync(join(folder, fileName)),
      fileName,
      cells: figure('cells'),
      steps: figure('steps'),
      seconds: figure('seconds'),
      cellUpdatesPerSecond: figure('cell updates a second'),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
