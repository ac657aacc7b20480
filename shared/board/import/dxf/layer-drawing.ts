import { counted } from '#base/message-words.ts';
import { paint } from '../../geometry/clipping.ts';
import { distanceBetween } from '../../geometry/rays.ts';
import { ringArea, ringsOf } from '../../geometry/shape.ts';
import { chain } from '../ink/chain.ts';
import { distinctRings, nestedMarks } from '../ink/nest.ts';
import { Place } from '../limits.ts';
import { shown, type Drawing, type Hole, type Mark } from '../sheet.ts';
import { isClosedPath, type Figure } from './entities.ts';

/** Ends this near are meant to meet. */
const GAP_MM = 0.05;

/** A layer's outlines as areas. A drawing says where edges are, and never which side is copper. */
export function layerDrawing(figures: readonly Figure[], file: string): Drawing {
  const place = new Place(file);
  const lines = figures.flatMap((figure) => figure.lines ?? []);
  const open = lines.filter((path) => !isClosedPath(path));
  const { rings: chained, loose, widestGapMm, tangles } = chain(open, GAP_MM);
  const circles = figures.flatMap(({ circle }) => circle ?? []);
  const hatched = figures.flatMap(({ loops = [] }) => loops);
  const outlines = [
    ...lines.filter(isClosedPath).map((path) => path.slice(1)),
    ...circles.flatMap(({ rings }) => rings),
    ...chained,
  ];
  const marks: Mark[] = [
    ...nestedMarks(
      distinctRings(
        outlines.filter((ring) => Math.abs(ringArea(ring)) > 1e-9),
        hatched,
      ),
    ),
    ...figures.flatMap(({ loops, solids = [] }) =>
      loops ? [{ dark: true, rings: ringsOf(paint(nestedMarks(loops))) }] : solids,
    ),
  ];

  const notes: string[] = [];
  const layer = `layer ${figures[0].layer}`;
  const goTo = (at: readonly [number, number]): string => {
    place.line = (
      figures.find((figure) => figure.lines?.some((path) => path.some((point) => distanceBetween(point, at) < 0.03))) ??
      figures[0]
    ).line;
    return `(${at.map(shown).join(', ')})`;
  };
  let unfit = figures.find(({ fault }) => fault)?.fault;
  // Lines that turn and come back towards their start were meant to enclose something.
  const broken = loose.find(
    ({ ends, lengthMm, corners }) =>
      corners >= 2 && lengthMm > 0.5 && distanceBetween(ends[0], ends.at(-1)!) < lengthMm / 2,
  );
  if (broken) {
    const where = goTo(broken.ends[0]);
    unfit ??= place.fault(
      'invalid',
      `an outline on ${layer} does not close at ${where}, so its copper is unknown`,
      'Join its ends in the CAD program.',
    );
  }
  if (loose.length > 0) {
    const where = goTo(loose[0].ends[0]);
    notes.push(
      place.says(
        `what encloses nothing on ${layer} was left out (${counted(loose.length, 'line')}, the first at ${where}). If it is copper, give it a width or an outline.`,
      ),
    );
  }
  if (tangles.length > 0) {
    const where = goTo(tangles[0]);
    notes.push(
      place.says(`lines on ${layer} branch or cross near ${where}, so all that they enclose was taken as copper.`),
    );
  }
  if (widestGapMm > 0.005)
    notes.push(`Gaps of up to ${shown(widestGapMm)} mm between the lines on ${layer} were closed.`);
  const lettering = figures.find(({ isLettering }) => isLettering);
  if (lettering) {
    place.line = lettering.line;
    notes.push(place.says(`the lettering on ${layer} was left out. If it is copper, explode it into outlines.`));
  }
  const isOnlyCircles = circles.length > 0 && lines.length === 0;
  const holes = circles.map(({ at, width }): Hole => ({ at: at!, diameter: width! }));
  // An outline that does not close still gives the board's size.
  const strays = marks.length === 0 ? open.map((path): Mark => ({ dark: true, rings: [], path, width: 0 })) : [];
  return { marks: [...marks, ...strays], notes, unfit, ...(isOnlyCircles && { readings: [holes] }) };
}
