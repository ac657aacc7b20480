// Polygon arithmetic, in whole nanometres.
import { Clipper, ClipType, EndType, FillRule, JoinType, PolyTree64, type Path64, type PolyPath64 } from 'clipper2-ts';
import { ringsOf, type Polygon, type Ring, type Shape, type Vertex } from './shape.ts';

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
