import { z } from 'zod';
import { UserError } from '#base/user-error.ts';
import { formatMm } from '../layout/format-mm.ts';
import { mapShape, ringsOf, roundMm, shapeHolds, type Shape, type Vertex } from '../geometry/shape.ts';
import { viaSpan, type Mask, type Pcb, type Via } from './pcb.ts';

/** A copper edge as the artwork has it. The copper lies to the left of `from` → `to`. */
export interface StretchEdge {
  readonly layer: number;
  readonly from: Vertex;
  readonly to: Vertex;
  /** How far back from that line a rounded or mitred end reaches, in mm. Every corner within it moves. */
  readonly depth: number;
}

/** Edges that move outwards together, while the sides that meet them follow. */
export interface Stretch {
  readonly name: string;
  /** From the artwork as it was imported. Negative shortens. */
  readonly mm: number;
  readonly edges: readonly StretchEdge[];
}

const vertex = z.tuple([z.number(), z.number()]);
export const stretchSchema: z.ZodType<Stretch> = z.object({
  name: z.string(),
  mm: z.number(),
  edges: z
    .array(
      z
        .object({ layer: z.number().int().min(0), from: vertex, to: vertex, depth: z.number().min(0) })
        .refine(({ from, to }) => from[0] !== to[0] || from[1] !== to[1], 'an edge needs two different ends'),
    )
    .min(1, 'a stretch needs an edge'),
});

const ON_EDGE_MM = 2e-3;
/** A mask opening or a via this near to an edge belongs to it. */
const FOLLOWS_MM = 0.3;
/** No stretch leaves a gap or a piece narrower than this. */
export const CLEARANCE_MM = 0.1;

export const edgeWidthMm = ({ from, to }: StretchEdge): number => Math.hypot(to[0] - from[0], to[1] - from[1]);

/** The unit step out of the copper. */
export function outwardOf(edge: StretchEdge): Vertex {
  const width = edgeWidthMm(edge);
  return [(edge.to[1] - edge.from[1]) / width, (edge.from[0] - edge.to[0]) / width];
}

/** Points as [along the edge from its start, outwards from it]. */
export function edgeFrame(edge: StretchEdge): (point: Vertex) => Vertex {
  const [[nx, ny], [x0, y0]] = [outwardOf(edge), edge.from];
  return ([x, y]) => [(y - y0) * nx - (x - x0) * ny, (x - x0) * nx + (y - y0) * ny];
}

function within(edge: StretchEdge, marginMm: number): (point: Vertex) => boolean {
  const [frame, width] = [edgeFrame(edge), edgeWidthMm(edge)];
  return (point) => {
    const [along, out] = frame(point);
    return along >= -marginMm && along <= width + marginMm && out <= marginMm && out >= -edge.depth - marginMm;
  };
}

interface Pull {
  readonly edge: StretchEdge;
  readonly mm: number;
}

const pullsOf = (stretches: readonly Stretch[]): Pull[] =>
  stretches.flatMap(({ edges, mm }) => edges.map((edge) => ({ edge, mm })));

function moverOf(pulls: readonly Pull[], marginMm: number): (point: Vertex) => Vertex {
  const moves = pulls.map(({ edge, mm }) => ({ holds: within(edge, marginMm), outward: outwardOf(edge), mm }));
  return (point) =>
    moves.reduce<Vertex>(
      ([x, y], { holds, outward, mm }) =>
        holds(point) ? [roundMm(x + mm * outward[0]), roundMm(y + mm * outward[1])] : [x, y],
      point,
    );
}

function carries(pcb: Pcb, edge: StretchEdge, via: Via): boolean {
  const [upper, lower] = viaSpan(pcb, via);
  return (
    edge.layer >= upper &&
    edge.layer <= lower &&
    within(edge, via.diameter / 2 + FOLLOWS_MM)([via.x, via.y]) &&
    shapeHolds(pcb.layers[edge.layer].copper, via.x, via.y)
  );
}

/** Points that must stay on the copper which they are on. */
const anchorsOn = (pcb: Pcb, edge: StretchEdge): Vertex[] => [
  ...pcb.ports
    .filter(({ layer }) => layer === edge.layer)
    .flatMap((port): Vertex[] => [[port.x, port.y], ...(port.kind === 'pads' ? [port.to] : [])]),
  ...pcb.parts.filter(({ layer }) => layer === edge.layer).flatMap(({ from, to }) => [from, to]),
  ...pcb.vias.filter((via) => !carries(pcb, edge, via)).map(({ x, y }): Vertex => [x, y]),
];

/** How far one edge can move each way, with the others where they are; null if the copper has no such edge. */
function travelOf(pcb: Pcb, edge: StretchEdge, others: readonly Pull[]): [number, number] | null {
  const copper = pcb.layers[edge.layer]?.copper ?? [];
  const [frame, moves] = [edgeFrame(edge), within(edge, ON_EDGE_MM)];
  const byOthers = moverOf(
    others.filter((other) => other.edge.layer === edge.layer),
    ON_EDGE_MM,
  );
  const place = (point: Vertex): Vertex => frame(byOthers(point));
  const tip = ringsOf(copper).flat().filter(moves).map(place);
  if (tip.length < 2) return null;
  const [[left, right], [back, front]] = [0, 1].map((axis) => {
    const values = tip.map((point) => point[axis]);
    return [Math.min(...values), Math.max(...values)];
  });

  let [least, most] = [-Infinity, Infinity];
  const stopAt = (out: number, clearanceMm: number): void => {
    if (out > front + ON_EDGE_MM) most = Math.min(most, out - front - clearanceMm);
    else if (out < back - ON_EDGE_MM) least = Math.max(least, out - back + clearanceMm);
  };
  const crossings = ([a0, a1]: Vertex, [b0, b1]: Vertex): number[] => {
    const [low, high] = [left - ON_EDGE_MM, right + ON_EDGE_MM];
    if (Math.max(a0, b0) < low || Math.min(a0, b0) > high) return [];
    const at = (along: number): number => a1 + ((Math.min(high, Math.max(low, along)) - a0) * (b1 - a1)) / (b0 - a0);
    return a0 === b0 ? [a1, b1] : [at(a0), at(b0)];
  };
  const sides = (shape: Shape): [Vertex, Vertex][] =>
    ringsOf(shape).flatMap((ring) => ring.map((a, index): [Vertex, Vertex] => [a, ring[(index + 1) % ring.length]]));

  for (const [a, b] of sides(copper)) {
    const fixed = [a, b].filter((point) => !moves(point)).map(place);
    for (const out of fixed.length === 2 ? crossings(fixed[0], fixed[1]) : fixed.map(([, out]) => out))
      stopAt(out, CLEARANCE_MM);
  }
  for (const [a, b] of sides(pcb.outline))
    for (const out of crossings(frame(a), frame(b))) if (out >= front - FOLLOWS_MM) most = Math.min(most, out - front);
  for (const [along, out] of anchorsOn(pcb, edge).map(frame)) {
    if (along < left || along > right) continue;
    if (out >= back - ON_EDGE_MM && out <= front + ON_EDGE_MM) least = 0;
    stopAt(out, FOLLOWS_MM);
  }
  return [Math.min(0, least), Math.max(0, most)];
}

/** The least and most mm of one stretch, short of touching other copper, losing its piece or leaving the board. */
export function stretchRange(pcb: Pcb, stretches: readonly Stretch[], name: string): [number, number] {
  const pulls = pullsOf(stretches);
  const travels = (stretches.find((stretch) => stretch.name === name)?.edges ?? []).map((edge) => {
    const others = pulls.filter((pull) => pull.edge !== edge);
    const travel = travelOf(pcb, edge, others);
    if (travel) return travel;
    throw new UserError(
      'stretch.lost',
      `The edge of "${name}" is no longer on the board. Remove it, or mark it again.`,
    );
  });
  const inward = (mm: number): number => Math.trunc(roundMm(mm * 1000)) / 1000 + 0;
  return [inward(Math.max(...travels.map(([least]) => least))), inward(Math.min(...travels.map(([, most]) => most)))];
}

/** The board with each stretch's edges moved, and with them the vias and mask openings at those edges. */
export function stretchPcb(pcb: Pcb, stretches: readonly Stretch[] = []): Pcb {
  const used = stretches.filter(({ mm }) => mm !== 0);
  if (used.length === 0) return pcb;
  for (const { name, mm } of used) {
    const [least, most] = stretchRange(pcb, stretches, name);
    if (mm >= least && mm <= most) continue;
    const fate = mm > most ? 'run into other copper or off the board' : 'cut away its piece of copper';
    throw new UserError(
      'stretch.range',
      `${name} = ${mm} mm would ${fate}. Keep it between ${formatMm(least)} and ${formatMm(most)} mm.`,
    );
  }
  const pulls = pullsOf(used);
  const onLayer = (shape: Shape, layer: number, marginMm: number): Shape => {
    const own = pulls.filter(({ edge }) => edge.layer === layer);
    return own.length === 0 ? shape : mapShape(shape, moverOf(own, marginMm));
  };
  const mask = (coat: Mask, layer: number): Mask => ({ ...coat, openings: onLayer(coat.openings, layer, FOLLOWS_MM) });
  const moveVia = (via: Via): Via => {
    // An end that is drawn on several layers carries its via once.
    const own = used.flatMap((stretch) => pullsOf([stretch]).find(({ edge }) => carries(pcb, edge, via)) ?? []);
    const [x, y] = moverOf(own, Infinity)([via.x, via.y]);
    return { ...via, x, y };
  };
  const { top, bottom } = pcb.masks;
  return {
    ...pcb,
    layers: pcb.layers.map((layer, index) => ({ ...layer, copper: onLayer(layer.copper, index, ON_EDGE_MM) })),
    masks: { ...(top && { top: mask(top, 0) }), ...(bottom && { bottom: mask(bottom, pcb.layers.length - 1) }) },
    vias: pcb.vias.map(moveVia),
  };
}

/** Where a stretch's edges now lie, to draw them. */
export const movedEdges = ({ edges, mm }: Stretch): StretchEdge[] =>
  edges.map((edge) => {
    const move = moverOf([{ edge, mm }], Infinity);
    return { ...edge, from: move(edge.from), to: move(edge.to) };
  });
