import { throwIfCancelled } from '#base/jobs/job-control.ts';
import type { Link } from '../link/link.ts';
import { BadReply, type Attempt } from '../retries.ts';
import { readFifo } from './commands.ts';
import { receive } from './exchange.ts';
import { parseRecord, RECORD_BYTES, type FifoRecord } from './record.ts';

export const MAX_RECORDS_PER_READ = 64;
/** A read cannot be interrupted, so this bounds the wait for a cancel. */
const READ_MS = 500;
const FIRST_READ = 2;
const GROWTH = 4;
/** Records come one by one, so a gap this long is a fault whatever the length of the segment. */
const GAP_MS = 2500;

/** Reads the FIFO at the instrument's pace, which averaging set on its screen can slow eighty times. */
export class RecordReader {
  /** How many records the next read asks for. */
  readSize = FIRST_READ;
  /** Undefined until a read has been timed. */
  msPerRecord?: number;

  constructor(
    private readonly link: Link,
    private readonly usualMsPerRecord: number,
  ) {}

  /** There is no deadline while records keep coming that `isGood` accepts. */
  async read(count: number, attempt: Attempt, isGood: (record: FifoRecord) => boolean): Promise<FifoRecord[]> {
    const { link } = this;
    const records: FifoRecord[] = [];
    while (records.length < count) {
      throwIfCancelled(attempt.signal);
      const size = Math.min(this.readSize, count - records.length);
      const idleMs = Math.max(GAP_MS, 3 * (this.msPerRecord ?? (attempt.isRetry ? GAP_MS : 0)));
      link.send(readFifo(size));
      for (let taken = 1, excusedMs = 0; taken <= size; taken++) {
        const record = parseRecord(await receive(link, RECORD_BYTES, { ...attempt, idleMs }));
        records.push(record);
        const lateMs = Math.max(excusedMs, link.heardAtMs - link.sentAtMs - taken * this.usualMsPerRecord);
        if (isGood(record)) attempt.excuse(lateMs - excusedMs);
        excusedMs = lateMs;
      }
      if (link.received !== '') throw new BadReply('sent more than was asked for');
      this.msPerRecord = Math.max(0, link.heardAtMs - link.sentAtMs) / size;
      // Records that were waiting in the FIFO come at once, so one quick read is not trusted far.
      const fitting = Math.min(Math.floor(READ_MS / this.msPerRecord), GROWTH * this.readSize, MAX_RECORDS_PER_READ);
      this.readSize = Math.max(1, fitting);
    }
    return records;
  }
}
