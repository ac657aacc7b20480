// Loose lines into closed rings, mending what drawings get wrong: gaps, doubled lines, stubs and crossings.
import { fillRings, grow, paint } from '../../geometry/clipping.ts';
import { neighbourhood } from '../../geometry/locator.ts';
import { distanceBetween } from '../../geometry/rays.ts';
import { ringsOf, type Ring, type Vertex } from '../../geometry/shape.ts';
import type { Path } from '../sheet.ts';
import { strokeMark } from './marks.ts';

export interface Chained {
  readonly rings: Ring[];
  /** Each connected set of lines that encloses nothing. */
  readonly loose: { readonly ends: Vertex[]; readonly lengthMm: number; readonly corners: number }[];
  readonly widestGapMm: number;
  /** Where lines branch, so that only their silhouette could be taken. */
  readonly tangles: Vertex[];
}

interface Node {
  at: Vertex;
  /** Each neighbour, with how many lines lead to it. */
  readonly links: Map<Node, number>;
}

const SAME_POINT_MM = 2e-4;
const HAIR_MM = 0.02;

function link(a: Node, b: Node): void {
  if (a === b) return;
  a.links.set(b, (a.links.get(b) ?? 0) + 1);
  b.links.set(a, a.links.get(b)!);
}

function unlink(a: Node, b: Node): void {
  a.links.delete(b);
  b.links.delete(a);
}

function graphOf(paths: readonly Path[]): Node[] {
  const near = neighbourhood(paths.flat(), (vertex) => vertex, SAME_POINT_MM);
  const nodeOf = new Map<Vertex, Node>();
  const nodes: Node[] = [];
  const nodeAt = (at: Vertex): Node => {
    if (!nodeOf.has(at)) {
      nodes.push({ at, links: new Map() });
      for (const twin of [at, ...near(at)]) if (!nodeOf.has(twin)) nodeOf.set(twin, nodes[nodes.length - 1]);
    }
    return nodeOf.get(at)!;
  };
  for (const path of paths) for (let at = 1; at < path.length; at++) link(nodeAt(path[at - 1]), nodeAt(path[at]));
  return nodes;
}

function closeGaps(nodes: readonly Node[], gapMm: number): number {
  const ends = nodes.filter(({ links }) => links.size === 1);
  const near = neighbourhood(ends, ({ at }) => at, gapMm);
  const pairs = ends.flatMap((a) =>
    near(a.at)
      .slice(0, 50)
      .flatMap((b) => (a === b || a.links.has(b) ? [] : { a, b, mm: distanceBetween(a.at, b.at) })),
  );
  let widestMm = 0;
  for (const { a, b, mm } of pairs.sort((one, other) => one.mm - other.mm)) {
    if (a.links.size > 1 || b.links.size > 1) continue;
    link(a, b);
    widestMm = mm;
  }
  return widestMm;
}

function groupsOf(nodes: readonly Node[]): Node[][] {
  const seen = new Set<Node>();
  return nodes.flatMap((first) => {
    if (seen.has(first) || first.links.size === 0) return [];
    const group = [first];
    seen.add(first);
    for (const node of group)
      for (const next of node.links.keys()) if (seen.size < seen.add(next).size) group.push(next);
    return [group];
  });
}

const linesOf = (group: readonly Node[]): Path[] =>
  group.flatMap(({ at: a, links }) =>
    [...links.keys()].flatMap(({ at: b }) => (a[0] < b[0] || (a[0] === b[0] && a[1] < b[1]) ? [[a, b]] : [])),
  );

/** Uses up a group in which an even number of lines meets everywhere. */
function walkRings(group: readonly Node[]): Ring[] {
  const rings: Ring[] = [];
  for (const start of group) {
    const ring: Vertex[] = [];
    for (let node = start; node.links.size > 0;) {
      const [next] = node.links.keys();
      ring.push(node.at);
      unlink(node, next);
      node = next;
    }
    if (ring.length > 2) rings.push(ring);
  }
  return ringsOf(fillRings(rings, 'even-odd'));
}

/** A line drawn there and back leads to a hole, or parts two pieces that abut. */
function cancelDoubled(group: readonly Node[]): void {
  const counts = group.map(({ links }) => [...links.values()]);
  if (counts.some((each) => each.reduce((sum, count) => sum + count, 0) % 2 === 1)) return;
  if (counts.every((each) => each.every((count) => count % 2 === 0))) return;
  for (const node of group) for (const [next, count] of [...node.links]) if (count % 2 === 0) unlink(node, next);
}

function pruneStubs(group: readonly Node[]): void {
  for (let node of group) {
    while (node.links.size === 1) {
      const [next] = node.links.keys();
      unlink(node, next);
      node = next;
    }
  }
}

/** The outer edge of whatever lines enclose, wherever they cross or touch. */
function silhouettes(lines: readonly Path[]): Ring[] {
  const drawn = paint(lines.map((line) => strokeMark(line, HAIR_MM)));
  const filled = fillRings(drawn.filter(({ holes }) => holes.length > 0).map(({ outer }) => outer));
  return grow(grow(filled, -HAIR_MM), HAIR_MM / 2).map(({ outer }) => outer);
}

export function chain(paths: readonly Path[], gapMm: number): Chained {
  const nodes = graphOf(paths);
  const widestGapMm = closeGaps(nodes, gapMm);
  const rings: Ring[][] = [];
  const open: { lines: Path[]; ends: Vertex[] }[] = [];
  for (const group of groupsOf(nodes)) {
    const drawn = { lines: linesOf(group), ends: group.filter(({ links }) => links.size === 1).map(({ at }) => at) };
    cancelDoubled(group);
    pruneStubs(group);
    const isClosed = group.some(({ links }) => links.size > 0) && group.every(({ links }) => links.size % 2 === 0);
    if (isClosed) rings.push(walkRings(group));
    else open.push(drawn);
  }
  const mended = silhouettes(open.flatMap(({ lines }) => lines));
  const nearMended = neighbourhood(mended.flat(), (vertex) => vertex, 1);
  const loose = open
    .filter(({ lines }) => !lines.some((line) => line.some((end) => nearMended(end).length > 0)))
    .map(({ lines, ends }) => ({
      ends: ends.length > 0 ? ends : [lines[0][0]],
      lengthMm: lines.reduce((sum, [a, b]) => sum + distanceBetween(a, b), 0),
      corners: lines.length - 1,
    }));
  return { rings: [...rings.flat(), ...mended], loose, widestGapMm, tangles: mended.map(([first]) => first) };
}
