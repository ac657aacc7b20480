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
import type { Layout } from '#board/layout/layout.ts';
import type { Pcb } from '#board/pcb/pcb.ts';
import { asPcb } from '#simulation/fullwave/plan-run.ts';
import { productPath } from '../storage/folders.ts';
import { writeUserFile } from '../storage/user-files.ts';

export const shippedFolder = (): string => productPath('assets', 'fullwave');

const EXTENSION = '.json.gz';

/** What a run depends on: no names, and not the band that the board is meant for. */
const essence = (given: Layout | Pcb): string =>
  JSON.stringify(asPcb(given), (key, value: unknown) => {
    if (['name', 'ref', 'band'].includes(key)) return undefined;
    const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
    return isRecord ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  });

export function solutionFileName({ layout, grid, quality = 'normal', meshLike }: FullWaveRequest): string {
  const { startHz, stopHz } = analysisBand(grid);
  const own = essence(layout);
  const key = [SOLVER_VERSION, quality, startHz, stopHz, own, meshLike ? essence(meshLike) : own].join();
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
