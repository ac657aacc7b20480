import type { ModelId } from '#measurement/instruments/models.ts';
import { lastHz, type Run } from '#measurement/instruments/segments.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import type { Reading } from '../driver.ts';
import type { Link } from '../link/link.ts';
import { NoReply, type Attempt } from '../retries.ts';
import type { TextFirmware } from './identify.ts';
import type { Pace } from './pace.ts';
import { checkFixedPoint, checkFrequencies, checkNotPadded, complexColumn, splitRows, WrongRows } from './rows.ts';
import { ask, quoted } from './shell.ts';

const MASK = { frequency: 1, s11: 2, s21: 4, skipCalibration: 8, skipDelay: 16, skipS21Offset: 32 };
const RAW_MASK = MASK.skipCalibration | MASK.skipDelay | MASK.skipS21Offset;

const WITHOUT_MASKS: readonly ModelId[] = ['sv4401a', 'sv6301a'];
const FIXED_POINT: readonly ModelId[] = ['original', 'h', 'h4', 'f-v2'];
/** What `data` prints on the first firmware and on the H's up to 0.5.0, however few points were scanned. */
const BUFFER_ROWS = 101;
const SLACK_MS = 500;

interface Scan {
  readonly pace: Pace;
  readonly startHz: number;
  readonly stopHz: number;
  readonly points: number;
  /** Every `stride`th row is wanted. */
  readonly stride: number;
}

/** Measures segments with `scan`, which unlike `sweep` never mixes old points with new. */
export class Scanner {
  /** Set once the firmware has shown that it mishandles masks, or follows its panel's point count. */
  private isWary = false;

  constructor(
    private readonly link: Link,
    private readonly firmware: TextFirmware,
  ) {}

  async measure(segment: Run, plan: SweepPlan, pace: Pace, attempt: Attempt): Promise<Reading> {
    // Fewer points than the model takes are picked out of a finer scan.
    const stride = Math.ceil((this.firmware.limits.minPoints - 1) / (segment.points - 1));
    const points = (segment.points - 1) * stride + 1;
    const scan = { startHz: segment.startHz, stopHz: lastHz(segment), points, stride, pace };
    try {
      const unmasked = this.isWary || WITHOUT_MASKS.includes(this.firmware.modelId);
      return await (unmasked ? this.scanThenFetch(scan, plan, attempt) : this.scanWithMask(scan, plan, attempt));
    } catch (error) {
      if (error instanceof WrongRows && !this.firmware.scansRaw) this.isWary = true;
      throw error;
    }
  }

  /** Sends a `scan`, waits as long as the last one suggests, and times it. */
  private async timed(command: string, { points, pace }: Scan, attempt: Attempt): Promise<string[]> {
    const { link } = this;
    const [usualMs, expectedMs] = [points * pace.msPerPoint, points * (pace.measuredMsPerPoint ?? 0)];
    const idleMs = Math.max(attempt.idleMs, 1.1 * expectedMs + SLACK_MS);
    const asking = ask(link, command, { ...attempt, idleMs }, idleMs + 2 * SLACK_MS);
    const { sentAtMs } = link;
    const lines = await asking.catch((error: unknown) => {
      if (!(error instanceof NoReply)) attempt.excuse(expectedMs - usualMs);
      throw error;
    });
    const tookMs = Math.max(0, link.heardAtMs - sentAtMs);
    pace.measuredMsPerPoint = tookMs / points;
    attempt.excuse(tookMs - usualMs);
    return lines;
  }

  private async scanWithMask(scan: Scan, plan: SweepPlan, attempt: Attempt): Promise<Reading> {
    const raw = plan.raw && this.firmware.scansRaw;
    const mask = MASK.frequency | MASK.s11 | (plan.s21 ? MASK.s21 : 0) | (raw ? RAW_MASK : 0);
    const columns = plan.s21 ? [1, 3] : [1];
    const lines = await this.timed(`scan ${scan.startHz} ${scan.stopHz} ${scan.points} ${mask}`, scan, attempt);
    const rows = splitRows(lines, scan.points, 1 + 2 * columns.length);
    checkFrequencies(rows, scan.startHz, scan.stopHz);
    checkNotPadded(rows, 1);
    this.checkDigits(rows, 1);
    return columns.map((column) => complexColumn(rows, column, scan.stride));
  }

  private async scanThenFetch(scan: Scan, plan: SweepPlan, attempt: Attempt): Promise<Reading> {
    const run = (command: string): Promise<string[]> => ask(this.link, command, attempt);
    const span = `${scan.startHz} ${scan.stopHz} ${scan.points}`;
    if (this.isWary) {
      await run(`sweep ${span}`);
      await run('pause');
    }
    // An SV6301A is reported to give old or half-corrected data until it has swept twice.
    if (this.firmware.modelId === 'sv6301a') await this.timed(`scan ${span}`, scan, attempt);
    const complaint = (await this.timed(`scan ${span}`, scan, attempt)).find((line) =>
      /\?$|usage|invalid|exceeds/i.test(line),
    );
    if (complaint) throw new WrongRows(`answered ${quoted(complaint)}`);
    checkFrequencies(splitRows(await run('frequencies'), scan.points, 1), scan.startHz, scan.stopHz);
    const reading = [];
    for (const channel of plan.s21 ? [0, 1] : [0]) {
      const lines = await run(`data ${channel}`);
      const rows = splitRows(lines.length === BUFFER_ROWS ? lines.slice(0, scan.points) : lines, scan.points, 2);
      if (channel === 0) checkNotPadded(rows, 0);
      this.checkDigits(rows, 0);
      reading.push(complexColumn(rows, 0, scan.stride));
    }
    return reading;
  }

  private checkDigits(rows: readonly string[][], firstColumn: number): void {
    checkFixedPoint(rows, firstColumn, FIXED_POINT.includes(this.firmware.modelId));
  }
}
