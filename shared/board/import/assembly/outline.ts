import { counted } from '#base/message-words.ts';
import { paint } from '../../geometry/clipping.ts';
import { locator } from '../../geometry/locator.ts';
import { distanceBetween } from '../../geometry/rays.ts';
import {
  nearestEdgePoint,
  rectShape,
  ringArea,
  ringBounds,
  roundMm,
  type Rect,
  type Ring,
  type Shape,
  type Vertex,
} from '../../geometry/shape.ts';
import { chain, type Chained } from '../ink/chain.ts';
import { samePoint } from '../ink/marks.ts';
import { nestedMarks, rectHolds } from '../ink/nest.ts';
import { shown, type Drawing, type Findings, type Mark, type Path, type Sheet } from '../sheet.ts';

/** The widest gap in an outline that is closed without asking. */
const GAP_MM = 0.5;
/** Outlines are drawn with pens no wider than this. */
const PEN_MM = 0.51;
const ON_LINE_MM = 0.03;

const lengthOf = (path: Path): number =>
  path.reduce((sum, point, at) => sum + (at > 0 ? distanceBetween(path[at - 1], point) : 0), 0);

/** The rings that a drawing's centre lines and edges make. */
export function closedRings({ marks }: Pick<Drawing, 'marks'>): Chained {
  const isArea = ({ path, width }: Mark): boolean => !path || width === undefined;
  const chained = chain(
    marks.flatMap((mark) => (isArea(mark) ? [] : [mark.path!])),
    GAP_MM,
  );
  // A dot at a corner is no cut-out.
  const areas = marks.filter((mark) => isArea(mark) && !(mark.width! <= PEN_MM)).flatMap(({ rings }) => rings);
  return { ...chained, rings: [...areas, ...chained.rings] };
}

function samplesOf(copper: readonly Drawing[]): Vertex[] {
  const vertices = copper.flatMap(({ marks }) => marks.flatMap(({ rings, dark }) => (dark ? rings.flat() : [])));
  const stride = Math.ceil(vertices.length / 2000);
  return vertices.filter((_, index) => index % stride === 0);
}

/** Without a sheet's frame round the board, or a title block beside it. */
function boardRings(rings: readonly Ring[], samples: readonly Vertex[]): Ring[] {
  const entries = rings
    .map((ring) => ({ ring, bounds: ringBounds(ring), area: Math.abs(ringArea(ring)) }))
    .filter(({ area }) => area > 1e-3)
    .map((entry) => ({
      ...entry,
      held: samples.filter(([x, y]) => rectHolds(entry.bounds, [x, y, x, y], 0.3)).length,
    }));
  const most = Math.max(0, ...entries.map(({ held }) => held));
  if (most === 0) return entries.map(({ ring }) => ring);
  const isWithin = (ring: Ring): boolean => {
    const holds = locator([ring]);
    return samples.filter(([x, y]) => holds(x, y)).length > 0.5 * most;
  };
  const board = entries
    .filter(({ held, ring }) => held === most && isWithin(ring))
    .sort((a, b) => a.area - b.area)
    .at(0);
  const kept = entries.filter(({ bounds, area }) => !board || area <= board.area || !rectHolds(bounds, board.bounds));
  const used = kept.filter(({ held }) => held > 0);
  return kept.filter(({ bounds }) => used.some((outer) => rectHolds(outer.bounds, bounds))).map(({ ring }) => ring);
}

function drawnOutline(sheets: readonly Sheet[], copper: readonly Drawing[], findings: Findings): Shape {
  const marks = sheets.flatMap((sheet) => sheet.drawing().marks);
  const names = sheets.map(({ name }) => name).join(' and ');
  const { rings, loose, widestGapMm } = closedRings({ marks });
  const samples = samplesOf(copper);
  const kept = boardRings(rings, samples);
  const outline = paint(nestedMarks(kept));
  const longestLooseMm = Math.max(0, ...loose.map(({ lengthMm }) => lengthMm));
  const holds = locator(outline.map(({ outer }) => outer));
  // Only a cut-out closed, and the edge itself did not.
  const missesEdge =
    kept.every((ring) => lengthOf(ring) < longestLooseMm) &&
    samples.filter(([x, y]) => holds(x, y)).length < samples.length / 2;
  if (outline.length === 0 || missesEdge) {
    const bounds = ringBounds(marks.flatMap(({ path = [] }) => path));
    if (!(bounds[2] - bounds[0] > 0.5 && bounds[3] - bounds[1] > 0.5)) return [];
    const where = loose.at(0)?.ends[0].map(shown).join(', ');
    findings.assume(
      'outline',
      `The outline in ${names} does not close${where ? ` at (${where})` : ''}, so the board was taken as the rectangle round it.`,
    );
    return rectShape(bounds.map(roundMm) as unknown as Rect);
  }
  if (widestGapMm > 0.01)
    findings.assume('outline', `Gaps of up to ${shown(widestGapMm)} mm in the outline were closed.`);
  const strays = loose.length + rings.length - kept.length;
  if (strays > 0)
    findings.assume(
      'outline',
      `In ${names}, what does not edge the board was left out (${counted(strays, 'figure')}).`,
    );
  return outline;
}

/** A thin line round everything, on a copper layer. Alone on one layer with nothing inside, it would be a loop antenna. */
function outlineOnCopper(copper: readonly Drawing[]): Shape {
  const everything = ringBounds(copper.flatMap(({ marks }) => marks.flatMap(({ rings }) => rings.flat())));
  const frames = copper.flatMap(({ marks }) => {
    const thin = marks.filter(({ dark, path, width = Infinity }) => dark && path && width <= 0.3);
    const frame = chain(
      thin.map(({ path }) => path!),
      0.01,
    ).rings.find((ring) => rectHolds(ringBounds(ring), everything, 0.5));
    return frame ? { frame, isAlone: withoutOutline(marks, [{ outer: frame, holes: [] }]).length === 0 } : [];
  });

  return frames.length > 0 && (frames.length > 1 || !frames[0].isAlone) ? paint(nestedMarks([frames[0].frame])) : [];
}

/** Marks without the strokes that trace the outline, where they trace most of it. */
export function withoutOutline(marks: readonly Mark[], outline: Shape): readonly Mark[] {
  const isOnEdge = ([x, y]: Vertex): boolean => nearestEdgePoint(outline, x, y).distanceMm < ON_LINE_MM;
  const traces = ({ dark, path, width = Infinity }: Mark): boolean =>
    dark &&
    path !== undefined &&
    width <= PEN_MM &&
    path.every(
      (b, at) =>
        isOnEdge(b) &&
        (at === 0 ||
          samePoint(path[at - 1], b) ||
          isOnEdge([(path[at - 1][0] + b[0]) / 2, (path[at - 1][1] + b[1]) / 2])),
    );
  const tracing = new Set(marks.filter(traces));
  const tracedMm = [...tracing].reduce((sum, { path }) => sum + lengthOf(path!), 0);
  const edgeMm = outline.reduce((sum, { outer }) => sum + lengthOf([...outer, outer[0]]), 0);
  return tracedMm > 0.8 * edgeMm ? marks.filter((mark) => !tracing.has(mark)) : marks;
}

/** The board's edge and cut-outs. Undefined if the artwork draws none. */
export function findOutline(
  sheets: readonly Sheet[],
  copper: readonly Drawing[],
  findings: Findings,
): Shape | undefined {
  const drawn = sheets.length > 0 ? drawnOutline(sheets, copper, findings) : [];
  if (drawn.length > 0) return drawn;
  const traced = outlineOnCopper(copper);
  if (traced.length === 0) return undefined;
  findings.assume('outline', 'There is no outline file, so the thin line round the copper was taken as the outline.');
  return traced;
}

/** A board for copper that came without one. */
export function assumedOutline([x0, y0, x1, y1]: Rect, findings: Findings): Shape {
  findings.assume(
    'outline',
    `There is no outline, so the board was taken as the rectangle round the copper, ${shown(x1 - x0)} x ${shown(y1 - y0)} mm. If the real one is larger, draw it and name it with --layer NAME=outline.`,
  );
  return rectShape([x0, y0, x1, y1]);
}
