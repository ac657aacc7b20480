// The library's names mean what they meant before boards came from artwork, so that programs which read rectangles from
// them still compile. A program that takes artwork too asks for the wider form: `AnyBoard`, or `Layout | Pcb`.
import { diagnose as diagnoseAny, type DiagnosisRequest as AnyDiagnosisRequest } from '#analysis/diagnosis/diagnose.ts';
import type * as diagnosis from '#analysis/diagnosis/diagnosis.ts';
import type { Cause } from '#analysis/diagnosis/process.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import type { Warn } from '#base/versioned-json.ts';
import type { ExportRequest as AnyExportRequest } from '#board/export/export-kinds.ts';
import { readBoardFile as readAny } from '#board/filtenna/board-file.ts';
import type { Board as AnyBoard, LayoutBoard } from '#board/filtenna/board.ts';
import type { Design } from '#board/filtenna/design.ts';
import type { Layout } from '#board/layout/layout.ts';
import type { Pcb } from '#board/pcb/pcb.ts';
import type { Specification } from '#design/synthesis/filter-specification.ts';
import { synthesise as synthesiseAny, type Synthesis } from '#design/synthesis/synthesise.ts';
import type * as solver from '#simulation/fullwave/fullwave.ts';

type Replacing<Whole, Fields> = Omit<Whole, keyof Fields> & Fields;

export type { AnyBoard };
export type Board = Design | LayoutBoard;

/** Reads a design, layout or board file. Where it may be imported artwork, call `readBoardFile<AnyBoard>`. */
export const readBoardFile = readAny as <B extends AnyBoard = Board>(text: string, fileName: string, warn?: Warn) => B;

export type ExportRequest<B extends AnyBoard = Board> = Replacing<AnyExportRequest, { board: B }>;

export type FullWaveRequest<Form extends Layout | Pcb = Layout> = Replacing<
  solver.FullWaveRequest,
  { readonly layout: Form; readonly meshLike?: Form }
>;

/** A solver of rectangles serves designs and layouts. An imported board needs `FullWaveSolver<Layout | Pcb>`. */
export type FullWaveSolver<Form extends Layout | Pcb = Layout> = (
  request: FullWaveRequest<Form>,
  control?: JobControl<solver.FullWaveProgress>,
) => Promise<solver.FullWaveResult>;

export type DiagnosisRequest<B extends AnyBoard = Board> = Replacing<AnyDiagnosisRequest, { readonly board: B }>;

/** A design or a layout has no mask and no parts to blame. */
type ExplainedBareBoard = Replacing<
  diagnosis.ExplainedDiagnosis,
  {
    readonly parameters: Readonly<Record<Cause, diagnosis.FittedParameter>>;
    readonly causes: readonly Cause[];
    readonly ambiguous: readonly (readonly [Cause, Cause])[];
    readonly remedy: Replacing<diagnosis.Remedy, { readonly board: Board }> | null;
  }
>;

export type Diagnosis<B extends AnyBoard = Board> = [B] extends [Board]
  ? ExplainedBareBoard | diagnosis.RefusedDiagnosis
  : diagnosis.Diagnosis;

/** Fits the board as built to its sweep, or says why it cannot. */
export const diagnose = diagnoseAny as <B extends AnyBoard = Board>(
  request: DiagnosisRequest<B>,
  solve: FullWaveSolver<[B] extends [Board] ? Layout : Layout | Pcb>,
  control?: JobControl,
) => Promise<Diagnosis<B>>;

/** A buildable filtenna for a specification. With `fullWave`, that solver tunes it, rather than the circuit model. */
export const synthesise: (
  specification: Specification,
  control?: JobControl & { readonly fullWave?: FullWaveSolver },
) => Promise<Synthesis> = synthesiseAny;
