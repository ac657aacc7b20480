// Polygon arithmetic, in whole nanometres.
import { Clipper, ClipType, EndType, FillRule, JoinType, PolyTree64, type Path64, type PolyPath64 } from 'clipper2-ts';
import { ringBounds, ringsOf, type Polygon, type Ring, type Shape, type Vertex } from './shape.ts';

const NM_PER_MM = 1e6;
/** A corner sharper than about 40 degrees is cut off when it is offset, as etching does. */
const MITRE_LIMIT = 3;

const toPath = (ring: Ring): Path64 =>
  ring.map(([x, y]) => ({ x: Math.round(x * NM_PER_MM), y: Math.round(y * NM_PER_MM) }));

const toRing = (path: Path64): Ring =>
  Clipper.trimCollinear(path).map(({ x, y }): Vertex => [x / NM_PER_MM + 0, y / NM_PER_MM + 0]);

function polygonsUnder(parent: PolyPath64, polygons: Polygon[] = []): Polygon[] {
  const children = (node: PolyPath64): PolyPath64[] => Array.from({ length: node.count }, (_, at) => node.child(at));
  for (const piece of children(parent)) {
    const outer = toRing(piece.polygon!);
    const holes = children(piece).map((hole) => toRing(hole.polygon!));
    if (outer.length >= 3) polygons.push({ outer, holes: holes.filter((hole) => hole.length >= 3) });
    for (const hole of children(piece)) polygonsUnder(hole, polygons);
  }
  return polygons;
}

function combine(type: ClipType, subject: Path64[], clip: Path64[] | null, rule = FillRule.NonZero): Shape {
  const tree = new PolyTree64();
  Clipper.booleanOpWithPolyTree(type, subject, clip, tree, rule);
  return polygonsUnder(tree);
}

const pathsOf = (shape: Shape): Path64[] => ringsOf(shape).map(toPath);

/** What rings enclose. By the non-zero rule, overlapping rings join only if they run the same way round. */
export const fillRings = (rings: readonly Ring[], rule: 'non-zero' | 'even-odd' = 'non-zero'): Shape =>
  combine(ClipType.Union, rings.map(toPath), null, rule === 'even-odd' ? FillRule.EvenOdd : FillRule.NonZero);

export const unite = (...shapes: Shape[]): Shape => fillRings(shapes.flatMap(ringsOf));

export const subtract = (shape: Shape, cut: Shape): Shape => combine(ClipType.Difference, pathsOf(shape), pathsOf(cut));

export const intersect = (a: Shape, b: Shape): Shape => combine(ClipType.Intersection, pathsOf(a), pathsOf(b));

/** What lies in one shape and not in the other. */
export const differ = (a: Shape, b: Shape): Shape => combine(ClipType.Xor, pathsOf(a), pathsOf(b));

/** Every edge moved outwards by `byMm` (inwards, if negative), with corners kept sharp. */
export const grow = (shape: Shape, byMm: number): Shape =>
  combine(
    ClipType.Union,
    Clipper.inflatePaths(pathsOf(shape), byMm * NM_PER_MM, JoinType.Miter, EndType.Polygon, MITRE_LIMIT),
    null,
  );

/** Rings that add to a picture (dark) or rub it out. Together they must wind anticlockwise round all that they cover. */
export interface Coat {
  readonly dark: boolean;
  readonly rings: readonly Ring[];
}

const flat = (type: ClipType, subject: Path64[], clip: Path64[] | null = null): Path64[] =>
  Clipper.booleanOp(type, subject, clip, FillRule.NonZero);

const JOINED_AT_ONCE = 128;
const PARTS = 16;
/** A pour gains nothing by being joined early, and would be swept again at each level. */
const POUR_VERTICES = 1000;

/** Neighbours are joined first: one sweep over thousands of overlapping strokes would meet every crossing. */
function joined(coats: { x: number; y: number; paths: Path64[] }[]): Path64[] {
  if (coats.length <= JOINED_AT_ONCE) return coats.flatMap(({ paths }) => paths);
  const [x0, y0, x1, y1] = ringBounds(coats.map(({ x, y }) => [x, y]));
  coats.sort(x1 - x0 > y1 - y0 ? (a, b) => a.x - b.x : (a, b) => a.y - b.y);
  const size = Math.ceil(coats.length / PARTS);
  return Array.from({ length: PARTS }, (_, part) =>
    flat(ClipType.Union, joined(coats.slice(part * size, (part + 1) * size))),
  ).flat();
}

/** What coats leave when they are laid in order. Halving keeps the cost near n log n, however often dark and clear alternate. */
export function paint(coats: readonly Coat[]): Shape {
  const runs: Coat[][] = [];
  for (const coat of coats) {
    if (coat.rings.length === 0 || (runs.length === 0 && !coat.dark)) continue;
    if (runs.at(-1)?.[0].dark === coat.dark) runs[runs.length - 1].push(coat);
    else runs.push([coat]);
  }
  const placed = ({ rings }: Coat): { x: number; y: number; paths: Path64[] } => {
    const [x0, y0, x1, y1] = ringBounds(rings[0]);
    return { x: x0 + x1, y: y0 + y1, paths: rings.map(toPath) };
  };
  function laid(from: number, to: number): { dark: Path64[]; clear: Path64[] } {
    if (to - from === 1) {
      const isPour = ({ rings }: Coat): boolean => rings.reduce((sum, { length }) => sum + length, 0) > POUR_VERTICES;
      const pours = runs[from].filter(isPour).flatMap(({ rings }) => rings.map(toPath));
      const paths = joined(runs[from].filter((coat) => !isPour(coat)).map(placed)).concat(pours);
      return runs[from][0].dark ? { dark: paths, clear: [] } : { dark: [], clear: paths };
    }
    const middle = (from + to) >> 1;
    const [under, over] = [laid(from, middle), laid(middle, to)];
    const left = over.clear.length > 0 ? flat(ClipType.Difference, under.dark, over.clear) : under.dark;
    return { dark: left.concat(over.dark), clear: under.clear.concat(over.clear) };
  }
  return runs.length === 0 ? [] : combine(ClipType.Union, laid(0, runs.length).dark, null);
}
