import { runFrequencies } from '#measurement/instruments/segments.ts';
import { at, type ComplexArray } from '#base/math/complex-array.ts';
import { mul, ONE, polar, scale, type Complex } from '#base/math/complex.ts';
import { INDICATE, INDICATE_REPLY, MODE, OPCODE, REGISTER } from '../binary/commands.ts';
import { checksumOf, RECORD_BYTES } from '../binary/record.ts';
import type { Firmware, Hardware } from './firmware.ts';

/** Board, firmware major and minor. */
export const BINARY_BOARDS = {
  v2: [2, 1, 3],
  'v2-plus': [3, 1, 3],
  'v2-plus4': [4, 1, 3],
  litevna: [2, 2, 2],
} as const;

/** Quicker records are sent together, to spare the timers. */
const ONE_BY_ONE_MS = 20;
const SLOW_ANSWER_MS = 2500;
const RESTARTING: readonly number[] = [REGISTER.startHz, REGISTER.stepHz, REGISTER.points, REGISTER.recordsPerPoint];
/** The first point of a sweep is read before the synthesiser has settled. */
const UNSETTLED = polar(0.9, 0.3);
const REFERENCE = polar(2 ** 28, 0.7);

/** The register protocol. Its sweep never stops, and fills a FIFO whether or not the host reads it. */
export class BinaryFirmware implements Firmware {
  private readonly registers = Buffer.alloc(256);
  private input: number[] = [];
  private fifo: Buffer[] = [];
  private usbMode = false;
  /** Firmware 1.0's stream of raw samples, which drowns every reply until the power is cycled. */
  private isStreaming = false;
  /** Firmware before 1.2 has 64 registers, whose addresses wrap, and half the FIFO. */
  private readonly addressMask: number;
  private readonly fifoRecords: number;
  private busy?: NodeJS.Timeout;
  private sweep = { beganMs: 0, measured: 0 };
  private response?: readonly ComplexArray[];

  constructor(
    private readonly hardware: Hardware,
    private readonly board: readonly number[],
  ) {
    const isEarly = board[1] === 1 && board[2] < 2;
    [this.addressMask, this.fifoRecords] = isEarly ? [0x3f, 63] : [0xff, 127];
    this.registers.set([2, 1, ...board], REGISTER.variant & this.addressMask);
    this.registers[REGISTER.power] = 3;
    this.registers.writeBigUInt64LE(100_000_000n, REGISTER.startHz);
    this.registers.writeBigUInt64LE(1_000_000n, REGISTER.stepHz);
    this.registers.writeUInt16LE(201, REGISTER.points);
  }

  opened(): void {
    const { faults, send } = this.hardware;
    if (faults.strikes('stale-bytes')) send(Buffer.from('\xff\x002ch> 2', 'latin1'));
    if (faults.strikes('half-command')) this.input = [OPCODE.write + 3, REGISTER.startHz];
    if (faults.strikes('left-mid-sweep')) this.receive(Buffer.of(OPCODE.readFifo, REGISTER.fifo, 255));
    else if (faults.strikes('slow-answer')) this.after(SLOW_ANSWER_MS, () => {});
  }

  receive(bytes: Buffer): void {
    if (this.isStreaming) return this.hardware.send(Buffer.alloc(64, 0x7f));
    this.input.push(...bytes);
    this.readCommands();
  }

  catchUp(): void {
    if (this.usbMode) this.measureUntilNow(this.fifoRecords);
    this.response = undefined;
  }

  switchOff(): void {
    clearTimeout(this.busy);
  }

  panel(): Record<string, unknown> {
    return { locked: this.usbMode, power: this.registers[REGISTER.power] };
  }

  private get points(): number {
    return Math.max(1, this.registers.readUInt16LE(REGISTER.points));
  }

  private readCommands(): void {
    while (!this.busy && this.input.length > 0) {
      const [opcode, address] = [this.input[0], this.input[1] & this.addressMask];
      const width = 1 << (opcode & 3);
      const family = opcode & ~3;
      const length =
        opcode === 0 || opcode === INDICATE ? 1 : family === OPCODE.read ? 2 : family === OPCODE.write ? 2 + width : 3;
      if (this.input.length < length) return;
      const data = this.input.splice(0, length).slice(2);
      if (opcode === INDICATE) this.hardware.send(Buffer.from(INDICATE_REPLY));
      else if (family === OPCODE.read)
        this.hardware.send(Buffer.from(this.registers.subarray(address, address + width)));
      else if (family === OPCODE.write) this.write(address, data);
      else if (opcode === OPCODE.readFifo) this.readFifo(data[0] || this.points);
    }
  }

  private write(address: number, data: readonly number[]): void {
    if (address !== REGISTER.power) this.enterUsbMode();
    if (this.usbMode) this.measureUntilNow(this.fifoRecords);
    this.registers.set(data.slice(0, this.registers.length - address), address);
    if (address === REGISTER.fifo) this.fifo = [];
    if (address === REGISTER.mode && this.board[1] === 1 && this.board[2] === 0) this.isStreaming = data[0] !== 0;
    else if (address === REGISTER.mode && data[0] === MODE.leaveUsb) this.usbMode = false;
    if (RESTARTING.includes(address)) this.restart();
  }

  private enterUsbMode(): void {
    if (!this.usbMode) this.restart();
    this.usbMode = true;
  }

  private restart(): void {
    this.sweep = { beganMs: performance.now(), measured: 0 };
    this.response = undefined;
  }

  private readFifo(asked: number): void {
    this.enterUsbMode();
    this.measureUntilNow(this.fifoRecords);
    const { faults, msPerPoint } = this.hardware;
    const count = msPerPoint > ONE_BY_ONE_MS ? 1 : asked;
    const dropped = faults.strikes('missing-point') ? 1 : 0;
    const finish = (): void => {
      const lacking = count + dropped - this.fifo.length;
      const dueMs = this.sweep.beganMs + (this.sweep.measured + lacking) * msPerPoint;
      if (lacking > 0) {
        return this.after(dueMs - performance.now(), () => {
          this.measureUntilNow(count + dropped + this.fifoRecords);
          finish();
        });
      }
      this.fifo.splice(count >> 1, dropped);
      this.hardware.send(Buffer.concat(this.spoil(this.fifo.splice(0, count))), true);
      if (asked > count) this.readFifo(asked - count);
    };
    finish();
  }

  private after(waitMs: number, then: () => void): void {
    this.busy = setTimeout(
      () => {
        this.busy = undefined;
        then();
        this.readCommands();
      },
      Math.max(1, Math.ceil(waitMs)),
    );
  }

  /** A full FIFO drops the newest records. */
  private measureUntilNow(capacity: number): void {
    const { sweep, registers, points } = this;
    const due = Math.floor((performance.now() - sweep.beganMs) / this.hardware.msPerPoint);
    for (; sweep.measured < due && this.fifo.length < capacity; sweep.measured++) {
      const [startHz, stepHz] = [REGISTER.startHz, REGISTER.stepHz].map((address) =>
        Number(registers.readBigUInt64LE(address)),
      );
      this.response ??= this.hardware.frontEnd.response(runFrequencies({ startHz, stepHz, points }), false);
      const index = sweep.measured % points;
      const values = this.response.map((channel) => mul(at(channel, index), index === 0 ? UNSETTLED : ONE));
      this.fifo.push(
        encodeRecord(
          index,
          values.map((value) => this.hardware.frontEnd.read(value, {})),
        ),
      );
    }
    sweep.measured = Math.max(sweep.measured, due);
  }

  private spoil(records: Buffer[]): Buffer[] {
    const { faults, random, frontEnd } = this.hardware;
    const below = (limit: number): number => Math.floor(random.uniform() * limit);
    const noise = (): Complex => frontEnd.read(scale(ONE, 0.5), { weakSupply: true });
    if (faults.strikes('weak-supply'))
      records = records.map((record) => encodeRecord(record.readUInt16LE(24), [noise(), noise()]));
    if (faults.strikes('wrong-points')) records[0] = encodeRecord(this.points + below(100), [ONE, ONE]);
    if (faults.strikes('zero-reference')) withChecksum(records[below(records.length)].fill(0, 0, 8));
    if (faults.strikes('corrupt-value')) records[below(records.length)][8 + below(4)] ^= 1 << below(8);
    if (faults.strikes('no-checksum')) for (const record of records) record[RECORD_BYTES - 1] = 0;
    return records;
  }
}

function withChecksum(record: Buffer): Buffer {
  record[RECORD_BYTES - 1] = checksumOf(record);
  return record;
}

function encodeRecord(index: number, values: readonly Complex[]): Buffer {
  const record = Buffer.alloc(RECORD_BYTES);
  [ONE, ...values].forEach((value, wave) => {
    const { re, im } = mul(value, REFERENCE);
    record.writeInt32LE(Math.round(re) | 0, 8 * wave);
    record.writeInt32LE(Math.round(im) | 0, 8 * wave + 4);
  });
  record.writeUInt16LE(index, 24);
  return withChecksum(record);
}
