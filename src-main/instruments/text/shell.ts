import type { Link } from '../link/link.ts';
import { BadReply, NoReply, type Attempt } from '../retries.ts';

export const PROMPT = 'ch> ';
/** Not the end of a word in a usage line. */
const PROMPT_PATTERN = /(?<![A-Za-z<])ch> /;

/**
 * Sends one command and returns the lines of its reply. The reply is what lies between the command's echo and the next
 * prompt, so neither old output nor a spare prompt can be taken for it. `mayTakeMs` is for a command known to be slow.
 */
export async function ask(link: Link, command: string, attempt: Attempt, mayTakeMs = 0): Promise<string[]> {
  const { idleMs, signal } = attempt;
  const patientDeadline = Math.max(attempt.patientDeadline, performance.now() + mayTakeMs);
  const echo = `${command}\r\n`;
  const afterEcho = (received: string): string => {
    const start = received.indexOf(echo);
    return start < 0 ? '' : received.slice(start + echo.length);
  };
  const isAnswered = (received: string): boolean => PROMPT_PATTERN.test(afterEcho(received));

  link.take();
  // CR alone: an F V2 takes LF for a second command.
  link.send(`${command}\r`);
  // Cancelling waits for this, because the instrument listens again only when it has answered.
  if (!(await link.waitFor(isAnswered, { idleMs, deadline: patientDeadline }))) {
    // Either it is slow, as with a narrow bandwidth set on its panel, or the reply is lost. An empty line tells which.
    const wasCutShort = afterEcho(link.received) !== '';
    const heard = link.received.length;
    const deadline = link.received.endsWith(echo) ? patientDeadline : attempt.deadline;
    link.send('\r');
    if (!(await link.waitFor((received) => received.includes(PROMPT, heard), { deadline, signal })))
      throw new NoReply();
    if (wasCutShort || !isAnswered(link.received) || afterEcho(link.received).startsWith(`\r\n${PROMPT}`))
      throw new BadReply('left a reply unfinished');
  }
  const [reply] = afterEcho(link.take()).split(PROMPT_PATTERN);
  if (/\d$/.test(reply)) throw new BadReply('left a reply unfinished');
  return reply
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== '');
}

/** A reply for a message: short, and with nothing in it that a terminal would act on. */
export const quoted = (text: string): string => `"${text.slice(0, 60).replace(/[^ -~]/g, '?')}"`;

/** Whether a reply says that the firmware lacks the command, or takes other arguments. */
export const isRefusal = (lines: readonly string[]): boolean =>
  /^\w+\?$|^usage|unknown|not (found|recogni[sz]ed)/i.test(lines[0] ?? '');
