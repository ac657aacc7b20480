import type { InstrumentInfo } from '#measurement/instruments/instrument.ts';
import type { Run } from '#measurement/instruments/segments.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import type { ComplexArray } from '#base/math/complex-array.ts';
import type { Band } from '#rf/frequency.ts';
import type { Attempt, Retries } from './retries.ts';

/** S11, then S21 if the plan asks for it. */
export type Reading = readonly ComplexArray[];

/** An instrument that is set up for one plan. */
export interface Setup {
  /** The size of the next segment. Short enough for progress and for cancelling, so it may follow the pace so far. */
  readonly segmentPoints: (pointsDone: number) => number;
  /** With no averaging on the instrument. */
  readonly msPerPoint: number;
  /** The instrument's own correction that the readings hold, in words. */
  readonly correction?: string;
  /** The span that its user had set. No instrument tells the span of its calibration, and this is the best sign of it. */
  readonly panelSpan?: Band;
  readonly ifBandwidthHz?: number;
  readonly power?: number;
  /** Measuring may add to these. */
  readonly warnings: ReadonlySet<string>;
  /** One fresh reading of every point, or a `BadReply`. `onShare` hears how much of a slow segment is done. */
  measure(segment: Run, attempt: Attempt, onShare: (share: number) => void): Promise<Reading>;
}

/** One protocol. Segmenting, averaging, retrying and labelling are common to all, in `Analyser`. */
export interface Driver {
  readonly identity: Omit<InstrumentInfo, 'port' | 'virtual'>;
  /** Takes the instrument over, remembering how it was. */
  setUp(plan: SweepPlan, retries: Retries): Promise<Setup>;
  /** Puts back whatever `setUp` and measuring changed. It may be set up again afterwards. */
  handBack(): Promise<void>;
}
