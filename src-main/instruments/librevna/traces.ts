import { runFrequencies, type Run } from '#measurement/instruments/segments.ts';
import { complexArray, type ComplexArray } from '#base/math/complex-array.ts';
import { UserError } from '#base/user-error.ts';
import type { Link } from '../link/link.ts';
import { BadReply, type Attempt } from '../retries.ts';
import { query, queryFlag, toNumber } from './scpi.ts';

/** The name of a trace that shows a parameter as measured. Users can rename, pause and de-embed traces. */
export async function findTrace(link: Link, parameter: string, attempt: Attempt): Promise<string> {
  const names = (await query(link, ':VNA:TRAC:LIST?', attempt)).split(',').filter((name) => name !== '');
  // A name with a space cannot be sent as one argument, but a trace's position can.
  const handles = names.map((name, position) => (/\s/.test(name) ? String(position) : name));
  for (const trace of handles.toSorted((a, b) => Number(b === parameter) - Number(a === parameter))) {
    if ((await query(link, `:VNA:TRAC:PARAM? ${trace}`, attempt)) !== parameter) continue;
    if (await queryFlag(link, `:VNA:TRAC:PAUSED? ${trace}`, attempt)) continue;
    if (!(await queryFlag(link, `:VNA:TRAC:DEEMB:ACT? ${trace}`, attempt))) return trace;
  }
  throw new UserError(
    'instrument.trace',
    `LibreVNA-GUI has no live ${parameter} trace: it is missing, paused or de-embedded. Add or resume one there.`,
  );
}

/** Reads `[hz,re,im],[hz,re,im]`, and checks it against the run that was asked for. */
export function parseTrace(line: string, run: Run): ComplexArray {
  const rows = /^\[.*\]$/.test(line) ? line.slice(1, -1).split('],[') : [];
  if (rows.length !== run.points) throw new BadReply(`sent ${rows.length} rows for ${run.points} points`);
  const hz = runFrequencies(run);
  return complexArray(run.points, (index) => {
    const fields = rows[index].split(',').map(toNumber);
    if (fields.length !== 3) throw new BadReply('sent a corrupt row');
    if (Math.abs(fields[0] - hz[index]) > Math.max(1, Math.min(run.stepHz / 4, 5e-6 * hz[index])))
      throw new BadReply(`measured at ${fields[0]} Hz instead of ${hz[index]} Hz`);
    return { re: fields[1], im: fields[2] };
  });
}
