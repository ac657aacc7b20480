import type { Link } from '../link/link.ts';
import { BadReply, NoReply, type Attempt, type Retries } from '../retries.ts';
import { INDICATE, INDICATE_REPLY, READ_IDENTITY, RESYNCHRONISE } from './commands.ts';

/** A V2 that is running its own screen is slow to answer. */
const SLOW_ANSWER_MS = 3500;
/** The indication, then variant 2 and protocol 1. */
const MARKER = `${INDICATE_REPLY}\x02\x01`;
const IDENTITY_BYTES = 5;

/**
 * Sends commands behind a read of the identity registers, and returns those five bytes. Replies have no framing, so this
 * known answer is what separates the ones to come from any that are late.
 */
export async function fence(link: Link, commands: readonly number[], attempt: Attempt): Promise<Buffer> {
  if (attempt.isRetry) {
    link.send(RESYNCHRONISE);
    await link.drain();
  }
  link.take();
  link.send([INDICATE, ...READ_IDENTITY, ...commands]);
  const end = (received: string): number => received.indexOf(MARKER) + 1 + IDENTITY_BYTES;
  const hasArrived = (received: string): boolean => received.includes(MARKER) && received.length >= end(received);
  if (!(await link.waitFor(hasArrived, { idleMs: SLOW_ANSWER_MS, deadline: attempt.deadline })))
    throw link.received === '' ? new NoReply() : new BadReply('did not identify itself as a NanoVNA V2');
  return Buffer.from(link.take(end(link.received)).slice(-IDENTITY_BYTES), 'latin1');
}

export async function receive(link: Link, count: number, { idleMs, deadline }: Attempt): Promise<Buffer> {
  if (await link.waitFor((received) => received.length >= count, { idleMs, deadline }))
    return Buffer.from(link.take(count), 'latin1');
  throw new NoReply();
}

export const readRegisters = (link: Link, retries: Retries, reads: readonly number[], count: number): Promise<Buffer> =>
  retries.run(async (attempt) => {
    await fence(link, reads, attempt);
    return receive(link, count, attempt);
  });
