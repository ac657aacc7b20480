import type { Board } from '#board/filtenna/board.ts';
import type { ParameterName } from '#board/filtenna/parameters.ts';
import type { Band } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import type { Quantity } from '../wording/causes.ts';
import type { Finding } from '../wording/sentences.ts';
import type { Cause } from './process.ts';

export interface FittedParameter extends Quantity {
  readonly value: number;
  /** One standard deviation, the solver's own error included. */
  readonly sigma: number;
  /** As designed. */
  readonly nominal: number;
  readonly tolerance: number;
  /** It was measured by other means, and taken as given. */
  readonly known: boolean;
  /** The chance that it is off by more than the fabricator's scatter. */
  readonly faultChance: number;
  /** Its share of the frequency shift. */
  readonly shiftHz: number;
}

export interface DimensionChange {
  readonly name: ParameterName;
  readonly from: number;
  readonly to: number;
}

/** Something to put a ruler to, in mm, on this board and on the next. */
export interface LengthChange {
  readonly label: string;
  readonly from: number;
  readonly to: number;
}

/** A stretch of the sweep that the fitted board does not give. */
export interface Disagreement extends Band {
  readonly parameter: 'S11' | 'S21';
  /** The sweep shows gain there, so the fault is the calibration's. */
  readonly aboveUnity: boolean;
}

/** The next board, for the same laminate and process. */
export interface Remedy {
  /** New artwork, carrying the fitted substrate and over-etch. */
  readonly board: Board;
  /** Every length in the board's plane is multiplied by this. */
  readonly scale: number;
  /** Then each copper edge is drawn this much further out. */
  readonly growMm: number;
  /** The etching error that is left, where the artwork's gaps are too narrow to take it all. */
  readonly uncorrectedMm: number;
  /** A design's dimensions, or an imported board's stretches. Empty when artwork is scaled as a whole. */
  readonly changes: readonly DimensionChange[];
  /** For a board without dimensions, what that comes to. */
  readonly lengths: readonly LengthChange[];
  /** `predicted` is a full-wave run of that very board. */
  readonly solved: boolean;
  readonly predicted: Network;
  readonly pass: boolean;
  readonly marginDb: number | null;
}

interface Common {
  /** What is wrong, then what to do, then what to bear in mind. */
  readonly findings: readonly Finding[];
  /** Cached and shipped runs included. */
  readonly fullWaveRuns: number;
}

export interface ExplainedDiagnosis extends Common {
  readonly explained: true;
  /** Also `maskThickness`, and the parts by reference (or as `inductors` and `capacitors`), where the board has them. */
  readonly parameters: Readonly<Record<Cause, FittedParameter> & Partial<Record<string, FittedParameter>>>;
  /** The parameters that differ from the design, the weightiest first. */
  readonly causes: readonly string[];
  /** Pairs that this sweep cannot tell apart. */
  readonly ambiguous: readonly (readonly [string, string])[];
  /** What was fitted. */
  readonly span: Band;
  /** The parts of it that the causes do not explain. */
  readonly unexplained: readonly Disagreement[];
  /** Measured minus simulated, as a comparison gives it. */
  readonly shiftHz: number;
  /** The rms error left where the board responds, without the noise. */
  readonly misfit: number;
  /** Whether a full-wave run at the answer agrees with the sweep. */
  readonly confirmed: boolean;
  /** One way. A sweep without phase gives no delay. */
  readonly cable: { readonly delayNs: number | null; readonly lossDb: number; readonly connectorReflection: number };
  /** The magnitude that the fitted board would show through that cable. */
  readonly fitted: Network;
  /** The sweep with the cable's delay and loss taken out. */
  readonly atBoardEdge: Network | null;
  /** Null when the board is as designed. */
  readonly remedy: Remedy | null;
}

/** No values are given, because any would be invented. */
export interface RefusedDiagnosis extends Common {
  readonly explained: false;
  readonly parameters: Readonly<Record<string, never>>;
  /** Null when the sweep was not worth fitting. */
  readonly misfit: number | null;
  /** A near miss, which a full-wave run at the best fit may turn into an answer. */
  readonly worthConfirming: boolean;
}

export type Diagnosis = ExplainedDiagnosis | RefusedDiagnosis;
