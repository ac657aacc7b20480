import { paint } from '../../geometry/clipping.ts';
import { ringArea, ringBounds, ringsOf, shapeArea } from '../../geometry/shape.ts';
import { readBoardFacts } from '../../pcb/board-facts.ts';
import { claimOfFileName, claimOfWords, sharedStart, stemOf } from '../files/layer-names.ts';
import type { TextFile } from '../files/unpack.ts';
import { fabricationSheets, stacksOf } from '../gerber/gerber-set.ts';
import { DRAWING_UNITS, type ImportChoices } from '../import-request.ts';
import { rectHolds } from '../ink/nest.ts';
import { Place } from '../limits.ts';
import { once, shown, type Artwork, type Claim, type Findings, type Sheet } from '../sheet.ts';
import { figuresOf, type Figure } from './entities.ts';
import { layerDrawing } from './layer-drawing.ts';
import { numbersOf, parseDxf, type DxfFile } from './records.ts';

const UNITS_MM = { mm: 1, inch: 25.4, mil: 0.0254, metres: 1000, micrometres: 0.001 };
/** By $INSUNITS. */
const STATED_MM: Partial<Record<string, number>> = {
  1: 25.4,
  2: 304.8,
  4: 1,
  5: 10,
  6: 1000,
  8: 25.4e-6,
  9: 0.0254,
  12: 1e-6,
  13: 0.001,
  14: 100,
};
const [SMALLEST_MM, LARGEST_MM] = [6, 600];

/** The drawing's larger side, in its own unit. */
function extentOf({ entities, blocks }: DxfFile): number {
  const drawn = entities.filter(({ type }) => type !== 'INSERT' && type !== 'VIEWPORT');
  const records = (drawn.length > 0 ? drawn : [...blocks.values()].flatMap(({ members }) => members)).flatMap(
    (record) => (record.members.length > 0 ? record.members : record),
  );
  const points = records.flatMap((record) => {
    const radius = /^(CIRCLE|ARC)$/.test(record.type) ? (numbersOf(record, 40).at(0) ?? 0) : 0;
    return (record.type === 'ELLIPSE' ? [10] : [10, 11]).flatMap((code) => {
      const ys = numbersOf(record, code + 10);
      const own = numbersOf(record, code)
        .map((x, at) => [x, ys[at]] as const)
        .slice(record.type === 'HATCH' && code === 10 ? 1 : 0);
      return own.flatMap(([x, y]) => [[x - radius, y - radius] as const, [x + radius, y + radius] as const]);
    });
  });
  const [x0, y0, x1, y1] = ringBounds(points);
  return Math.max(x1 - x0, y1 - y0, 0);
}

/** One unit serves all the drawings that state none, so that their layers agree. */
function unitsOf(drawings: readonly DxfFile[], isOwn: boolean, { unit }: ImportChoices, findings: Findings): number[] {
  if (unit) return drawings.map(() => UNITS_MM[unit]);
  const extents = drawings.map(extentOf);
  const stated = drawings.map(({ header }, index) => {
    const mm = STATED_MM[header[header.findIndex(([, name]) => name === '$INSUNITS') + 1]?.[1]];
    // Templates state inches or metres, whatever is then drawn in them.
    return mm && (isOwn || mm === 1 || extents[index] * mm <= LARGEST_MM) ? mm : undefined;
  });
  if (!stated.includes(undefined)) return stated as number[];
  const extent = Math.max(...extents.filter((_, index) => !stated[index]));
  const [name, mm] = Object.entries(UNITS_MM).find(
    ([, each]) => extent * each >= SMALLEST_MM && extent * each <= LARGEST_MM,
  ) ?? ['mm', 1];
  findings.ask({
    about: 'unit',
    text: `The drawing states no unit that suits a board, so it was read in ${name === 'inch' ? 'inches' : name}, which makes it ${shown(extent * mm)} mm across.`,
    options: DRAWING_UNITS,
    taken: name,
    flag: `--unit ${DRAWING_UNITS.join('|')}`,
  });
  return stated.map((each) => each ?? mm);
}

/** A field solver's drawing may keep a patch and its ground on one layer, each at its own height. From the top down. */
function levelsOf(figures: readonly Figure[]): Figure[][] {
  const levels: Figure[][] = [];
  for (const figure of figures.toSorted((a, b) => b.z - a.z)) {
    // The two faces of thick copper are one level.
    if (levels.at(-1)?.[0] && levels.at(-1)![0].z - figure.z < 0.09) levels.at(-1)!.push(figure);
    else levels.push([figure]);
  }
  return levels;
}

/**
 * On a layer whose name gives no side, a rectangle round the rest may be a plane with slots, or the board or its ground
 * with the copper drawn on it. A feed that runs to its edge speaks for the latter.
 */
function withFrameApart(sheet: Sheet, hasOutline: boolean, { roles = {} }: ImportChoices): Sheet[] {
  const drawing = sheet.drawing();
  const [frame, ...rest] = drawing.marks;
  if (rest.length === 0 || frame.rings.length !== 1 || !frame.path || rest[0].dark) return [sheet];
  const [bounds, within] = [ringBounds(frame.rings[0]), ringBounds(rest.flatMap(({ rings }) => rings.flat()))];
  const frameMm2 = ringArea(frame.rings[0]);
  if (frameMm2 < 0.95 * (bounds[2] - bounds[0]) * (bounds[3] - bounds[1]) || !rectHolds(bounds, within)) return [sheet];
  const inner = paint(
    rest.map((mark) => ({ ...mark, dark: mark.path && mark.width === undefined ? !mark.dark : true })),
  );
  // Small holes alone make it a piece of copper.
  if (shapeArea(inner) < 0.03 * frameMm2) return [sheet];
  const name = `${sheet.name}:frame`;
  const apart = hasOutline ? 'bottom' : 'outline';
  const likely = rectHolds(bounds, within, -0.01) ? 'top' : apart;
  const role = Object.entries(roles).find(([typed]) => typed.toLowerCase() === name.toLowerCase())?.[1] ?? likely;
  const readings = [
    `the ${hasOutline ? 'ground' : 'outline'} with the copper drawn on it`,
    'copper with the rest cut out of it',
  ];
  const text = `The rectangle round ${sheet.name} was taken as ${(likely === 'top' ? readings.reverse() : readings).join(', not as ')}.`;
  const claim: Claim = { role: likely, basis: 'guessed', doubt: { text, instead: likely === 'top' ? apart : 'top' } };
  const copper = { ...drawing, marks: [{ dark: true, rings: ringsOf(inner) }] };
  return [
    { ...sheet, claim: { role: 'top', basis: 'guessed' }, drawing: () => (role === 'top' ? drawing : copper) },
    { name, file: sheet.file, claim, drawing: once(() => (role === 'top' ? drawing : { marks: [frame] })) },
  ];
}

function sheetsOf(
  file: TextFile,
  drawing: DxfFile,
  unitMm: number,
  fileClaim: Claim | undefined,
  prefix: string,
): Sheet[] {
  const layers = new Map<string, Figure[]>();
  for (const figure of figuresOf(drawing, unitMm, new Place(file.name)))
    if (!layers.get(figure.layer)?.push(figure)) layers.set(figure.layer, [figure]);
  return [...layers].flatMap(([layer, figures]) => {
    // The only layer of the only drawing is the copper, though it be called "Board".
    const called = claimOfWords(layer);
    const own = layers.size === 1 && !prefix && /^(outline|mechanical)$/.test(called?.role ?? '') ? undefined : called;
    const isSideless = !own || (own.role === 'copper' && own.order === undefined);
    const named =
      isSideless && fileClaim && fileClaim.role !== 'copper' && (prefix || layers.size === 1) ? fileClaim : own;
    const levels = isSideless && named === own ? levelsOf(figures) : [figures];
    return levels.map((level, index): Sheet => {
      const claim: Claim | undefined = drawing.hidden.has(layer)
        ? { role: 'none', basis: 'guessed' }
        : levels.length > 1
          ? { role: 'copper', basis: 'guessed', order: index + 1 }
          : named;
      const name = prefix + layer.replace(/\p{Cc}/gu, ' ') + (levels.length > 1 ? `@${shown(level[0].z)}` : '');
      return { name, file: file.path, claim, drawing: once(() => layerDrawing(level, file.name)) };
    });
  });
}

/** One or more drawings of a board, with any drill files beside them. */
export function readDxfSet(files: readonly TextFile[], choices: ImportChoices, findings: Findings): Artwork {
  const dxfs = files.filter(({ kind }) => kind === 'dxf');
  const drawings = dxfs.map(({ text, name }) => parseDxf(text, new Place(name)));
  const facts = dxfs.length === 1 ? readBoardFacts(dxfs[0].text, dxfs[0].name) : undefined;
  const units = unitsOf(drawings, facts !== undefined, choices, findings);
  const projectStart = sharedStart(dxfs.map(({ name }) => name));
  const sheets = dxfs.flatMap((file, index) => {
    const claim = claimOfFileName(file.name, projectStart);
    const isTelling = dxfs.length > 1 || claim?.role === 'top' || claim?.role === 'bottom';
    return sheetsOf(
      file,
      drawings[index],
      units[index],
      isTelling ? claim : undefined,
      dxfs.length > 1 ? `${file.name}:` : '',
    );
  });
  if (sheets.length === 0)
    throw new Place(dxfs[0].name).fault('invalid', 'it draws nothing', 'Select the copper, and export it again.');
  const copper = sheets.filter(
    ({ claim }) => claim?.role !== 'none' && claim?.role !== 'outline' && claim?.role !== 'drill',
  );
  const lone =
    copper.length === 1 && (copper[0].claim?.role ?? 'copper') === 'copper' && !copper[0].claim?.order
      ? copper[0]
      : undefined;
  const hasOutline = sheets.some(({ claim }) => claim?.role === 'outline');
  return {
    name: projectStart.slice(0, -1) || stemOf(dxfs[0].name),
    format: 'dxf',
    sheets: [
      ...sheets.flatMap((sheet) => (sheet === lone ? withFrameApart(sheet, hasOutline, choices) : sheet)),
      ...fabricationSheets(files),
    ],
    stacks: stacksOf(files),
    components: [],
    facts,
  };
}
