import { parse, stringify } from 'devalue';
import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { analysisBand } from '#simulation/fullwave/analysis-band.ts';
import type { FullWaveRequest } from '#simulation/fullwave/fullwave.ts';
import type { Solution } from '#simulation/fullwave/solution.ts';
import { SOLVER_VERSION } from '#simulation/fullwave/solver-version.ts';
import { copperGrid, gridRects } from '#board/layout/copper-grid.ts';
import type { Layout } from '#board/layout/layout.ts';
import { productPath } from '../storage/folders.ts';
import { writeUserFile } from '../storage/user-files.ts';

export const shippedFolder = (): string => productPath('assets', 'fullwave');

const EXTENSION = '.json.gz';

/** What a run depends on: not a layout's name, nor how its copper is cut into rectangles. */
function essence({ substrate, board, copper, ports }: Layout): string {
  const { permittivity, height, lossTangent, copperThickness = 0 } = substrate;
  return JSON.stringify([
    permittivity,
    height,
    lossTangent,
    copperThickness,
    board,
    gridRects(copperGrid(copper)),
    ports.map(({ x, y, width }) => [x, y, width]),
  ]);
}

export function solutionFileName({ layout, grid, quality = 'normal', meshLike = layout }: FullWaveRequest): string {
  const { startHz, stopHz } = analysisBand(grid);
  const key = [SOLVER_VERSION, quality, startHz, stopHz, essence(layout), essence(meshLike)].join();
  return createHash('sha256').update(key).digest('hex').slice(0, 24) + EXTENSION;
}

/** Null when the folder has no such run. A damaged file counts as none: gzip's checksum shows it. */
export async function readSolution(folder: string, request: FullWaveRequest): Promise<Solution | null> {
  try {
    const packed = await readFile(join(folder, solutionFileName(request)));
    const solution = parse((await promisify(gunzip)(packed)).toString()) as Solution;
    return request.fields && !solution.fields ? null : solution;
  } catch {
    return null;
  }
}

export async function writeSolution(folder: string, request: FullWaveRequest, solution: Solution): Promise<void> {
  await mkdir(folder, { recursive: true });
  await writeUserFile(join(folder, solutionFileName(request)), await promisify(gzip)(stringify(solution)));
}

/** Deletes all but the newest `keep` runs. */
export async function pruneSolutions(folder: string, keep: number): Promise<void> {
  const paths = (await readdir(folder)).filter((name) => name.endsWith(EXTENSION)).map((name) => join(folder, name));
  if (paths.length <= keep) return;
  const dated = await Promise.all(paths.map(async (path) => ({ path, ms: (await stat(path)).mtimeMs })));
  await Promise.all(
    dated
      .sort((a, b) => b.ms - a.ms)
      .slice(keep)
      .map(({ path }) => rm(path, { force: true })),
  );
}
