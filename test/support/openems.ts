import { execFile } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { readBoardFile } from '#board/filtenna/board-file.ts';
import { pcbOf, type Board } from '#board/filtenna/board.ts';
import { openEmsScript } from '#board/export/openems/openems-script.ts';
import { DEFAULT_GRID, type Grid } from '#rf/frequency.ts';
import { readTrace } from './bench-sweep.ts';
import { SYSTEM_PYTHON } from './needs.ts';
import { referencePath, scratchFolder } from './paths.ts';

/** The boards of `two-layer/`, each with the flags of an expert's shortest run. */
export const TWO_LAYER = {
  'inverted-f': '--expert --time-ns 4.6',
  'plate-monopole': '--expert --time-ns 4.6',
  'via-filter': '--expert --time-ns 4.6 --symmetric',
};

/** A reference that has a board file, such as `two-layer/inverted-f`, with its curve and that curve's span. */
export function referenceBoard(name: string) {
  const board = readBoardFile(readFileSync(referencePath(`${name}.board.json`), 'utf8'), name);
  const curve = readTrace(referencePath(`${name}.s${pcbOf(board).ports.length}p`));
  return { board, curve, grid: { startHz: curve.hz[0], stopHz: curve.hz.at(-1), points: curve.hz.length } };
}

interface Options {
  readonly grid?: Grid;
  /** The script's own, such as `--expert --time-ns 14`. */
  readonly flags?: string;
}

/** Runs the exported script. */
export async function runOpenEms(board: Board, { grid = DEFAULT_GRID, flags = '' }: Options = {}) {
  const [folder, pcb] = [scratchFolder(), pcbOf(board)];
  const fileName = `board.s${pcb.ports.length}p`;
  try {
    writeFileSync(join(folder, 'board.py'), openEmsScript(pcb, grid));
    const { stdout } = await promisify(execFile)(SYSTEM_PYTHON, ['board.py', ...flags.split(' ').filter(Boolean)], {
      cwd: folder,
      maxBuffer: 1e8,
    });
    const figure = (name: string) => Number(new RegExp(`^${name}: (.*)$`, 'm').exec(stdout)?.[1]);
    return {
      network: readTrace(join(folder, fileName)),
      cells: figure('cells'),
      steps: figure('steps'),
      seconds: figure('seconds'),
      cellUpdatesPerSecond: figure('cell updates a second'),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
