import { MODELS } from '#measurement/instruments/models.ts';
import type { Run } from '#measurement/instruments/segments.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import type { Driver, Reading, Setup } from '../driver.ts';
import type { Link } from '../link/link.ts';
import { BadReply, type Attempt, type Retries } from '../retries.ts';
import { MODE, readRegister, REGISTER, RESYNCHRONISE, writeRegister } from './commands.ts';
import { exchange, readRegisters } from './exchange.ts';
import { identifyBinary, type BinaryFirmware } from './identify.ts';
import { RecordCollector } from './record-collector.ts';
import { MAX_RECORDS_PER_READ, RecordReader } from './record-reader.ts';
import type { FifoRecord } from './record.ts';

/** A segment that takes longer than this reports its progress as it goes. */
const SLOW_SEGMENT_MS = 4000;
const BOTH_CHANNELS = 0;
const UNCHECKED_WARNING =
  "This firmware's records do not carry the usual checksum, so damage on the way to the computer cannot be noticed.";
const LOCKED_WARNING =
  "Firmware 1.0 cannot give the analyser's screen back. Switch it off and on to use it by hand, or update its firmware.";

/** How one segment is read. */
interface Reads {
  readonly settings: readonly number[];
  readonly reader: RecordReader;
  readonly attempt: Attempt;
  readonly onShare: (share: number) => void;
}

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
    const { modelId, fifoRecords, hasModes } = this.firmware;
    const { msPerPoint } = MODELS[modelId];
    const reader = new RecordReader(this.link, msPerPoint);
    const warnings = new Set(hasModes ? [] : [LOCKED_WARNING]);
    return {
      // With its lead-in a segment fits the FIFO, so however slow the host, no record is dropped.
      segmentPoints: () => fifoRecords - 2,
      msPerPoint,
      power: plan.power,
      warnings,
      measure: async (segment, attempt, onShare) => {
        const reading = await this.measure(segment, { settings, reader, attempt, onShare });
        if (!this.hasChecksums) warnings.add(UNCHECKED_WARNING);
        return reading;
      },
    };
  }

  /** Closing the port alone would leave the instrument's screen locked. */
  handBack(): Promise<void> {
    if (this.found) {
      const restore = [...this.found].flatMap(([register, value]) => writeRegister(register, value));
      this.link.send([...(this.isInStep ? [] : RESYNCHRONISE), ...restore, ...this.setMode(MODE.leaveUsb)]);
    }
    this.found = undefined;
    return Promise.resolve();
  }

  private setMode(mode: number): number[] {
    return this.firmware.hasModes ? writeRegister(REGISTER.mode, mode) : [];
  }

  /** The first point after a jump has not settled, so each segment starts one step early. */
  private async measure(segment: Run, reads: Reads): Promise<Reading> {
    const { startHz, stepHz, points } = segment;
    if (startHz - stepHz >= this.identity.limits.minHz)
      return this.collect({ startHz: startHz - stepHz, stepHz, points: points + 1 }, reads);
    // There is no room below the first point, so it leads itself in, and then the rest.
    const first = await this.collect({ startHz, stepHz: 0, points: 2 }, { ...reads, onShare() {} });
    const rest = await this.collect(segment, reads);
    return rest.map(({ re, im }, channel) => ({
      re: Float64Array.of(...first[channel].re, ...re),
      im: Float64Array.of(...first[channel].im, ...im),
    }));
  }

  /** Sweeps a run, and returns all but its first point. */
  private async collect(run: Run, { settings, reader, attempt, onShare }: Reads): Promise<Reading> {
    this.isInStep = false;
    // Configuring does not clear the FIFO, whose old records look perfectly valid: clear it last.
    const configure = [
      ...this.setMode(MODE.uncorrected),
      ...settings,
      ...writeRegister(REGISTER.startHz, run.startHz, 8),
      ...writeRegister(REGISTER.stepHz, run.stepHz, 8),
      ...writeRegister(REGISTER.points, run.points, 2),
      ...writeRegister(REGISTER.recordsPerPoint, 1, 2),
      ...writeRegister(REGISTER.fifo, 0),
    ];
    await exchange(this.link, configure, [], attempt);
    const collector = new RecordCollector(run.points);
    const isGood = ({ checksumHolds }: FifoRecord): boolean => checksumHolds || !this.hasChecksums;
    while (collector.wanted > 0) {
      // Without checksums, only a long run of records can be judged.
      const count = Math.min(this.hasChecksums ? reader.readSize : MAX_RECORDS_PER_READ, collector.wanted);
      const records = await reader.read(count, attempt, isGood);
      const hasChecksums = this.judgeChecksums(records, run.points, attempt);
      for (const record of records) collector.add(record, record.checksumHolds || !hasChecksums);
      if (run.points * (reader.msPerRecord ?? 0) > SLOW_SEGMENT_MS) onShare(1 - collector.wanted / run.points);
    }
    this.isInStep = true;
    return collector.reading();
  }

  /** Whether to hold these records to their checksums. */
  private judgeChecksums(records: readonly FifoRecord[], points: number, { isRetry }: Attempt): boolean {
    const passing = records.filter((record) => record.checksumHolds).length;
    const isInOrder = records.every(({ index }, at) => index === (records[0].index + at) % points);
    const startsSound = records.length > 1 && records[0].checksumHolds && records[1].checksumHolds;
    if (startsSound || (passing > records.length / 2 && records.length > 1)) this.hasChecksums ??= true;
    // One record in 256 passes by chance. One burst of damage looks the same, so it has to happen twice.
    else if (passing <= records.length / 16 && isInOrder && isRetry) this.hasChecksums ??= false;
    if (this.hasChecksums === false && !isInOrder) throw new BadReply('sent records out of order');
    return this.hasChecksums ?? true;
  }
}

export const openBinaryDriver = async (link: Link, retries: Retries): Promise<Driver> =>
  new BinaryDriver(link, await identifyBinary(link, retries));
