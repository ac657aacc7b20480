import { z } from 'zod';
import type { Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import { FREQUENCY_UNITS } from './frequency-units.ts';

export const MAX_SWEEP_FILE_BYTES = 200e6;
export const MAX_PORTS = 999;

export const readOptionsSchema = z.object({
  /** For a table that does not state its frequency unit, or a file that states an impossible one. */
  unit: z.enum(FREQUENCY_UNITS).optional(),
  /** What each column of a table holds, in order: `freq`, `s11-db`, `s21-deg`, `skip`. */
  columns: z.array(z.string()).readonly().optional(),
  /** For a table in which `2,450` could mean two things. */
  decimal: z.enum(['point', 'comma']).optional(),
  /** What a file of one trace holds, where it cannot say so itself. */
  holds: z.enum(['S11', 'S21']).optional(),
});

/** The user's answers to what a file leaves open. */
export type ReadOptions = z.infer<typeof readOptionsSchema>;

export interface SweepFile {
  /** One for most files; one for each variation in a parametric report. */
  readonly traces: readonly Network[];
  /** Each repair and assumption. The traces' origins carry them too. */
  readonly warnings: readonly string[];
  /** Such as `Touchstone 2.0`. */
  readonly format: string;
  /** Why the one trace, which was read as S11, may be a transmission. The option `holds` settles it. */
  readonly transmissionHint?: string;
}

/** What the readers of one file share. */
export interface Reading {
  readonly fileName: string;
  readonly options: ReadOptions;
  readonly warnings: Set<string>;
  /** A column that names no parameter was taken as S11. */
  assumedS11?: boolean;
  /** We wrote the file, so it is as it says, and carries its own warnings. */
  isOurs?: boolean;
}

export const EXPORT_AGAIN = 'Export the sweep as Touchstone or CSV.';

export const refusal = (reading: Pick<Reading, 'fileName'>, code: string, message: string, line?: number): UserError =>
  new UserError(`sweep-file.${code}`, `${reading.fileName}${line === undefined ? '' : `, line ${line}`}: ${message}`);

export const baseName = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
