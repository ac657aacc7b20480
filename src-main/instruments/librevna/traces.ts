import { lastHz, runFrequencies, type Run } from '#measurement/instruments/segments.ts';
import { complexArray, type ComplexArray } from '#base/math/complex-array.ts';
import { UserError } from '#base/user-error.ts';
import type { Link } from '../link/link.ts';
import { BadReply, type Attempt } from '../retries.ts';
import { query, queryFlag, toNumber } from './scpi.ts';

/** A user's trace may hold maths, such as a time gate, that no query reveals. So we measure through traces of our own. */
export const ownTrace = (parameter: string): string => `FILTENNA_${parameter}`;

/** The commands that make our trace for a parameter. One that was left behind is replaced, or checked where it cannot be. */
export async function traceCommands(
  link: Link,
  parameter: string,
  canDelete: boolean,
  attempt: Attempt,
): Promise<string[]> {
  const trace = ownTrace(parameter);
  const create = [`:VNA:TRAC:NEW ${trace}`, `:VNA:TRAC:PARAM ${trace} ${parameter}`];
  if (!(await query(link, ':VNA:TRAC:LIST?', attempt)).toUpperCase().split(',').includes(trace)) return create;
  if (canDelete) return [`:VNA:TRAC:DEL ${trace}`, ...create];
  for (const state of ['PAUSED', 'DEEMB:ACT']) {
    if (await queryFlag(link, `:VNA:TRAC:${state}? ${trace}`, attempt))
      throw new UserError(
        'instrument.trace',
        `The trace ${trace} is paused or de-embedded. Delete it in LibreVNA-GUI.`,
      );
  }
  return create.slice(1);
}

export const rowsOf = (line: string): string[] => (/^\[.*\]$/.test(line) ? line.slice(1, -1).split('],[') : []);

/** Reads `[hz,re,im],[hz,re,im]`, and checks it against the run that was asked for. */
export function parseTrace(line: string, run: Run): ComplexArray {
  const rows = rowsOf(line);
  if (rows.length !== run.points) throw new BadReply(`sent ${rows.length} rows for ${run.points} points`);
  const hz = runFrequencies(run);
  return complexArray(run.points, (index) => {
    const fields = rows[index].split(',').map(toNumber);
    if (fields.length !== 3) throw new BadReply('sent a corrupt row');
    const isNear = (wantedHz: number): boolean =>
      Math.abs(fields[0] - wantedHz) <= Math.max(1, Math.min(run.stepHz / 4, 5e-6 * wantedHz));
    if (isNear(hz[index])) return { re: fields[1], im: fields[2] };
    if (!isNear(run.startHz * (lastHz(run) / run.startHz) ** (index / (run.points - 1))))
      throw new BadReply(`measured at ${fields[0]} Hz instead of ${hz[index]} Hz`);
    throw new UserError(
      'instrument.setting',
      'LibreVNA-GUI is set to a logarithmic sweep. Switch that off there, or update it to 1.6.1 or later.',
    );
  });
}
