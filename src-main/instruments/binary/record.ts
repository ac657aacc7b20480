import { abs2, complex, div, type Complex } from '#base/math/complex.ts';

export const RECORD_BYTES = 32;

export interface FifoRecord {
  readonly index: number;
  readonly checksumHolds: boolean;
  /** S11 and S21. Absent when the reference wave reads zero. */
  readonly values?: readonly [Complex, Complex];
}

export function checksumOf(record: Uint8Array): number {
  return record.subarray(0, RECORD_BYTES - 1).reduce((sum, byte) => (sum ^ ((sum << 1) | 1) ^ byte) & 0xff, 0x46);
}

export function parseRecord(record: Buffer): FifoRecord {
  const [forward, reflected, transmitted] = [0, 8, 16].map((offset) =>
    complex(record.readInt32LE(offset), record.readInt32LE(offset + 4)),
  );
  return {
    index: record.readUInt16LE(24),
    checksumHolds: checksumOf(record) === record[RECORD_BYTES - 1],
    values: abs2(forward) > 0 ? [div(reflected, forward), div(transmitted, forward)] : undefined,
  };
}
