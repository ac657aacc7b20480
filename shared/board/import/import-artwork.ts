import { throwIfCancelled, type JobControl } from '#base/jobs/job-control.ts';
import { UserError } from '#base/user-error.ts';
import { validate } from '#base/versioned-json.ts';
import { assembleBoard } from './assembly/assemble-board.ts';
import { castSheets, namesFile, sheetsNamed, type Cast } from './assembly/roles.ts';
import { readDxfSet } from './dxf/dxf-set.ts';
import { chooseSource, type Source } from './files/sources.ts';
import { unpack, type TextFile } from './files/unpack.ts';
import { readGerberSet } from './gerber/gerber-set.ts';
import {
  importChoicesSchema,
  type ImportChoices,
  type ImportProgress,
  type ImportRequest,
  type ImportResult,
  type SheetSummary,
} from './import-request.ts';
import { withKicadBeside } from './kicad/beside-gerbers.ts';
import { readKicad } from './kicad/read-kicad.ts';
import { Findings, imageOf, type Artwork } from './sheet.ts';

function nothingToRead(paths: readonly string[]): UserError {
  const names = paths.slice(0, 3).map((path) => path.replace(/.*[/\\]/, '').replace(/\p{Cc}/gu, ' '));
  const among =
    names.length === 0
      ? 'There are no files'
      : `There is no copper artwork in ${names.join(', ')}${paths.length > 3 ? ` or the ${paths.length - 3} other files` : ''}`;
  return new UserError(
    'artwork.none',
    `${among}. Give Gerber files, a .kicad_pcb or a DXF: every CAD program exports one of them.`,
  );
}

function readSource(
  { format, files }: Source,
  all: readonly TextFile[],
  choices: ImportChoices,
  findings: Findings,
): Artwork {
  if (format === 'kicad') return readKicad(files[0].text, files[0].name);
  if (format === 'dxf') return readDxfSet(files, choices, findings);
  const set = withKicadBeside(readGerberSet(files), all, findings);
  // An outline often comes as a drawing beside the Gerbers, and is used if the user names it.
  const drawings = all.filter(({ kind }) => kind === 'dxf');
  if (
    drawings.length === 0 ||
    Object.keys(choices.roles ?? {}).every((typed) => sheetsNamed(set.sheets, typed).length > 0)
  )
    return set;
  const offered = readDxfSet(drawings, choices, findings).sheets.map((sheet) => ({
    ...sheet,
    claim: { role: 'none', basis: 'named' } as const,
  }));
  return { ...set, sheets: [...set.sheets, ...offered] };
}

/** A drill file that cannot be recognised would leave a board without its vias. */
function refuseUnreadDrills(cast: readonly Cast[], ignored: readonly string[]): void {
  const unread = ignored.find((path) => /\.(drl|xln|exc)$/i.test(path) && !/(^|\/)\._/.test(path));
  if (unread && cast.every(({ claim }) => claim?.role !== 'drill'))
    throw new UserError(
      'artwork.invalid',
      `${unread}, line 1: it is not an Excellon drill file. Export it again as Excellon text, or leave it out.`,
    );
}

function summaryOf({ name, role, basis, drawing }: Cast): SheetSummary {
  return { name, role, basis, shape: role === 'none' && basis !== 'guessed' ? [] : imageOf(drawing()) };
}

/** Gerber and drill files, a KiCad board or DXF drawings, loose or zipped, as a board. */
export function importArtwork(
  request: ImportRequest,
  { signal, onUpdate }: JobControl<ImportProgress> = {},
): ImportResult {
  const step = (fraction: number, message: string, sheets?: SheetSummary[]): void => {
    throwIfCancelled(signal);
    onUpdate?.({ fraction, message, sheets });
  };
  const choices = validate(importChoicesSchema, request.choices ?? {}, 'The choice of import options');
  const findings = new Findings();
  const { assumed, questions } = findings;
  step(0, 'Opening the files');
  const { files, ignored } = unpack(request.files);
  if (!files.some(({ kind }) => kind === 'gerber' || kind === 'kicad' || kind === 'dxf'))
    throw nothingToRead([...files.map(({ path }) => path), ...ignored]);
  const isChosen = ({ path }: TextFile): boolean =>
    Object.keys(choices.roles ?? {}).some((typed) => namesFile(typed, path));
  const source = chooseSource(files, choices.source, isChosen, findings);
  if (!source) return { board: null, sheets: [], ignored, assumed, questions, yDown: false };

  const artwork = readSource(source, files, choices, findings);
  const cast = castSheets(artwork.sheets, choices.roles ?? {}, artwork.format === 'dxf', findings);
  step(
    0.1,
    'Reading the layers',
    cast.map(({ name, role, basis }) => ({ name, role, basis, shape: [] })),
  );
  if (artwork.format === 'gerber') refuseUnreadDrills(cast, ignored);
  const sheets = cast.map((sheet, index) => {
    step(0.1 + (0.7 * index) / cast.length, `Reading ${sheet.name}`);
    return summaryOf(sheet);
  });
  step(0.8, 'Finding the outline, holes and ports');
  const board = findings.isBlocked ? null : assembleBoard(artwork, cast, choices, findings);
  const unused = files.filter((file) => !source.files.includes(file)).map(({ path }) => path);
  return { board, sheets, ignored: [...ignored, ...unused], assumed, questions, yDown: artwork.format === 'kicad' };
}
