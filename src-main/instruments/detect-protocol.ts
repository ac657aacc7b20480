import { throwIfCancelled } from '#base/jobs/job-control.ts';
import { UserError } from '#base/user-error.ts';
import { INDICATE, RESYNCHRONISE } from './binary/commands.ts';
import type { Link } from './link/link.ts';
import { OTHER_PROGRAMS } from './retries.ts';
import { PROMPT } from './text/shell.ts';

const TRY_MS = 1000;
/** Long enough for most sweeps that another program has left running. */
const GIVE_UP_MS = 8000;

function protocolOf(reply: string): 'text' | 'binary' | undefined {
  if (reply.endsWith(PROMPT)) return 'text';
  // A slow instrument answers several tries at once.
  return /^2+$/.test(reply) ? 'binary' : undefined;
}

/** Tells the two serial families apart with the one byte that is harmless to both. Text would write a binary one's registers. */
export async function detectProtocol(link: Link, signal?: AbortSignal): Promise<'text' | 'binary'> {
  let heard = false;
  for (const giveUp = performance.now() + GIVE_UP_MS; performance.now() < giveUp;) {
    throwIfCancelled(signal);
    await link.drain();
    link.send([INDICATE]);
    await link.waitFor((reply) => protocolOf(reply) !== undefined, { deadline: performance.now() + TRY_MS, signal });
    // Old output that is still arriving can look like either answer for a moment.
    await link.untilQuiet();
    const protocol = protocolOf(link.received);
    if (protocol) return protocol;
    if (link.take() === '') link.send(RESYNCHRONISE);
    else heard = true;
  }
  throw heard
    ? new UserError(
        'instrument.unknown',
        `The device on ${link.port} does not answer like a NanoVNA. ${OTHER_PROGRAMS}, check the port, or switch the analyser off and on.`,
      )
    : new UserError(
        'instrument.silent',
        `There is no answer on ${link.port}. ${OTHER_PROGRAMS}, check that this is its port, and switch it off and on.`,
      );
}
