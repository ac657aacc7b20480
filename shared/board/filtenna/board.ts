import { z } from 'zod';
import { checkLayout } from '../layout/check-layout.ts';
import { etch } from '../layout/etch.ts';
import { layoutToPcb } from '../layout/layout-to-pcb.ts';
import { etchPcb } from '../pcb/etch-pcb.ts';
import { finishValue, withFinish, type FinishName } from '../pcb/finish.ts';
import { importedBoard, importedBoardSchema, type ImportedBoard } from '../pcb/imported-board.ts';
import type { Pcb } from '../pcb/pcb.ts';
import { withSubstrate } from '../pcb/stack-up.ts';
import { stretchPcb, type Stretch } from '../pcb/stretch.ts';
import { layoutSchema, substrateSchema, type Layout, type Substrate } from '../layout/layout.ts';
import { centreHz, DEFAULT_GRID, ISM_BAND, type Band, type Grid } from '#rf/frequency.ts';
import { UserError } from '#base/user-error.ts';
import { validate } from '#base/versioned-json.ts';
import { designParts } from './design-parts.ts';
import { designSchema, dimension, dimensionNames, type Design } from './design.ts';
import {
  isDimensionName,
  isFinishName,
  isProcessName,
  isStretchName,
  PROCESS_PARAMETERS,
  type ParameterName,
  type ProcessName,
} from './parameters.ts';
import { laminateOf } from './substrate-presets.ts';

/** A board known only by its copper, as drawn. */
export interface LayoutBoard extends Layout {
  readonly overEtch?: number;
}

/** Anything that can be simulated and built. Only a design has dimensions and a circuit model. */
export type Board = Design | LayoutBoard | ImportedBoard;

export const isDesign = (board: Board): board is Design => 'topology' in board;
export const isImported = (board: Board): board is ImportedBoard => 'pcb' in board;

export const layoutBoardSchema: z.ZodType<LayoutBoard> = z.intersection(
  layoutSchema,
  z.object({ overEtch: z.number().optional() }),
);
export const boardSchema: z.ZodType<Board> = z.union([designSchema, importedBoardSchema, layoutBoardSchema]);

/** A design or a layout as rectangles, before etching. */
export function drawnLayout(board: Board): Layout {
  const { name, substrate } = board;
  if (isImported(board))
    throw new UserError(
      'layout.not-rectangles',
      `"${name}" came from artwork, and a layout holds only rectangles over a ground plane. Use its board file.`,
    );
  if (!isDesign(board)) {
    const { copper, ports, band, connector } = board;
    return {
      name,
      substrate,
      board: board.board,
      copper,
      ports,
      ...(band && { band }),
      ...(connector && { connector }),
    };
  }
  const { parts, board: outline } = designParts(board);
  const width = dimension(board, board.topology === 'patch' ? 'AfeedW' : 'feedW');
  const input = { x: board.topology === 'patch' ? 0 : dimension(board, 'inputX'), y: 0, width };
  const { copperThickness, ...withIdealCopper } = substrate;
  return {
    name,
    substrate: copperThickness ? substrate : withIdealCopper,
    board: outline,
    copper: parts.flatMap((part) => part.rects),
    ports: board.topology === 'filter' ? [input, { x: 0, y: outline[3], width }] : [input],
    ...(copperThickness && board.connector ? { connector: board.connector } : {}),
  };
}

/** A design or a layout as built, in rectangles. */
export function layoutOf(board: Board): Layout {
  const drawn = drawnLayout(board);
  checkLayout(drawn);
  return etch(drawn, board.overEtch ?? 0);
}

/** The artwork, before etching: what the fabrication files hold. */
export function drawnPcb(board: Board): Pcb {
  if (isImported(board)) return { ...stretchPcb(board.pcb, board.stretches), name: board.name };
  const pcb = layoutToPcb(drawnLayout(board));
  if (!isDesign(board)) return pcb;
  const name = laminateOf(board);
  return { ...pcb, band: board.band, dielectrics: [{ ...(name && { name }), ...pcb.dielectrics[0] }] };
}

/** The board as built: what the solver sees. */
export function pcbOf(board: Board): Pcb {
  if (!isImported(board)) checkLayout(drawnLayout(board));
  return etchPcb(drawnPcb(board), board.overEtch ?? 0);
}

/** What a solver is asked for. A program's own solver may know only rectangles, so they stay so until its door. */
export const solvedFormOf = (board: Board): Layout | Pcb => (isImported(board) ? pcbOf(board) : layoutOf(board));

/** Undefined for artwork or a layout that does not say. */
export const statedBandOf = (board: Board): Band | undefined => (isImported(board) ? board.pcb.band : board.band);

export const bandOf = (board: Board): Band => statedBandOf(board) ?? ISM_BAND;

/** A span that shows the board's band with its skirts. */
export function defaultGridOf(board: Board): Grid {
  const band = bandOf(board);
  if (band.startHz >= 2.35e9 && band.stopHz <= 2.55e9) return DEFAULT_GRID;
  const halfHz = Math.min(0.6 * centreHz(band), Math.max(0.1 * centreHz(band), 1.5 * (band.stopHz - band.startHz)));
  const rounded = (hz: number): number => Number(hz.toPrecision(3));
  return {
    startHz: rounded(centreHz(band) - halfHz),
    stopHz: rounded(centreHz(band) + halfHz),
    points: DEFAULT_GRID.points,
  };
}

export const stretchesOf = (board: Board): readonly Stretch[] => (isImported(board) && board.stretches) || [];

const finishNames = ({ masks }: Pcb): FinishName[] =>
  (masks.top ?? masks.bottom) ? ['maskThickness', 'maskPermittivity', 'roughness'] : ['roughness'];

export const parameterNames = (board: Board): ParameterName[] => [
  ...stretchesOf(board).map(({ name }) => name),
  ...(isDesign(board) ? dimensionNames(board) : []),
  ...(Object.keys(PROCESS_PARAMETERS) as ProcessName[]),
  ...(isImported(board) ? finishNames(board.pcb) : []),
];

function knownName(board: Board, name: string): ParameterName {
  const names = parameterNames(board);
  const known = names.find((candidate) => candidate === name);
  if (known) return known;
  throw new UserError(
    'design.unknown-parameter',
    `"${board.name}" has no parameter "${name}". Choose from: ${names.join(', ')}.`,
  );
}

export function parameterValue(board: Board, name: ParameterName): number {
  if (name === 'overEtch') return board.overEtch ?? 0;
  if (isProcessName(name)) return board.substrate[name as keyof Substrate] ?? 0;
  if (isFinishName(name)) return finishValue(isImported(board) ? board.pcb : { masks: {} }, name);
  knownName(board, name);
  if (isDimensionName(name)) return dimension(board as Design, name);
  return stretchesOf(board).find((stretch) => stretch.name === name)!.mm;
}

/** A copy of the board with some parameters changed. `pcbOf` checks that the result can be built. */
export function withParameters<B extends Board>(board: B, changes: Readonly<Record<string, number>>): B {
  let changed = board;
  for (const [typed, value] of Object.entries(changes)) {
    // Asking for no mask is in order on a board that has none.
    const name = isImported(board) && isFinishName(typed) ? typed : knownName(board, typed);
    if (name === 'overEtch') changed = { ...changed, overEtch: value };
    else if (isFinishName(name)) changed = { ...changed, pcb: withFinish((changed as ImportedBoard).pcb, name, value) };
    else if (isStretchName(name))
      changed = {
        ...changed,
        stretches: stretchesOf(changed).map((one) => (one.name === name ? { ...one, mm: value } : one)),
      };
    else if (isDimensionName(name))
      changed = { ...changed, dimensions: { ...(changed as Design).dimensions, [name]: value } };
    else {
      const substrate = validate<Substrate>(substrateSchema, { ...changed.substrate, [name]: value }, 'The substrate');
      changed = isImported(changed)
        ? (importedBoard({ ...changed, pcb: withSubstrate(changed.pcb, substrate) }) as B)
        : { ...changed, substrate };
    }
  }
  return changed;
}
