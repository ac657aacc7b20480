import type { Link } from '../link/link.ts';
import { BadReply, NoReply, type Attempt, type Retries } from '../retries.ts';
import { INDICATE, INDICATE_REPLY, readRegister, REGISTER, RESYNCHRONISE } from './commands.ts';

/** A V2 that is running its own screen is slow to answer. */
const SLOW_ANSWER_MS = 3500;
/**
 * Replies have no framing, so a known answer is what separates those to come from any that are late. The variant
 * register cannot serve: early firmware wraps its address onto the FIFO's, so that clearing the FIFO changes it.
 */
const ASK_MARKER = [INDICATE, INDICATE, ...readRegister(REGISTER.protocol), ...readRegister(REGISTER.protocol)];
const MARKER = `${INDICATE_REPLY}${INDICATE_REPLY}\x01\x01`;

/** Sends writes and then reads, and waits until the writes are done. What arrives next is the answer to the reads. */
export async function exchange(
  link: Link,
  writes: readonly number[],
  reads: readonly number[],
  attempt: Attempt,
): Promise<void> {
  if (attempt.isRetry) {
    link.send(RESYNCHRONISE);
    await link.drain();
  }
  link.take();
  link.send([...writes, ...ASK_MARKER, ...reads]);
  const wait = { idleMs: SLOW_ANSWER_MS, deadline: attempt.deadline };
  if (!(await link.waitFor((received) => received.includes(MARKER), wait)))
    throw link.received === '' ? new NoReply() : new BadReply('did not answer like a NanoVNA V2');
  link.take(link.received.indexOf(MARKER) + MARKER.length);
}

export async function receive(link: Link, count: number, { idleMs, deadline }: Attempt): Promise<Buffer> {
  if (await link.waitFor((received) => received.length >= count, { idleMs, deadline }))
    return Buffer.from(link.take(count), 'latin1');
  throw new NoReply();
}

export const readRegisters = (link: Link, retries: Retries, reads: readonly number[], count: number): Promise<Buffer> =>
  retries.run(async (attempt) => {
    await exchange(link, [], reads, attempt);
    return receive(link, count, { ...attempt, idleMs: SLOW_ANSWER_MS });
  });
