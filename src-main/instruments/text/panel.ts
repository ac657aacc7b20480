import type { Grid } from '#rf/frequency.ts';
import type { Link } from '../link/link.ts';
import { BadReply, type Retries } from '../retries.ts';
import { parseDivider, type TextFirmware } from './identify.ts';
import { parseNumber } from './rows.ts';
import { ask, isRefusal, quoted } from './shell.ts';

/** How the user had the instrument. A setting that the firmware does not report is undefined. */
export interface PanelSettings {
  readonly corrected?: boolean;
  readonly delayPs?: number;
  readonly bandwidthCount?: number;
  readonly power?: number;
}

/** The first firmware's 101 points at 10 Hz, and a margin. */
const SLOWEST_PANEL_SWEEP_MS = 23_000;

const finite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);

/** Asks until `parse` can read the reply. Some firmware declines a command in silence, which counts the second time. */
function query<T>(
  link: Link,
  retries: Retries,
  command: string,
  parse: (lines: string[], isDeclined: boolean) => T | undefined,
  mayTakeMs?: number,
): Promise<T> {
  return retries.run(async (attempt) => {
    const lines = await ask(link, command, attempt, mayTakeMs);
    const value = parse(lines, lines.length === 0 ? attempt.isRetry : isRefusal(lines));
    if (value !== undefined) return value;
    throw new BadReply(`answered "${command}" with ${quoted(lines.join(' '))}`);
  });
}

/** The first firmware prints its frequencies as signed 32-bit numbers. */
const unsigned = (text: string): number => Number(text) + (text.startsWith('-') ? 2 ** 32 : 0);

/** Null where the firmware does not say. */
export const readPanelSweep = (link: Link, retries: Retries): Promise<Grid | null> =>
  query(link, retries, 'sweep', (lines, isDeclined) => {
    const row = lines.find((line) => /^-?\d+\s+-?\d+\s+\d+$/.test(line));
    if (!row) return isDeclined ? null : undefined;
    const [startHz, stopHz, points] = row.split(/\s+/).map(unsigned);
    return { startHz, stopHz, points };
  });

/** Null where the firmware does not say. Pause first: `cal` waits for the running sweep to end. */
const readCorrected = (link: Link, retries: Retries, { finishesSweep }: TextFirmware): Promise<boolean | null> =>
  query(
    link,
    retries,
    'cal',
    (lines) => {
      if (isRefusal(lines)) return null;
      const words = lines.join(' ');
      return /^[ -~]*$/.test(words) ? words.includes("cal'ed") : undefined;
    },
    finishesSweep ? SLOWEST_PANEL_SWEEP_MS : 0,
  );

const readDelayPs = (link: Link, retries: Retries): Promise<number | null> =>
  query(link, retries, 'edelay', (lines) =>
    isRefusal(lines) || !/\d/.test(lines.join()) ? null : finite(parseNumber(lines[0].replace(/ ?ps$/, ''))),
  );

const readBandwidthCount = (link: Link, retries: Retries): Promise<number> =>
  query(link, retries, 'bandwidth', (lines) => parseDivider(lines)?.count);

/** Null on builds that print only their usage line. */
const readPower = (link: Link, retries: Retries): Promise<number | null> =>
  query(link, retries, 'power', (lines, isDeclined) =>
    lines.length <= 1 && isDeclined ? null : finite(Number(/^power: (\d+)$/.exec(lines.at(-1) ?? '')?.[1])),
  );

/** The settings other than the sweep, from a paused instrument. */
export async function readSettings(link: Link, retries: Retries, firmware: TextFirmware): Promise<PanelSettings> {
  return {
    corrected: (await readCorrected(link, retries, firmware)) ?? undefined,
    delayPs: (await readDelayPs(link, retries)) ?? undefined,
    bandwidthCount: firmware.bandwidthBaseHz ? await readBandwidthCount(link, retries) : undefined,
    power: firmware.limits.powerLevels.length > 0 ? ((await readPower(link, retries)) ?? undefined) : undefined,
  };
}
