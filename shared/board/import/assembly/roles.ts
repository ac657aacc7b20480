import { UserError } from '#base/user-error.ts';
import { intersect } from '../../geometry/clipping.ts';
import { ringBounds, shapeArea, type Rect } from '../../geometry/shape.ts';
import { MAX_LAYERS } from '../../pcb/pcb.ts';
import { GROUND_ORDER } from '../files/layer-names.ts';
import { ROLES, type Role, type SheetSummary } from '../import-request.ts';
import { rectHolds } from '../ink/nest.ts';
import { imageOf, type Findings, type Sheet } from '../sheet.ts';
import { closedRings } from './outline.ts';

export interface Cast extends Sheet {
  readonly role: Role;
  readonly basis: SheetSummary['basis'];
}

type Casting = Map<Sheet, Pick<Cast, 'role' | 'basis'>>;

export const isCopper = (role: Role): boolean => /^(top|inner\d|bottom)$/.test(role);

/** Whether what the user typed is that file: its name, with as many of its folders as they like. */
export const namesFile = (typed: string, path: string): boolean =>
  `/${path}`.toLowerCase().endsWith(`/${typed.replaceAll('\\', '/').replace(/^\.?\//, '')}`.toLowerCase());

export function sheetsNamed(sheets: readonly Sheet[], typed: string): Sheet[] {
  const tests = [
    ({ name }: Sheet) => name === typed,
    ({ name }: Sheet) => name.toLowerCase() === typed.toLowerCase(),
    ({ file }: Sheet) => namesFile(typed, file),
    ({ name }: Sheet) => name.toLowerCase().endsWith(`:${typed.toLowerCase()}`),
    ({ file }: Sheet) => namesFile(typed, file.replace(/\.[^./]*$/, '')),
  ];
  return tests.map((test) => sheets.filter(test)).find((found) => found.length > 0) ?? [];
}

const isBlank = (sheet: Sheet): boolean => sheet.drawing().marks.length === 0 && !sheet.drawing().unfit;
const areaOf = (sheet: Sheet): number => shapeArea(imageOf(sheet.drawing()));
const boundsOf = (sheets: readonly Sheet[]): Rect =>
  ringBounds(sheets.flatMap((sheet) => sheet.drawing().marks.flatMap(({ rings }) => rings.flat())));
const withRole = (casting: Casting, test: (role: Role) => boolean): Sheet[] =>
  [...casting].flatMap(([sheet, { role }]) => (test(role) ? sheet : []));

/** A set may offer an outline in a keep-out file, on several mechanical layers, or under no telling name at all. */
function castOutline(sheets: readonly Sheet[], casting: Casting, isDrawing: boolean): void {
  const open = sheets.filter((sheet) => !casting.has(sheet));
  const claiming = (role?: string): Sheet[] => open.filter(({ claim }) => claim?.role === role);
  const [named, mechanical] = [
    claiming('outline').sort((a, b) => Number(b.claim!.basis === 'stated') - Number(a.claim!.basis === 'stated')),
    claiming('mechanical'),
  ];
  for (const sheet of [...named, ...mechanical]) casting.set(sheet, { role: 'none', basis: sheet.claim!.basis });
  if (withRole(casting, (role) => role === 'outline').length > 0) return;
  const surrounds = (sheet: Sheet): boolean => {
    const known = [...withRole(casting, isCopper), ...claiming('copper'), ...claiming('inner')];
    const copper = known.length > 0 ? known : claiming(undefined).filter((other) => other !== sheet);
    const [x0, y0, x1, y1] = boundsOf(copper);
    return (
      copper.length > 0 &&
      closedRings(sheet.drawing()).rings.some((ring) =>
        rectHolds(ringBounds(ring), [x0, y0, x1, y1], 0.05 * Math.max(x1 - x0, y1 - y0)),
      )
    );
  };
  const isLines = (sheet: Sheet): boolean =>
    isDrawing
      ? sheet.drawing().marks.length === 1
      : sheet.drawing().marks.every(({ path, width = Infinity }) => path && width <= 0.5);
  const drawn = named.filter((sheet) => !isBlank(sheet));
  const best =
    (drawn.length === 1 && mechanical.length === 0 ? drawn[0] : undefined) ??
    [...drawn, ...mechanical].find(surrounds) ??
    drawn.at(0) ??
    claiming(undefined).find((sheet) => isLines(sheet) && surrounds(sheet));
  if (best) casting.set(best, { role: 'outline', basis: named.includes(best) ? best.claim!.basis : 'guessed' });
}

/** Gives a side to copper whose name has none. False if that is too open to guess. */
function castCopper(sheets: readonly Sheet[], casting: Casting, isDrawing: boolean): boolean {
  const open = (): Sheet[] => sheets.filter((sheet) => !casting.has(sheet));
  const lacks = (side: Role): boolean => withRole(casting, (role) => role === side).length === 0;
  const guess = (sheet: Sheet | undefined, role: Role): void =>
    void (sheet && casting.set(sheet, { role, basis: 'guessed' }));
  for (const sheet of open()) if (!sheet.claim && isBlank(sheet)) casting.set(sheet, { role: 'none', basis: 'stated' });
  const ordered = open()
    .filter(({ claim }) => claim?.role === 'copper' && claim.order !== undefined)
    .sort((a, b) => a.claim!.order! - b.claim!.order!);
  const sideless = open().filter(({ claim }) => claim?.role === 'copper' && claim.order === undefined);
  const unnamed = open().filter(({ claim }) => !claim);
  if (isDrawing) for (const sheet of sideless) guess(sheet, 'top');
  if (lacks('top') && ordered.length > 0 && ordered[0].claim!.order !== GROUND_ORDER) guess(ordered.shift(), 'top');
  if (lacks('top')) {
    const rest = (!isDrawing && sideless.length > 0 ? sideless : unnamed).sort((a, b) => areaOf(a) - areaOf(b));
    if (rest.length > (lacks('bottom') && ordered.length === 0 ? 2 : 1)) return false;
    guess(rest.at(0), 'top');
    guess(rest.at(1), 'bottom');
  }
  if (lacks('bottom') && ordered.length > 0) {
    const last = ordered.pop()!;
    const covers = (top: Sheet): boolean =>
      shapeArea(intersect(imageOf(top.drawing()), imageOf(last.drawing()))) > 1e-3;
    const isBeside =
      isDrawing && last.claim!.order === GROUND_ORDER && !withRole(casting, (role) => role === 'top').some(covers);
    guess(last, isBeside ? 'top' : 'bottom');
  }
  const inner = [...open().filter(({ claim }) => claim?.role === 'inner'), ...ordered].sort(
    (a, b) => (a.claim!.order ?? 0) - (b.claim!.order ?? 0),
  );
  const free = ROLES.filter((role) => role.startsWith('inner') && lacks(role));
  if (inner.length > free.length)
    throw new UserError(
      'artwork.limit',
      `The board has over ${MAX_LAYERS} copper layers, which is the limit. Leave out those below its ground, as with --layer "${inner.at(-1)!.name}=none".`,
    );
  inner.forEach((sheet, index) => casting.set(sheet, { role: free[index], basis: sheet.claim!.basis }));
  return true;
}

const WORDS: Partial<Record<Role, string>> = {
  none: 'no part of the board, and left out',
  outline: 'the outline',
  drill: 'drill holes',
};

/** Each sheet's role: the user's word first, then the file's own, then its name, then a guess that is put to the user. */
export function castSheets(
  sheets: readonly Sheet[],
  chosen: Readonly<Record<string, Role>>,
  isDrawing: boolean,
  findings: Findings,
): Cast[] {
  const casting: Casting = new Map();
  for (const [typed, role] of Object.entries(chosen)) {
    const named = sheetsNamed(sheets, typed);
    if (named.length === 0)
      throw new UserError(
        'artwork.layer',
        `There is no file or layer "${typed}". Choose from: ${sheets.map(({ name }) => name).join(', ')}.`,
      );
    for (const sheet of named) casting.set(sheet, { role, basis: 'chosen' });
  }
  const taken = new Set([...casting.values()].map(({ role }) => role));
  for (const sheet of sheets.filter((each) => !casting.has(each))) {
    const role = ROLES.find((known) => known === sheet.claim?.role && known !== 'outline');
    // A Gerber file is a whole layer, so the one that the user names takes the place of the one that was found.
    const isReplaced =
      role && taken.has(role) && role !== 'drill' && role !== 'none' && !isDrawing && !sheet.claim!.doubt;
    if (role) casting.set(sheet, isReplaced ? { role: 'none', basis: 'guessed' } : { role, basis: sheet.claim!.basis });
  }
  castOutline(sheets, casting, isDrawing);
  const isSettled = castCopper(sheets, casting, isDrawing);

  return sheets.map((sheet) => {
    const { role, basis } = casting.get(sheet) ?? { role: 'none', basis: 'guessed' };
    const { name, claim } = sheet;
    if (basis === 'guessed') {
      const isOpen = !isSettled && !casting.has(sheet);
      const guessed = `${name} was taken as ${WORDS[role] ?? `the ${role.replace('-', ' ')}${isCopper(role) ? ' copper' : ''}`}.`;
      findings.ask({
        about: 'role',
        sheet: name,
        text: isOpen ? `Nothing says which layer ${name} is.` : (claim?.doubt?.text ?? guessed),
        options: ROLES,
        ...(!isOpen && { taken: role }),
        flag: `--layer "${name}=${claim?.doubt?.instead ?? 'ROLE'}"`,
      });
    }
    return { ...sheet, role, basis };
  });
}
