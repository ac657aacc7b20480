import type { Link } from '../link/link.ts';
import { BadReply, NoReply, type Attempt } from '../retries.ts';

const IDENTITY_PREFIX = 'LibreVNA,';

/** Sends one query and returns its one line. A query that fails gets no reply at all. */
export async function query(link: Link, command: string, attempt: Attempt): Promise<string> {
  link.send(`${command}\n`);
  return nextLine(link, attempt);
}

async function nextLine(link: Link, { idleMs, deadline, signal }: Attempt): Promise<string> {
  if (!(await link.waitFor((received) => received.includes('\n'), { idleMs, deadline, signal }))) throw new NoReply();
  return link.take(link.received.indexOf('\n') + 1).trim();
}

/** Replies carry no echo, so skip any late ones by asking for one that can be recognised. */
export async function synchronise(link: Link, attempt: Attempt): Promise<string> {
  if (attempt.isRetry) await link.drain();
  let line = await query(link, '*IDN?', attempt);
  while (!line.includes(IDENTITY_PREFIX)) line = await nextLine(link, attempt);
  return line.slice(line.indexOf(IDENTITY_PREFIX));
}

export function toNumber(text: string): number {
  if (/^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text)) return Number(text);
  throw new BadReply(`sent a corrupt number`);
}

export async function queryNumber(link: Link, command: string, attempt: Attempt): Promise<number> {
  return toNumber(await query(link, command, attempt));
}

export async function queryFlag(link: Link, command: string, attempt: Attempt): Promise<boolean> {
  const reply = await query(link, command, attempt);
  if (reply === 'TRUE' || reply === 'FALSE') return reply === 'TRUE';
  throw new BadReply(`answered ${command} with neither TRUE nor FALSE`);
}
