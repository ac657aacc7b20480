import { z } from 'zod';
import { calibrationSchema, type Calibration } from '#measurement/calibration/calibration.ts';
import type { Correction } from '#measurement/calibration/correct-sweep.ts';
import { portExtensionSchema } from '#measurement/calibration/port-extension.ts';
import { takes } from './endpoint.ts';

/** The virtual analyser has a correction of its own, so that practice never disturbs the real one. */
const bench = z.object({ virtual: z.boolean() });
const named = z.object({ name: z.string() });

export interface KeptCalibrations {
  /** Newest first. */
  readonly calibrations: readonly Calibration[];
  /** A sentence for each file that could not be read. */
  readonly problems: readonly string[];
}

export const calibrationApi = {
  /** What to pass to `correctSweep` for each sweep of a real instrument, or of the virtual one. */
  'calibration.inForce': takes(bench).returns<Correction>(),
  /** Puts a kept calibration in force, or none. The port extension belonged to the old one, and is cleared. */
  'calibration.use': takes(bench.extend({ name: z.string().nullable() })).returns<Correction>(),
  'calibration.extend': takes(bench.extend({ extension: portExtensionSchema })).returns<void>(),
  'calibration.list': takes(z.object({})).returns<KeptCalibrations>(),
  /** Keeps a calibration between runs. It never replaces one: a name already taken gets a number. */
  'calibration.keep': takes(z.object({ calibration: calibrationSchema })).returns<{ name: string }>(),
  'calibration.remove': takes(named).returns<void>(),
};
