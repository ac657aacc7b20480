import { unzipSync } from 'fflate';
import { importGroupOf, isZipName } from '#archive/import-names.ts';
import { MAX_ARTWORK_BYTES } from './limits.ts';

/** Where each of the files that were dropped or opened together belongs. */
export interface SortedFiles {
  /** One board's files, with whatever lay among them. */
  readonly artwork: File[];
  /** Zips and folders of sweeps. */
  readonly forArchive: File[];
  readonly others: File[];
}

export const ARTWORK_EXTENSIONS = [
  ...['zip', 'kicad_pcb', 'dxf', 'gbr', 'ger', 'gbx', 'art', 'pho', 'gbrjob', 'drl', 'xln', 'exc'],
  ...['gtl', 'gbl', 'gts', 'gbs', 'gko', 'gm', 'gm1', 'gml', 'g1', 'g2', 'g3', 'g4', 'g5', 'g6', 'g7'],
];

const HEAD_BYTES = 4096;
const ARTWORK_HEAD = /^\s*(%FS[LTD]?[AI]|%MO(MM|IN)\*|G04.*\*\s*$|M48\s*$|\(kicad_pcb|0\s+SECTION\s*$)/m;
const TOUCHSTONE = /\.(s\d+p|ts)$/i;
const MOST_PEEKED = 20;
const MOST_PEEKED_BYTES = 2e6;

export const pathOf = (file: File): string => file.webkitRelativePath || file.name;

/** It holds a board by itself, where a Gerber file holds a layer. */
export const isWholeBoard = ({ name }: File): boolean => /\.(zip|kicad_pcb|dxf)$/i.test(name);

const hasArtworkName = (name: string): boolean =>
  !isZipName(name) && ARTWORK_EXTENSIONS.includes(name.slice(name.lastIndexOf('.') + 1).toLowerCase());

const startsAsArtwork = (bytes: Uint8Array): boolean =>
  ARTWORK_HEAD.test(new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES)));

/** A zip that cannot be read counts as artwork, whose reader says what is wrong with it. */
async function isZipOfSweeps(file: File): Promise<boolean> {
  if (file.size > MAX_ARTWORK_BYTES) return true;
  const names: string[] = [];
  let peeked = 0;
  try {
    const contents = unzipSync(new Uint8Array(await file.arrayBuffer()), {
      filter({ name, originalSize }) {
        names.push(name);
        return !TOUCHSTONE.test(name) && originalSize < MOST_PEEKED_BYTES && peeked++ < MOST_PEEKED;
      },
    });
    return names.some(importGroupOf) && !names.some(hasArtworkName) && !Object.values(contents).some(startsAsArtwork);
  } catch {
    return false;
  }
}

async function isArtwork(file: File): Promise<boolean> {
  if (isZipName(file.name)) return !(await isZipOfSweeps(file));
  if (hasArtworkName(file.name)) return true;
  if (TOUCHSTONE.test(file.name)) return false;
  const head = await file
    .slice(0, HEAD_BYTES)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  return startsAsArtwork(new Uint8Array(head));
}

export async function sortFiles(files: readonly File[]): Promise<SortedFiles> {
  const found = new Set<File>();
  for (const file of files) if (await isArtwork(file)) found.add(file);
  const hasLooseLayers = [...found].some((file) => !isWholeBoard(file));
  const sorted: SortedFiles = { artwork: [], forArchive: [], others: [] };

  function placeOf(file: File): keyof SortedFiles {
    const inFolder = Boolean(file.webkitRelativePath);
    if (found.has(file)) return 'artwork';
    if (isZipName(file.name) || (inFolder && found.size === 0)) return 'forArchive';
    if (TOUCHSTONE.test(file.name) || /\.cal$/i.test(file.name)) return 'others';
    // Reports, parts lists and silkscreen come along with a folder, or with all of a folder's files.
    return inFolder || hasLooseLayers ? 'artwork' : 'others';
  }

  for (const file of files) sorted[placeOf(file)].push(file);
  return sorted;
}
