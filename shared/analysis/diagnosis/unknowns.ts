import { groups } from 'd3-array';
import { UserError } from '#base/user-error.ts';
import {
  drawnPcb,
  isImported,
  parameterNames,
  parameterValue,
  pcbOf,
  withParameters,
  type Board,
} from '#board/filtenna/board.ts';
import { parameterInfo } from '#board/filtenna/parameters.ts';
import type { LumpedPart, PartValue } from '#board/pcb/pcb.ts';
import { finestFeatures } from '#board/rules/finest-features.ts';
import type { Quantity } from '../wording/causes.ts';
import { processOf, usualTolerances, type Process } from './process.ts';

/** Something about a board as built that the fit may find to be other than designed. Values are in `unit`. */
export interface Unknown extends Quantity {
  readonly nominal: number;
  /** Where it is moved to for its own run: about as far as a bad board would be. */
  readonly perturbed: number;
  /** Frequency goes as a power of it, so it steps by ratio. */
  readonly byRatio: boolean;
  /** Two standard deviations of a sound board. */
  readonly tolerance: number;
  /** When something has gone wrong: another laminate, a bad etch. */
  readonly faultySigma: number;
  readonly faultChance: number;
  /** The solver's error that looks exactly like it, so that no fit can see it. */
  readonly solverSigma: number;
  /** Rounded to well within any uncertainty, and to what a board can have. */
  readonly tidy: (value: number) => number;
  readonly apply: (board: Board, value: number) => Board;
}

/** A value for each of a board's unknowns. Those of the mask and the parts may be left at their designed values. */
export type Built = Process & Readonly<Partial<Record<string, number>>>;

export const builtAs = (board: Board, unknowns: readonly Unknown[], values: Built): Board =>
  unknowns.reduce((built, { name, apply }) => (values[name] === undefined ? built : apply(built, values[name])), board);

export function canBeBuilt(draw: () => Board): boolean {
  try {
    return Boolean(pcbOf(draw()));
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/** The lines and gaps that a change of etch must leave in being. Artwork has slivers that carry no signal. */
export function etchRoomOf(board: Board): { readonly lineMm: number; readonly gapMm: number } {
  const { lineMm, gapMm } = finestFeatures(pcbOf(board));
  const leastMm = isImported(board) ? 0.1 : 0;
  return { lineMm: Math.max(leastMm, lineMm), gapMm: Math.max(leastMm, gapMm) };
}

const parameterOf = (board: Board, name: string): Pick<Unknown, keyof Quantity | 'nominal' | 'apply'> => ({
  name,
  label: parameterInfo(name).label,
  unit: parameterInfo(name).unit,
  nominal: parameterValue(board, name),
  apply: (changed, value) => withParameters(changed, { [name]: value }),
});

/**
 * In the order of `CAUSES`. The solver's errors are from how meshes and solvers differ on one board: every resonance
 * off by up to 0.2 % (0.4 % for artwork of any shape), which looks like permittivity; one resonator off against
 * another, which looks like height; a narrow gap misjudged; and radiation, like loss.
 */
export function processUnknowns(board: Board): Unknown[] {
  const { permittivity, height, lossTangent, overEtch } = processOf(board);
  const usual = usualTolerances(board);
  return [
    {
      ...parameterOf(board, 'permittivity'),
      perturbed: 1.03 * permittivity,
      byRatio: true,
      tolerance: usual.permittivity,
      faultySigma: 0.05 * permittivity,
      faultChance: 0.4,
      solverSigma: (isImported(board) ? 0.008 : 0.004) * permittivity,
      tidy: (value) => Math.max(1, Number(value.toFixed(3))),
    },
    {
      ...parameterOf(board, 'height'),
      perturbed: 1.05 * height,
      byRatio: true,
      tolerance: usual.height,
      faultySigma: 0.08 * height,
      faultChance: 0.1,
      solverSigma: 0.025 * height,
      tidy: (value) => Number(value.toPrecision(4)),
    },
    {
      ...parameterOf(board, 'lossTangent'),
      perturbed: Math.min(1, lossTangent + Math.max(0.0015, lossTangent / 4)),
      byRatio: false,
      tolerance: usual.lossTangent,
      faultySigma: Math.max(0.003, lossTangent / 2),
      faultChance: 0.3,
      solverSigma: 0.0003,
      tidy: (value) => Math.max(0, Number(value.toFixed(5))),
    },
    {
      ...parameterOf(board, 'overEtch'),
      perturbed: overEtch + Math.min(0.04, etchRoomOf(board).lineMm / 8),
      byRatio: false,
      tolerance: usual.overEtch,
      faultySigma: 0.06,
      faultChance: 0.4,
      solverSigma: 0.007,
      tidy: (value) => Number(value.toFixed(3)) + 0,
    },
  ];
}

/** Its thickness stands for its permittivity too, since the fields feel only the two together. */
function maskUnknowns(board: Board): Unknown[] {
  if (!parameterNames(board).includes('maskThickness')) return [];
  const mask = parameterOf(board, 'maskThickness');
  if (mask.nominal === 0) return [];
  return [
    {
      ...mask,
      perturbed: mask.nominal + 0.015,
      byRatio: false,
      tolerance: Math.max(0.01, mask.nominal / 2),
      faultySigma: 0.02,
      faultChance: 0.2,
      solverSigma: 0.003,
      tidy: (value) => Math.max(0, Number(value.toFixed(3))),
    },
  ];
}

type ReactivePart = LumpedPart & { readonly fitted: PartValue & { readonly kind: 'L' | 'C' } };

const PART_KINDS = {
  L: { unit: 'H', plural: 'inductors', leastTolerance: 0.1e-9 },
  C: { unit: 'F', plural: 'capacitors', leastTolerance: 0.1e-12 },
} as const;
/** Each takes a run. More parts than this are fitted by kind, as a share of their marked values. */
const MOST_SINGLE_PARTS = 2;

function partUnknown(parts: readonly ReactivePart[]): Unknown {
  const [{ ref, fitted }] = parts;
  const { unit, plural, leastTolerance } = PART_KINDS[fitted.kind];
  const single = parts.length === 1;
  const nominal = single ? fitted.value : 1;
  const scaled = (part: LumpedPart, share: number): LumpedPart => {
    const marked = parts.find((one) => one.ref === part.ref)?.fitted;
    return marked ? { ...part, fitted: { ...marked, value: marked.value * share } } : part;
  };
  return {
    ...(single ? { name: ref, label: ref, unit } : { name: plural, label: `The ${plural}`, unit: 'share' }),
    nominal,
    perturbed: 1.15 * nominal,
    byRatio: true,
    tolerance: nominal * Math.min(0.3, Math.max(0.05, single ? leastTolerance / nominal : 0)),
    faultySigma: 0.3 * nominal,
    faultChance: 0.3,
    // A part's pads and its own resonance change what it does.
    solverSigma: 0.04 * nominal,
    tidy: (value) => Number(value.toPrecision(3)),
    apply: (board, value) =>
      isImported(board)
        ? { ...board, pcb: { ...board.pcb, parts: board.pcb.parts.map((part) => scaled(part, value / nominal)) } }
        : board,
  };
}

function partUnknowns(board: Board): Unknown[] {
  const reactive = drawnPcb(board).parts.filter(
    (part): part is ReactivePart => part.fitted !== null && part.fitted.kind !== 'R' && part.fitted.value > 0,
  );
  return groups(reactive, ({ ref, fitted }) => (reactive.length > MOST_SINGLE_PARTS ? fitted.kind : ref)).map(
    ([, parts]) => partUnknown(parts),
  );
}

/** The laminate and the etching, then the mask and the parts where the board has them. */
export const unknownsOf = (board: Board): Unknown[] => [
  ...processUnknowns(board),
  ...maskUnknowns(board),
  ...partUnknowns(board),
];
