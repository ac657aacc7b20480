// The register protocol of the NanoVNA V2 (command_parser.cpp and main2.cpp of its firmware). Values are little-endian.

export const INDICATE = 0x0d;
export const INDICATE_REPLY = '2';
export const OPCODE = { read: 0x10, readFifo: 0x18, write: 0x20 } as const;

/** No-operations enough to complete the longest half-received command. */
export const RESYNCHRONISE: readonly number[] = new Array<number>(10).fill(0);

export const REGISTER = {
  startHz: 0x00,
  stepHz: 0x10,
  points: 0x20,
  recordsPerPoint: 0x22,
  mode: 0x26,
  fifo: 0x30,
  power: 0x42,
  channels: 0x44,
  batteryMillivolts: 0x5c,
  chipId: 0xd0,
  variant: 0xf0,
  protocol: 0xf1,
  board: 0xf2,
  firmwareMajor: 0xf3,
  firmwareMinor: 0xf4,
} as const;

export const MODE = { uncorrected: 0, leaveUsb: 2 } as const;

type Width = 1 | 2 | 4 | 8;

export const readRegister = (address: number, bytes: Width = 1): number[] => [OPCODE.read + Math.log2(bytes), address];

export function writeRegister(address: number, value: number, bytes: Width = 1): number[] {
  const data = Buffer.alloc(8);
  data.writeBigUInt64LE(BigInt(value));
  return [OPCODE.write + Math.log2(bytes), address, ...data.subarray(0, bytes)];
}

export const readFifo = (records: number): number[] => [OPCODE.readFifo, REGISTER.fifo, records];
