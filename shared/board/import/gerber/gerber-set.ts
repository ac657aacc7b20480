import { locator } from '../../geometry/locator.ts';
import { ringArea } from '../../geometry/shape.ts';
import { readBoardFacts } from '../../pcb/board-facts.ts';
import { readExcellon } from '../excellon/read-excellon.ts';
import { claimOfFileName, sharedStart, stemOf } from '../files/layer-names.ts';
import { readPlacesFile } from '../files/places-file.ts';
import type { TextFile } from '../files/unpack.ts';
import { once, type Artwork, type Claim, type Drawing, type Sheet } from '../sheet.ts';
import { statedClaim } from './file-function.ts';
import { readJobFile, readStackFile } from './job-file.ts';
import { readGerber } from './read-gerber.ts';

function claimOf({ name, kind, text }: TextFile, projectStart: string, listed?: Claim): Claim | undefined {
  const [stated, named] = [statedClaim(text) ?? listed, claimOfFileName(name, projectStart)];
  if (kind === 'excellon') {
    const plated = /npth|non[-_ ]?plated|unplated|[-_]np\b/i.test(name) ? false : undefined;
    const layers = /[-_]L(\d+)[-_]L(\d+)\.\w+$/i.exec(name);
    const span = layers ? ([Number(layers[1]) - 1, Number(layers[2]) - 1] as const) : undefined;
    return stated?.role === 'drill' ? stated : { role: 'drill', basis: 'stated', plated, span };
  }
  const order = Number(/Layer_Physical_Order=(\d+)/.exec(text.slice(0, 2000))?.[1]);
  if (stated || !named) return stated;
  const negative =
    named.negative === true || (/FilePolarity,Negative/.test(text.slice(0, 2000)) && !named.role.endsWith('mask'));
  return { ...named, ...(order > 0 && { order }), ...(negative && { negative }) };
}

/** Gerber and drill files as sheets. */
export function fabricationSheets(
  files: readonly TextFile[],
  listed?: ReadonlyMap<string, Claim | undefined>,
): Sheet[] {
  const drawn = files.filter(({ kind }) => kind === 'gerber' || kind === 'excellon');
  const projectStart = sharedStart(drawn.map(({ name }) => name));
  return drawn.map((file) => {
    const name = drawn.some((other) => other !== file && other.name === file.name) ? file.path : file.name;
    return {
      name,
      file: file.path,
      claim: claimOf(file, projectStart, listed?.get(file.name)),
      drawing: once(() => (file.kind === 'gerber' ? readGerber : readExcellon)(file.text, name)),
    };
  });
}

/** Field solvers export the substrate as a first region, which hides the copper drawn on it. */
function withBackdropApart(sheet: Sheet): Sheet[] {
  const drawing = sheet.drawing();
  const { marks } = drawing;
  const isArea = marks.every(({ dark, path, width }) => dark && path && width === undefined);
  if (!isArea || marks.length < 2) return [sheet];
  const largest = marks.reduce((a, b) => (Math.abs(ringArea(b.path!)) > Math.abs(ringArea(a.path!)) ? b : a));
  const others = marks.filter((mark) => mark !== largest);
  const holds = locator(largest.rings);
  const isHidden = ([x, y]: readonly number[]): boolean =>
    [-1e-3, 1e-3].some((step) => holds(x + step, y + step) || holds(x + step, y - step));
  if (!others.every(({ path }) => path!.every(isHidden))) return [sheet];
  const name = `${sheet.name}:backdrop`;
  const text = `${sheet.name} is one solid area, since its largest region hides all the others. It was taken as drawn, but that region is probably the substrate.`;
  const part = (kept: Drawing['marks']): (() => Drawing) => once(() => ({ ...drawing, marks: kept }));
  const claim: Claim = sheet.claim?.role === 'bottom' ? sheet.claim : { role: 'top', basis: 'guessed' };
  return [
    { ...sheet, claim, drawing: part(others) },
    {
      name,
      file: sheet.file,
      claim: { ...claim, basis: 'guessed', doubt: { text, instead: 'outline' } },
      drawing: part([largest]),
    },
  ];
}

export const stacksOf = (files: readonly TextFile[]): Artwork['stacks'] =>
  files.flatMap(({ kind, text, name }) => (kind === 'stack' && readStackFile(text, name)) || []);

function nameOf(files: readonly TextFile[]): string {
  const gerbers = files.filter(({ kind }) => kind === 'gerber');
  const start = (gerbers.length > 1 ? sharedStart(gerbers.map(({ name }) => name)) : stemOf(gerbers[0].name)).replace(
    /[-_ .]+$/,
    '',
  );
  const folders = gerbers[0].path
    .split('/')
    .slice(0, -1)
    .map((folder) => folder.replace(/\.zip$/i, ''));
  return (
    [start, ...folders.reverse()].find(
      (name) => !/^(|\.+|copper|gerbers?(files)?|fab|cam\w*|out(put)?s?|plots?)$/i.test(name),
    ) ?? 'board'
  );
}

/** One board's Gerber, drill, job and position files. */
export function readGerberSet(files: readonly TextFile[]): Artwork {
  const jobFiles = files.filter(({ kind }) => kind === 'job');
  const jobs = jobFiles.map(({ text, name }) => readJobFile(text, name));
  const sheets = fabricationSheets(files, new Map(jobs.flatMap(({ claims }) => [...claims])));
  const facts = jobFiles.map(({ text, name }) => readBoardFacts(text, name)).find(Boolean);
  return {
    name: nameOf(files),
    format: 'gerber',
    sheets: sheets.length === 1 && sheets[0].claim?.role !== 'none' ? withBackdropApart(sheets[0]) : sheets,
    stacks: [...stacksOf(files), ...jobs.map(({ stack }) => stack)],
    components: files.flatMap(({ kind, text }) => (kind === 'places' ? readPlacesFile(text) : [])),
    facts,
  };
}
