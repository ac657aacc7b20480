import { UserError } from '#base/user-error.ts';
import { fillRings, intersect, paint, subtract, unite } from '../../geometry/clipping.ts';
import { locator } from '../../geometry/locator.ts';
import { ringArea, ringsOf, shapeArea, shapeBounds, type Polygon, type Shape } from '../../geometry/shape.ts';
import { ROLES, type Role } from '../import-request.ts';

import { SEAM_MM, seamPatches } from '../../geometry/seams.ts';
import { thinOut } from '../ink/thin-out.ts';
import { imageOf, shown, type Findings } from '../sheet.ts';
import { assumedOutline, findOutline, withoutOutline } from './outline.ts';
import { isCopper, type Cast } from './roles.ts';

export interface ReadLayer {
  readonly sheets: readonly Cast[];
  readonly copper: Shape;
}

export interface Shapes {
  readonly outline: Shape;
  /** From the top down. */
  readonly layers: readonly ReadLayer[];
  readonly openings: { readonly top?: Shape; readonly bottom?: Shape };
}

/** Less than this beyond the edge is only a pad or a pour that was drawn generously. */
const SPILL_SHARE = 0.002;

function pictureOf(sheet: Cast, outline: Shape | undefined, findings: Findings): Shape {
  const drawing = sheet.drawing();
  const marks = outline ? withoutOutline(drawing.marks, outline) : drawing.marks;
  if (marks === drawing.marks) return imageOf(drawing);
  if (isCopper(sheet.role))
    findings.assume('copper', `${sheet.name} has the outline drawn on it, which was not taken as copper.`);
  return paint(marks);
}

const joined = (shapes: readonly Shape[]): Shape => (shapes.length === 1 ? shapes[0] : unite(...shapes));

/** What has all its corners within a convex outline needs no arithmetic. */
function clipped(shape: Shape, outline: Shape): Shape {
  const [{ outer, holes }] = outline;
  const turnsLeft = outer.every((corner, at) => ringArea([outer.at(at - 2)!, outer.at(at - 1)!, corner]) >= 0);
  if (outline.length > 1 || holes.length > 0 || !turnsLeft) return intersect(shape, outline);
  const holds = locator([outer]);
  return shape.every((piece) => piece.outer.every(([x, y]) => holds(x, y))) ? shape : intersect(shape, outline);
}

function openingsOf(sheet: Cast, picture: Shape, outline: Shape): Shape {
  // Many programs call a file of openings "positive", so that is believed only of a coat with windows in it.
  const isCoat =
    sheet.claim?.negative === false &&
    picture.some(({ holes }) => holes.length > 0) &&
    shapeArea(picture) > 0.6 * shapeArea(outline);
  return isCoat || sheet.drawing().negative ? subtract(outline, picture) : picture;
}

/** The outline, and the copper and mask openings within it. Our own exports list their `exactRoles`, and are taken vertex for vertex. */
export function readShapes(cast: readonly Cast[], exactRoles: readonly Role[] | undefined, findings: Findings): Shapes {
  const playing = (role: Role): Cast[] => cast.filter((sheet) => sheet.role === role);
  const copperSheets = cast.filter(({ role }) => isCopper(role));
  for (const sheet of copperSheets) {
    const { unfit, notes = [] } = sheet.drawing();
    if (unfit) throw unfit;
    for (const note of notes) findings.assume('copper', note);
  }
  const drawings = copperSheets.map((sheet) => sheet.drawing());
  const drawn = exactRoles
    ? joined(playing('outline').map((sheet) => findOutline([sheet], [], findings) ?? []))
    : findOutline(playing('outline'), drawings, findings);
  const pictures = new Map(copperSheets.map((sheet) => [sheet, pictureOf(sheet, drawn, findings)]));
  const everything = [...pictures.values()].flat();
  if (everything.length === 0 && !copperSheets.some(({ claim }) => claim?.negative)) {
    const names = (copperSheets.length > 0 ? copperSheets : cast).map(({ name }) => name).join(', ');
    throw new UserError(
      'artwork.no-copper',
      `There is no copper in ${names}. Add the copper layers' files, or name one with --layer NAME=top.`,
    );
  }
  const outline = drawn?.length ? drawn : assumedOutline(shapeBounds(everything), findings);
  const finished = (shape: Shape): Shape => clipped(exactRoles ? shape : thinOut(shape), outline);

  const onBoard = locator(ringsOf(outline));

  function copperOf(sheet: Cast): Shape {
    const picture = pictures.get(sheet)!;
    if (sheet.drawing().negative || (sheet.claim?.negative && !sheet.claim.role.endsWith('mask'))) {
      findings.assume('copper', `${sheet.name} is a negative: there is copper wherever it draws nothing.`);
      return finished(subtract(outline, picture));
    }
    const patches = exactRoles ? [] : seamPatches(picture);
    if (patches.length > 0)
      findings.assume(
        'copper',
        `Seams under ${1000 * SEAM_MM} micrometres wide in ${sheet.name} were closed, as etching would not open them.`,
      );
    const copper = finished(patches.length > 0 ? fillRings([...ringsOf(picture), ...patches]) : picture);
    const [drawnMm2, keptMm2] = [shapeArea(picture), shapeArea(copper)];
    if (drawnMm2 > 0 && keptMm2 === 0)
      throw new UserError(
        'artwork.off-board',
        `All the copper of ${sheet.name} lies outside the outline. Export every layer from the same origin, or leave the outline out with --layer NAME=none.`,
      );
    const isOff = ({ outer }: Polygon): boolean => !outer.some(([x, y]) => onBoard(x, y));
    const losesPiece = picture.some(isOff);
    if (drawnMm2 - keptMm2 > (losesPiece ? 0.01 : SPILL_SHARE * drawnMm2))
      findings.assume(
        'copper',
        `${shown(drawnMm2 - keptMm2)} mm2 of the copper of ${sheet.name} lies outside the outline, and was cut off.`,
      );
    if (drawnMm2 === 0 && !exactRoles)
      findings.assume('copper', `${sheet.name} is empty, so the ${sheet.role} layer has no copper.`);
    return copper;
  }

  const roles = exactRoles ?? ROLES.filter((role) => role === 'top' || (isCopper(role) && playing(role).length > 0));
  if (!exactRoles && playing('top').length === 0)
    findings.assume('copper', 'There is no file for the top copper, so that side was left bare.');
  const mask = (side: 'top' | 'bottom'): Shapes['openings'] => {
    const sheets = playing(`${side}-mask`);
    if (sheets.length === 0) return {};
    const openings = finished(
      joined(sheets.map((sheet) => openingsOf(sheet, pictureOf(sheet, drawn, findings), outline))),
    );
    return !exactRoles && shapeArea(openings) > 0.9999 * shapeArea(outline) ? {} : { [side]: openings };
  };
  return {
    outline,
    layers: roles.map((role) => ({ sheets: playing(role), copper: joined(playing(role).map(copperOf)) })),
    openings: { ...mask('top'), ...mask('bottom') },
  };
}
