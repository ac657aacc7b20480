import { counted } from '#base/message-words.ts';
import { UserError } from '#base/user-error.ts';
import { locator, neighbourhood } from '../../geometry/locator.ts';
import { distanceBetween, stepped, unitStep } from '../../geometry/rays.ts';
import {
  nearestEdgePoint,
  ringArea,
  ringBounds,
  ringsOf,
  roundMm,
  shapeBounds,
  type Vertex,
} from '../../geometry/shape.ts';
import type { Via } from '../../pcb/pcb.ts';
import { LIMITS } from '../limits.ts';
import { once, shown, type Drawing, type Findings, type Hole, type Mark } from '../sheet.ts';
import type { Shapes } from './copper.ts';
import type { Cast } from './roles.ts';

/** Drill files in inches round to 25 micrometres at worst. */
const ON_PAD_MM = 0.04;
const SAMPLES = 40;
const NO_SHIFT: Vertex = [0, 0];

/** A hole that is drawn: a flash, a stroke, or a round outline. */
function holesOfMark({ rings, path, width, at }: Mark): Hole[] {
  if (path && width) return path.slice(1).map((to, index) => ({ at: path[index], to, diameter: width }));
  if (at && width) return [{ at, diameter: width }];
  return rings.slice(0, 1).map((ring) => {
    const [x0, y0, x1, y1] = ringBounds(ring);
    const [centre, spare] = [[(x0 + x1) / 2, (y0 + y1) / 2] as const, (x1 - x0 - (y1 - y0)) / 2];
    if (Math.abs(spare) < 0.02) return { at: centre, diameter: Math.sqrt((4 * Math.abs(ringArea(ring))) / Math.PI) };
    const along: Vertex = spare > 0 ? [1, 0] : [0, 1];
    return {
      at: stepped(centre, along, -spare),
      to: stepped(centre, along, spare),
      diameter: Math.min(x1 - x0, y1 - y0),
    };
  });
}

const readingsOf = ({ readings, marks }: Drawing): readonly (readonly Hole[])[] =>
  readings ?? [marks.flatMap(holesOfMark)];

const shifted = ([x, y]: Vertex, [dx, dy]: Vertex): Vertex => [x + dx, y + dy];

/** The number format and the origin that put the holes in their pads. */
function register(
  readings: readonly (readonly Hole[])[],
  { outline, layers }: Shapes,
): { reading: number; shift: Vertex } {
  const pads = layers.flatMap(({ sheets }) =>
    sheets.flatMap((sheet) => sheet.drawing().marks.flatMap(({ at }) => (at ? [at] : []))),
  );
  const padsNear = neighbourhood(pads, (at) => at, ON_PAD_MM);
  const onBoard = locator(outline.map(({ outer }) => outer));
  const onCopper = once(() => layers.map(({ copper }) => locator(ringsOf(copper))));
  const [x0, y0, x1, y1] = shapeBounds(outline);
  const corners: Vertex[] = [
    [x0, y0],
    [x0, y1],
    [x1, y0],
    [x1, y1],
    [(x0 + x1) / 2, (y0 + y1) / 2],
  ];
  const samples = readings.map((all) => {
    const holes = all.some(({ plated }) => plated !== false) ? all.filter(({ plated }) => plated !== false) : all;
    return holes.filter((_, index) => index % Math.ceil(holes.length / SAMPLES) === 0);
  });
  const share = (reading: number, shift: Vertex, test: (at: Vertex) => boolean): number =>
    samples[reading].filter(({ at }) => test(shifted(at, shift))).length / (samples[reading].length || 1);
  const inPad = (at: Vertex): boolean => padsNear(at).length > 0;
  const inCopper = (at: Vertex): boolean =>
    onCopper().filter((holds) => holds(...at)).length >=
    Math.min(2, layers.filter(({ copper }) => copper.length > 0).length);
  const asGiven = { reading: 0, shift: NO_SHIFT };
  if (share(0, NO_SHIFT, inPad) >= 0.5) return asGiven;

  const likely = [NO_SHIFT, ...corners].flatMap((shift) => readings.map((_, reading) => ({ reading, shift })));
  const exact = ({ reading, shift }: typeof asGiven): typeof asGiven => {
    const { at } = samples[reading].find((hole) => inPad(shifted(hole.at, shift)))!;
    const [pad] = padsNear(shifted(at, shift));
    return { reading, shift: shift === NO_SHIFT ? shift : [pad[0] - at[0], pad[1] - at[1]] };
  };
  const plain = likely.find(({ reading, shift }) => share(reading, shift, inPad) >= 0.8 && isSpread(samples[reading]));
  if (plain) return exact(plain);
  const seemsRight = share(0, NO_SHIFT, (at) => onBoard(...at)) >= 0.9;
  if (seemsRight && samples[0].every(({ plated }) => plated === false)) return asGiven;
  if (!seemsRight || (samples[0].length >= 3 && share(0, NO_SHIFT, inCopper) < 1)) {
    for (const [reading, holes] of samples.entries()) {
      if (holes.length === 0 || !isSpread(holes)) continue;
      const fits = holes
        .slice(0, 2)
        .flatMap(({ at }) =>
          pads
            .slice(0, 20_000)
            .map(([x, y]) => ({ reading, shift: [x - at[0], y - at[1]] as Vertex }))
            .filter(
              ({ shift }) =>
                holes.slice(-2).some((hole) => hole.at !== at && inPad(shifted(hole.at, shift))) || holes.length === 1,
            )
            .map((fit) => ({ ...fit, share: share(reading, fit.shift, inPad) }))
            .filter((fit) => fit.share >= 0.8),
        )
        .sort((a, b) => b.share - a.share);
      const rivals = fits.filter(
        (fit) => fit.share === fits[0].share && distanceBetween(fit.shift, fits[0].shift) > 2 * ON_PAD_MM,
      );
      if (fits.length > 0 && rivals.length === 0) return fits[0];
    }
  }
  return seemsRight
    ? asGiven
    : (likely.find(({ reading, shift }) => share(reading, shift, inCopper) === 1 && isSpread(samples[reading])) ??
        asGiven);
}

/** A wrong number format can heap all the holes on one spot. */
const isSpread = (holes: readonly Hole[]): boolean =>
  holes.length < 2 || holes.some(({ at, diameter }) => distanceBetween(at, holes[0].at) > diameter);

/** A plated slot is a row of holes that touch. */
function alongSlot({ at, to, diameter }: Hole): Vertex[] {
  if (!to) return [at];
  const length = distanceBetween(at, to);
  const steps = Math.min(1000, Math.ceil(length / diameter));
  return Array.from({ length: steps + 1 }, (_, step) => stepped(at, unitStep(at, to), (length * step) / (steps || 1)));
}

/** The plated holes, and how far the drill files' origin lay from the artwork's. `depths` are the layers' places in the board as made. */
export function readDrills(
  sheets: readonly Cast[],
  shapes: Shapes,
  depths: readonly number[],
  isRegistered: boolean,
  findings: Findings,
): { vias: Via[]; shift: Vertex } {
  const each = sheets.map((sheet) =>
    readingsOf(sheet.drawing()).map((holes) =>
      holes
        .filter(({ diameter }) => diameter > 0.002)
        .map((hole) => ({ ...hole, plated: hole.plated ?? sheet.claim?.plated, span: hole.span ?? sheet.claim?.span })),
    ),
  );
  const readings = Array.from({ length: Math.max(1, ...each.map(({ length }) => length)) }, (_, at) =>
    each.flatMap((own) => own[at] ?? own[0]),
  );
  if (readings.every((holes) => holes.length === 0)) return { vias: [], shift: NO_SHIFT };
  const { reading, shift } = isRegistered ? { reading: 0, shift: NO_SHIFT } : register(readings, shapes);
  const names = sheets.map(({ name }) => name).join(' and ');
  if (reading > 0)
    findings.assume('drill', `The numbers in ${names} were read in the format that puts the holes in their pads.`);
  if (shift !== NO_SHIFT)
    findings.assume(
      'drill',
      `The holes of ${names} count from another origin, and were moved by (${shift.map(shown).join(', ')}) mm onto their pads.`,
    );

  const onBoard = locator(ringsOf(shapes.outline));
  const onCopper = once(() => shapes.layers.map(({ copper }) => locator(ringsOf(copper))));
  const vias = new Map<string, Via>();
  const left = { off: 0, bare: 0, slots: 0 };
  for (const hole of readings[reading]) {
    const [x, y] = shifted(hole.at, shift);
    if (!onBoard(x, y) && nearestEdgePoint(shapes.outline, x, y).distanceMm > hole.diameter / 2) left.off++;
    else if (!(hole.plated ?? (isRegistered || onCopper().some((holds) => holds(x, y))))) left.bare++;
    else {
      const { span: made } = hole;
      const reached = [...depths.keys()].filter(
        (layer) => !made || (depths[layer] >= made[0] && depths[layer] <= made[1]),
      );
      const isThrough = reached.length === depths.length;
      if (!isThrough && reached.length < 2) continue;
      if (hole.to) left.slots++;
      for (const at of alongSlot(hole).map((point) => shifted(point, shift).map(roundMm))) {
        const via: Via = {
          x: at[0],
          y: at[1],
          diameter: roundMm(hole.diameter),
          ...(!isThrough && { span: [reached[0], reached.at(-1)!] as const }),
        };
        vias.set(JSON.stringify(via), via);
      }
      if (vias.size > LIMITS.holes)
        throw new UserError(
          'artwork.limit',
          `${names} has over ${LIMITS.holes} holes, which is the limit. Export only the part that matters.`,
        );
    }
  }
  if (left.off === readings[reading].length)
    throw new UserError(
      'artwork.drill-origin',
      `The holes of ${names} lie off the board, and no shift puts them in its pads. Export them from the same origin as the copper, or leave them out with --layer "${sheets[0].name}=none".`,
    );
  if (left.off > 0)
    findings.assume('drill', `${counted(left.off, 'hole')} off the board ${left.off === 1 ? 'was' : 'were'} left out.`);
  if (left.bare > 0)
    findings.assume('drill', `${counted(left.bare, 'unplated hole')} ${left.bare === 1 ? 'was' : 'were'} left filled.`);
  if (left.slots > 0) findings.assume('drill', 'Each plated slot was taken as a row of plated holes.');
  return { vias: [...vias.values()], shift };
}
