import { expect, test } from 'vitest';
import { complex } from '#base/math/complex.ts';
import { RecordCollector } from '#main/instruments/binary/record-collector.ts';
import { parseRecord } from '#main/instruments/binary/record.ts';
import { connectThrough } from '#main/instruments/connect.ts';
import { errorOf, inVirtualTime, virtualRig } from './virtual-rig.ts';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');

test('the worked record of the V2 firmware reads as 0.5 - 0.25j at index 5', () => {
  const record = hex('00000040 00000000 00000020 000000F0 00000000 00000000 0500 0000000000 4C');
  expect(parseRecord(record)).toEqual({ index: 5, checksumHolds: true, values: [complex(0.5, -0.25), complex(0)] });
  record[9] ^= 4;
  expect(parseRecord(record).checksumHolds).toBe(false);
});

test('a sweep configures, then clears, then reads, and gives the screen back', async () => {
  const { connect, sent } = virtualRig('v2');
  await inVirtualTime(async () => {
    const analyser = await connect();
    await analyser.sweep({ startHz: 2.401e9, stopHz: 2.5e9, points: 100 });
    await analyser.close();
  });
  // The lead-in point makes it 101 points from 2400 MHz.
  const expected =
    '202600 230000180D8F00000000 231040420F0000000000 21206500 21220100 203000 0D0D10F110F1 183002 183008 183020 18303B 202602';
  expect(Buffer.from(sent.join(''), 'latin1').subarray(-hex(expected).length)).toEqual(hex(expected));
  expect(Math.max(...sent.map((burst) => burst.length))).toBeLessThan(128);
});

test.each(['1.0', '1.1'] as const)('firmware %s, whose addresses wrap, is swept again and again', async (firmware) => {
  const { connect, device, sent } = virtualRig('v2', { firmware });
  for (const points of [201, 130]) {
    const { info, network } = await inVirtualTime(async () => {
      const analyser = await connect();
      const sweep = await analyser.sweep({ startHz: 2.4e9, stopHz: 2.5e9, points, s21: true });
      await analyser.close();
      return { ...sweep, info: analyser.info };
    });
    expect([info.firmware, info.serial]).toEqual([firmware, undefined]);
    expect(errorOf(network, false)).toBeLessThan(1e-7);
    const isLocked = firmware === '1.0';
    expect(network.origin.warnings).toEqual(isLocked ? [expect.stringContaining('screen')] : undefined);
    expect(device.panel()).toMatchObject({ locked: isLocked });
    expect(sent.some((bytes) => bytes.startsWith('\x20\x26'))).toBe(!isLocked);
  }
});

/** Feeds records whose value is their place in the stream, and gives the places that were kept. */
function placesKept(points: number, indices: number[], unsound: number[] = []) {
  const collector = new RecordCollector(points);
  for (const [place, index] of indices.entries()) {
    expect(collector.wanted).toBeGreaterThan(0);
    collector.add({ index, checksumHolds: true, values: [complex(place), complex(0)] }, !unsound.includes(place));
  }
  expect(collector.wanted).toBe(0);
  return [...collector.reading()[0].re];
}

test('records are placed by index from any start, and the first after clearing is not trusted', () =>
  expect(placesKept(5, [3, 4, 0, 1, 2, 3])).toEqual([3, 4, 5, 1]));

test('a dropped or damaged record is taken from the next pass', () => {
  expect(placesKept(4, [0, 1, 3, 0, 1, 2])).toEqual([4, 5, 2]);
  expect(placesKept(4, [0, 1, 2, 3, 0, 1], [1])).toEqual([5, 2, 3]);
});

test('records from before a restart are forgotten', () =>
  expect(placesKept(6, [2, 3, 4, 0, 1, 2, 3, 4, 5])).toEqual([4, 5, 6, 7, 8]));

test('a point that never comes ends the segment', () =>
  expect(() =>
    placesKept(
      3,
      Array.from({ length: 20 }, (_, place) => place % 2),
    ),
  ).toThrow('leaving points out'));

/** A device that answers reads from these registers. */
const connectToRegisters = (registers: Buffer) =>
  inVirtualTime(() =>
    connectThrough('test-port', async ({ onData }) => ({
      write(bytes) {
        for (let at = 0; at < bytes.length; at++) {
          if (bytes[at] === 0x0d) onData(Buffer.from('2'));
          else onData(registers.subarray(bytes[at + 1], bytes[at + 1] + (1 << (bytes[at++] & 3))));
        }
      },
      close: async () => {},
    })),
  );

test('a bootloader is left alone, and a LiteVNA shows its battery and chip id', async () => {
  const registers = Buffer.alloc(256);
  registers.set([2, 1, 2, 0xff, 0], 0xf0);
  await expect(connectToRegisters(registers)).rejects.toMatchObject({ code: 'instrument.bootloader' });
  registers.set([2, 2], 0xf3);
  const { info } = await connectToRegisters(registers);
  expect([info.model, info.firmware, info.batteryVolts, info.serial]).toEqual(['LiteVNA', '2.2', undefined, undefined]);
  registers.writeUInt16LE(3950, 0x5c);
  registers.set(hex('0123456789ABCDEF00112233'), 0xd0);
  expect((await connectToRegisters(registers)).info).toMatchObject({
    batteryVolts: 3.95,
    serial: '0123456789ABCDEF00112233',
  });
});

test('a device that never answers is sent nothing but the probe and zeros, and is given up on', async () => {
  const sent: number[] = [];
  const seconds = await inVirtualTime(async () => {
    const silent = connectThrough('test-port', async () => ({
      write: (bytes) => void sent.push(...bytes),
      close: async () => {},
    }));
    await expect(silent).rejects.toMatchObject({ code: 'instrument.silent' });
    return performance.now() / 1000;
  });
  expect(seconds).toBeLessThan(10);
  expect(new Set(sent)).toEqual(new Set([0x0d, 0]));
});
