import { UserError } from '#base/user-error.ts';
import type { Vertex } from '../geometry/shape.ts';
import { edgeNear, lengthBehind } from '../pcb/find-edge.ts';
import { importedBoard, type ImportedBoard } from '../pcb/imported-board.ts';
import type { Pcb } from '../pcb/pcb.ts';
import { movedEdges, stretchPcb, type Stretch, type StretchEdge } from '../pcb/stretch.ts';
import { drawnPcb, isImported, type Board } from './board.ts';
import { isStretchName, STRETCH_NAME_RULE } from './parameters.ts';

/** A point near a copper edge, in the artwork's coordinates. */
export interface StretchPlace {
  readonly x: number;
  readonly y: number;
  /** Default: the layer with the nearest edge, the upper of equals. */
  readonly layer?: number;
}

const REACH_MM = 3;
const SAME_EDGE_MM = 0.05;

const near = (a: Vertex, b: Vertex): boolean => Math.hypot(a[0] - b[0], a[1] - b[1]) < SAME_EDGE_MM;
const alike = (a: StretchEdge, b: StretchEdge): boolean => near(a.from, b.from) && near(a.to, b.to);

/** The edge that a click means, on every layer that draws the same edge. Empty when none is near. */
export function stretchEdgesAt(pcb: Pcb, { x, y, layer }: StretchPlace): StretchEdge[] {
  const found = pcb.layers.flatMap((_, index) =>
    layer === undefined || layer === index ? (edgeNear(pcb, [x, y], index) ?? []) : [],
  );
  const leastMm = Math.min(...found.map(({ distanceMm }) => distanceMm));
  const nearest = found.find(({ distanceMm }) => distanceMm <= Math.min(REACH_MM, leastMm + SAME_EDGE_MM));
  return nearest ? found.map(({ edge }) => edge).filter((edge) => alike(edge, nearest.edge)) : [];
}

/** Any board as one known by its artwork. A design loses its dimensions. */
export const asImported = (board: Board): ImportedBoard =>
  isImported(board)
    ? board
    : importedBoard({
        name: board.name,
        pcb: drawnPcb(board),
        ...(board.overEtch ? { overEtch: board.overEtch } : {}),
      });

/** The board with the edge nearest to `place` as the parameter `name`. A name used again moves its edges together. */
export function withStretch(given: Board, name: string, place: StretchPlace): ImportedBoard {
  if (!isStretchName(name))
    throw new UserError('stretch.name', `"${name}" cannot name a stretch: ${STRETCH_NAME_RULE}.`);
  const board = asImported(given);
  const { stretches = [] } = board;
  const edges = stretchEdgesAt(board.pcb, place);
  if (edges.length === 0)
    throw new UserError(
      'stretch.no-edge',
      `No copper edge lies within ${REACH_MM} mm of ${place.x}, ${place.y}. Give a point on the edge that should move.`,
    );
  const taken = stretches.find((stretch) =>
    stretch.edges.some((old) => edges.some((edge) => edge.layer === old.layer && alike(edge, old))),
  );
  if (taken) throw new UserError('stretch.taken', `That edge is already marked, as "${taken.name}". Choose another.`);
  const marked = stretches.some((stretch) => stretch.name === name)
    ? stretches.map((stretch) =>
        stretch.name === name ? { ...stretch, edges: [...stretch.edges, ...edges] } : stretch,
      )
    : [...stretches, { name, mm: 0, edges }];
  stretchPcb(board.pcb, marked);
  return { ...board, stretches: marked };
}

/** Its copper goes back to where the artwork has it. */
export const withoutStretch = (board: ImportedBoard, name: string): ImportedBoard => ({
  ...board,
  stretches: board.stretches?.filter((stretch) => stretch.name !== name),
});

/** The present length of the copper behind a stretch's first edge, in mm. */
export const stretchedLengthMm = (board: Board, stretch: Stretch): number =>
  lengthBehind(drawnPcb(board), movedEdges(stretch)[0]);
