import fc from 'fast-check';
import { expect } from 'vitest';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { ORIGIN_KINDS, type Network } from '#rf/network.ts';

export const bytesOf = (text: string) => new TextEncoder().encode(text);

export const read = (text: string, name = 'sweep.csv', options = {}) => readSweepFile(bytesOf(text), name, options);

/** The first point's parameters as [re, im], row by row, to nine decimals. */
export const firstPoint = ({ s }: Network) =>
  s.map((values) => values && [values.re[0], values.im[0]].map((part) => Number(part.toFixed(9)) + 0));

export function expectSameValues(actual: Network, expected: Network, tolerance = 1e-12) {
  expect([...actual.hz]).toEqual([...expected.hz]);
  expect(actual.s.map(Boolean)).toEqual(expected.s.map(Boolean));
  const errors = expected.s.flatMap((values, index) =>
    values
      ? [...values.re].map((re, point) =>
          Math.hypot(re - actual.s[index].re[point], values.im[point] - actual.s[index].im[point]),
        )
      : [],
  );
  expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance);
}

const text = fc.string({ unit: 'binary', minLength: 1 }).filter((value) => value === value.trim());

/** Passive networks of one to six ports, with any text in their origin. */
export const networks: fc.Arbitrary<Network> = fc
  .record({
    ports: fc.integer({ min: 1, max: 6 }),
    hz: fc.uniqueArray(fc.oneof(fc.nat(2 ** 31 - 1), fc.double({ min: 1, max: 1e12, noNaN: true })), {
      minLength: 1,
      maxLength: 5,
    }),
    ohms: fc.constantFrom(50, 75, 12.5),
  })
  .chain(({ ports, hz, ohms }) => {
    const part = fc.float64Array({
      min: -0.7 / ports,
      max: 0.7 / ports,
      noNaN: true,
      minLength: hz.length,
      maxLength: hz.length,
    });
    return fc.record({
      hz: fc.constant(Float64Array.from(hz).sort()),
      ports: fc.constant(ports),
      s: fc.array(fc.record({ re: part, im: part }), { minLength: ports * ports, maxLength: ports * ports }),
      z0: fc.constant(new Array(ports).fill(ohms)),
      hasPhase: fc.constant(true),
      origin: fc.record({
        kind: fc.constantFrom(...ORIGIN_KINDS),
        label: text,
        instrument: text,
        calibration: text,
        design: text,
      }),
    });
  });
