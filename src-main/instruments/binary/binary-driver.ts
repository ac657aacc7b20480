import { MODELS } from '#measurement/instruments/models.ts';
import type { Run } from '#measurement/instruments/segments.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import { throwIfCancelled } from '#base/jobs/job-control.ts';
import type { Driver, Reading, Setup } from '../driver.ts';
import type { Link } from '../link/link.ts';
import { BadReply, type Attempt, type Retries } from '../retries.ts';
import { MODE, readFifo, readRegister, REGISTER, RESYNCHRONISE, writeRegister } from './commands.ts';
import { exchange, readRegisters, receive } from './exchange.ts';
import { identifyBinary, type BinaryFirmware } from './identify.ts';
import { RecordCollector } from './record-collector.ts';
import { parseRecord, RECORD_BYTES, type FifoRecord } from './record.ts';

/** With its lead-in a segment fits the FIFO of 127 records, so however slow the host, none is dropped. */
const SEGMENT_POINTS = 125;
/** A read cannot be interrupted, so this bounds the wait for a cancel. */
const RECORDS_PER_READ = 64;
/** Records come one by one, so a gap this long is a fault whatever the length of the segment. */
const RECORD_IDLE_MS = 2500;
const BOTH_CHANNELS = 0;
const UNCHECKED_WARNING =
  "This firmware's records do not carry the usual checksum, so damage on the way to the computer cannot be noticed.";

/** The register protocol of the NanoVNA V2 family and the LiteVNA. Its data is always uncorrected. */
class BinaryDriver implements Driver {
  readonly identity: Driver['identity'];
  /** The user's values of the registers that we changed. Undefined when the instrument is the user's. */
  private found?: Map<number, number>;
  /** Later Plus4 firmware is closed, and may have dropped the checksum. The first records show. */
  private hasChecksums?: boolean;
  private isInStep = true;

  constructor(
    private readonly link: Link,
    private readonly firmware: BinaryFirmware,
  ) {
    this.identity = firmware.identity;
    if (firmware.modelId !== 'v2-plus4') this.hasChecksums = true;
  }

  async setUp(plan: SweepPlan, retries: Retries): Promise<Setup> {
    const wanted = new Map<number, number>();
    if (plan.power !== undefined) wanted.set(REGISTER.power, plan.power);
    if (this.firmware.modelId === 'litevna') wanted.set(REGISTER.channels, BOTH_CHANNELS);
    const found = (this.found ??= new Map<number, number>());
    for (const register of wanted.keys())
      if (!found.has(register))
        found.set(register, (await readRegisters(this.link, retries, readRegister(register), 1))[0]);
    const settings = [...new Map([...found, ...wanted])].flatMap(([register, value]) => writeRegister(register, value));
    const warnings = new Set<string>();
    return {
      segmentPoints: SEGMENT_POINTS,
      msPerPoint: MODELS[this.firmware.modelId].msPerPoint,
      power: plan.power,
      warnings,
      measure: async (segment, attempt) => {
        const reading = await this.measure(segment, settings, attempt);
        if (!this.hasChecksums) warnings.add(UNCHECKED_WARNING);
        return reading;
      },
    };
  }

  /** Closing the port alone would leave the instrument's screen locked. */
  handBack(): Promise<void> {
    if (this.found) {
      const restore = [...this.found].flatMap(([register, value]) => writeRegister(register, value));
      this.link.send([
        ...(this.isInStep ? [] : RESYNCHRONISE),
        ...restore,
        ...writeRegister(REGISTER.mode, MODE.leaveUsb),
      ]);
    }
    this.found = undefined;
    return Promise.resolve();
  }

  /** The first point after a jump has not settled, so each segment starts one step early. */
  private async measure(segment: Run, settings: readonly number[], attempt: Attempt): Promise<Reading> {
    const { startHz, stepHz, points } = segment;
    if (startHz - stepHz >= this.identity.limits.minHz)
      return this.collect({ startHz: startHz - stepHz, stepHz, points: points + 1 }, settings, attempt);
    // There is no room below the first point, so it leads itself in, and then the rest.
    const first = await this.collect({ startHz, stepHz: 0, points: 2 }, settings, attempt);
    const rest = await this.collect(segment, settings, attempt);
    return rest.map(({ re, im }, channel) => ({
      re: Float64Array.of(...first[channel].re, ...re),
      im: Float64Array.of(...first[channel].im, ...im),
    }));
  }

  /** Sweeps a run, and returns all but its first point. */
  private async collect(run: Run, settings: readonly number[], attempt: Attempt): Promise<Reading> {
    this.isInStep = false;
    // Configuring does not clear the FIFO, whose old records look perfectly valid: clear it last.
    const configure = [
      ...writeRegister(REGISTER.mode, MODE.uncorrected),
      ...settings,
      ...writeRegister(REGISTER.startHz, run.startHz, 8),
      ...writeRegister(REGISTER.stepHz, run.stepHz, 8),
      ...writeRegister(REGISTER.points, run.points, 2),
      ...writeRegister(REGISTER.recordsPerPoint, 1, 2),
      ...writeRegister(REGISTER.fifo, 0),
    ];
    await exchange(this.link, configure, [], attempt);
    const collector = new RecordCollector(run.points);
    while (collector.wanted > 0) {
      const records = await this.readRecords(Math.min(RECORDS_PER_READ, collector.wanted), attempt);
      const hasChecksums = this.judgeChecksums(records, run.points, attempt);
      for (const record of records) collector.add(record, record.checksumHolds || !hasChecksums);
      throwIfCancelled(attempt.signal);
    }
    this.isInStep = true;
    return collector.reading();
  }

  private async readRecords(count: number, attempt: Attempt): Promise<FifoRecord[]> {
    this.link.send(readFifo(count));
    const bytes = await receive(this.link, count * RECORD_BYTES, { ...attempt, idleMs: RECORD_IDLE_MS });
    if (this.link.received !== '') throw new BadReply('sent more than was asked for');
    return Array.from({ length: count }, (_, index) => parseRecord(bytes.subarray(index * RECORD_BYTES)));
  }

  /** Whether to hold these records to their checksums. */
  private judgeChecksums(records: readonly FifoRecord[], points: number, { isRetry }: Attempt): boolean {
    const passing = records.filter((record) => record.checksumHolds).length;
    const isInOrder = records.every(({ index }, at) => index === (records[0].index + at) % points);
    if (passing > records.length / 2 && records.length > 1) this.hasChecksums = true;
    // One record in 256 passes by chance. One burst of damage looks the same, so it has to happen twice.
    else if (passing <= records.length / 16 && isInOrder && isRetry) this.hasChecksums ??= false;
    if (this.hasChecksums === false && !isInOrder) throw new BadReply('sent records out of order');
    return this.hasChecksums ?? true;
  }
}

export const openBinaryDriver = async (link: Link, retries: Retries): Promise<Driver> =>
  new BinaryDriver(link, await identifyBinary(link, retries));
