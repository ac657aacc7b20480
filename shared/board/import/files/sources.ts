// A folder or a zip often holds one board in several forms, and now and then several boards.
import { UserError } from '#base/user-error.ts';
import { fabricationSheets } from '../gerber/gerber-set.ts';
import type { Artwork, Findings } from '../sheet.ts';
import type { TextFile } from './unpack.ts';

export interface Source {
  /** The path of its telling file. */
  readonly name: string;
  readonly format: Artwork['format'];
  readonly files: readonly TextFile[];
  /** Gerbers come first: they are what was made. */
  readonly rank: number;
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

function gerberSources(all: readonly TextFile[], isChosen: (file: TextFile) => boolean): Source[] {
  const files = all.filter(({ kind }) => kind !== 'kicad' && kind !== 'dxf');
  const gerbers = files.filter(({ kind }) => kind === 'gerber');
  if (gerbers.length === 0) return [];
  const chosen = new Set(gerbers.filter(isChosen).map(({ path }) => path));
  const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);
  const sheets = [...new Set(gerbers.map(({ path }) => folderOf(path)))].flatMap((folder) =>
    fabricationSheets(gerbers.filter(({ path }) => folderOf(path) === folder)),
  );
  const [tops, bottoms] = ['top', 'bottom'].map((role) =>
    sheets.filter(({ claim, file }) => claim?.role === role && !chosen.has(file)).map(({ file }) => file),
  );
  const leads = tops.length >= bottoms.length ? tops : bottoms;
  if (leads.length <= 1)
    return [
      { name: leads.at(0) ?? gerbers[0].path, format: 'gerber', files, rank: leads.length + chosen.size > 0 ? 3 : 0 },
    ];
  const belongs = (path: string, lead: string): boolean =>
    leads.every((other) => sharedLength(path, other) <= sharedLength(path, lead));
  return leads.map((lead) => ({
    name: lead,
    format: 'gerber',
    files: files.filter(({ path }) => belongs(path, lead)),
    rank: 3,
  }));
}

function sourcesOf(files: readonly TextFile[], isChosen: (file: TextFile) => boolean): Source[] {
  const ofKind = (...kinds: TextFile['kind'][]): TextFile[] => files.filter(({ kind }) => kinds.includes(kind));
  const drawings = ofKind('dxf');
  return [
    ...gerberSources(files, isChosen),
    ...ofKind('kicad').map((file): Source => ({ name: file.path, format: 'kicad', files: [file], rank: 2 })),
    ...drawings
      .slice(0, 1)
      .map(({ path }): Source => ({ name: path, format: 'dxf', files: ofKind('dxf', 'excellon', 'stack'), rank: 1 })),
  ].sort((a, b) => b.rank - a.rank);
}

const FORMS = { gerber: 'Gerber files', kicad: 'KiCad board', dxf: 'DXF drawing' };

/** Undefined while the user has to choose. */
export function chooseSource(
  files: readonly TextFile[],
  wanted: string | undefined,
  isChosen: (file: TextFile) => boolean,
  findings: Findings,
): Source | undefined {
  const sources = sourcesOf(files, isChosen);
  const options = sources.map(({ name }) => name);
  if (wanted !== undefined) {
    const matches = sources.filter(({ name }) => name.includes(wanted));
    const source = sources.find(({ name }) => name === wanted) ?? (matches.length === 1 ? matches[0] : undefined);
    if (source) return source;
    throw new UserError(
      'artwork.source',
      `"${wanted}" does not name one board among these files. Choose from: ${options.join(', ')}.`,
    );
  }
  const [best] = sources;
  if (sources.length === 1) return best;
  const ask = { about: 'source', options, flag: '--source NAME' } as const;
  if (sources[1].rank === best.rank) {
    findings.ask({ ...ask, text: `The files hold several boards: ${options.join(', ')}.` });
    return undefined;
  }
  const others = options.slice(1).map((path) => path.replace(/.*\//, ''));
  findings.ask({
    ...ask,
    taken: best.name,
    text: `The copper was read from the ${FORMS[best.format]}, not from ${others.join(' or ')}.`,
  });
  return best;
}
