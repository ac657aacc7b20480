import { z } from 'zod';
import { archiveContextSchema } from '#archive/entry.ts';
import type { Measurement } from '#measurement/calibration/measurement.ts';
import { boardSchema } from '#board/filtenna/board.ts';
import {
  ATTACHMENTS,
  type Attachment,
  type InstrumentInfo,
  type PortInfo,
} from '#measurement/instruments/instrument.ts';
import { rigSchema } from '#measurement/instruments/rig.ts';
import { sweepPlanSchema, type Sweep } from '#measurement/instruments/sweep.ts';
import type { Progress } from '#base/jobs/job-control.ts';
import type { Network } from '#rf/network.ts';
import { takes } from './endpoint.ts';

export interface InstrumentState {
  readonly ports: readonly PortInfo[];
  /** `lost`: the backend connects again when the instrument returns. */
  readonly status: 'none' | 'connecting' | 'connected' | 'lost';
  /** Set when connected or lost. */
  readonly instrument?: InstrumentInfo;
  /** What is attached to the virtual analyser. */
  readonly attached: Attachment;
}

export interface SweepUpdate extends Progress {
  /** The points so far. It is for drawing, and is not a result. */
  readonly provisional?: Network;
}

export interface LiveUpdate extends SweepUpdate {
  /** Set when a sweep has just finished. */
  readonly measurement?: Measurement;
}

export interface KeptSweep {
  readonly measurement: Measurement;
  readonly archiveId?: string;
  /** Why it could not be archived. The sweep itself is sound. */
  readonly archiveProblem?: string;
}

const nothing = z.object({});

export const instrumentsApi = {
  'instruments.list': takes(nothing).returns<readonly PortInfo[]>(),
  /** Sends the state at once and on every change, until cancelled. */
  'instruments.watch': takes(nothing).returns<void, InstrumentState>(),
  'instruments.connect': takes(z.object({ port: z.string().max(200) })).returns<InstrumentInfo>(),
  'instruments.disconnect': takes(nothing).returns<void>(),
  /** All that has passed to and from the port that was last chosen, failed connections included, as a file's text. */
  'instruments.transcript': takes(nothing).returns<string>(),
  /** Changes what is attached to the virtual analyser, and the board that it copies. A rig lasts until the next such call. */
  'instruments.attach': takes(
    z.object({ attached: z.enum(ATTACHMENTS).optional(), board: boardSchema.optional(), rig: rigSchema.optional() }),
  ).returns<void>(),
  /** A fresh sweep with no correction on the host, and not archived. `raw` defaults to true. It ends live mode. */
  'instruments.rawSweep': takes(sweepPlanSchema).returns<Sweep, SweepUpdate>(),
  /** One sweep under the calibration in force. With `keep`, it is archived with what it was judged against. */
  'instruments.sweep': takes(z.object({ plan: sweepPlanSchema, keep: archiveContextSchema.optional() })).returns<
    KeptSweep,
    SweepUpdate
  >(),
  /** Sweeps until cancelled, or until another sweep is asked for, and waits for a lost instrument. It archives nothing. */
  'instruments.live': takes(z.object({ plan: sweepPlanSchema })).returns<void, LiveUpdate>(),
};
