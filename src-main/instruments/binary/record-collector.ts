import { complexArray } from '#base/math/complex-array.ts';
import type { Reading } from '../driver.ts';
import { BadReply } from '../retries.ts';
import type { FifoRecord } from './record.ts';

const MAX_PASSES = 4;
/** More bad records in a row than this means that the stream has slipped by some bytes. */
const MAX_BAD_IN_A_ROW = 3;

/**
 * Places records by their index until every point is filled. The instrument sweeps round and round, so the first index
 * can be any, and a damaged or dropped record comes again on the next pass. Index 0 is a lead-in, and is not kept.
 */
export class RecordCollector {
  private readonly values: FifoRecord['values'][];
  private count = 0;
  private expectedIndex?: number;
  private badInARow = 0;
  private hasRestarted = false;

  constructor(private readonly points: number) {
    this.values = new Array<FifoRecord['values']>(points).fill(undefined);
  }

  /** How many more records should complete the segment. */
  get wanted(): number {
    const next = this.expectedIndex ?? 0;
    const distances = this.values.map((value, index) =>
      value || index === 0 ? 0 : ((index - next + this.points) % this.points) + 1,
    );
    return Math.max(...distances);
  }

  add({ index, values }: FifoRecord, isSound: boolean): void {
    if (++this.count > MAX_PASSES * this.points + 2) throw new BadReply('kept leaving points out');
    if (!isSound || !values) {
      if (++this.badInARow > MAX_BAD_IN_A_ROW)
        throw new BadReply(isSound ? 'measured no reference signal' : 'sent records that fail their checksum');
      if (this.expectedIndex !== undefined) this.expectedIndex = (this.expectedIndex + 1) % this.points;
      return;
    }
    if (index >= this.points) throw new BadReply(`sent point ${index} of a sweep of ${this.points}`);
    const hasJumped = this.expectedIndex !== undefined && index !== this.expectedIndex;
    // One slipped record in 256 passes its checksum, but hardly with the right index too.
    const isTrusted = this.expectedIndex !== undefined && !(hasJumped && this.badInARow > 0);
    if (hasJumped && index === 0 && !this.hasRestarted) {
      // What came before the sweep began again may have been measured under the old settings.
      this.values.fill(undefined);
      this.hasRestarted = true;
    }
    if (isTrusted) this.values[index] = values;
    this.badInARow = 0;
    this.expectedIndex = (index + 1) % this.points;
  }

  reading(): Reading {
    return [0, 1].map((channel) => complexArray(this.points - 1, (index) => this.values[index + 1]![channel]));
  }
}
