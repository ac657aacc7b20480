import { maxIndex } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { complexArray } from '#base/math/complex-array.ts';
import { add, complex, div, mul, ONE, polar } from '#base/math/complex.ts';
import { seededRandom } from '#base/math/random.ts';
import { randomCableSteps } from '#test/support/cables.ts';
import { lacks } from '#test/support/needs.ts';
import { readTrace } from '#test/support/bench-sweep.ts';
import { outsidePath } from '#test/support/paths.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { impulseResponse, reachesDc, stepResponse } from '#rf/time-domain.ts';

const echo = (hz, size, seconds) => polar(size, -2 * Math.PI * hz * seconds);
const valueNear = ({ seconds, values }, wanted) => values[seconds.findIndex((time) => time >= wanted)];

describe('the band-pass impulse response', () => {
  const hz = gridFrequencies({ startHz: 2.2e9, stopHz: 2.7e9, points: 201 });

  test('shows each echo at its delay and at its size, with little between', () => {
    const response = impulseResponse(
      hz,
      complexArray(201, (k) => add(echo(hz[k], 0.5, 10e-9), echo(hz[k], 0.1, 50e-9))),
    );
    expect(response.seconds[maxIndex(response.values)] * 1e9).toBeCloseTo(10, 1);
    expect(valueNear(response, 10e-9)).toBeCloseTo(0.5, 2);
    expect(valueNear(response, 50e-9)).toBeCloseTo(0.1, 2);
    expect(valueNear(response, 30e-9)).toBeLessThan(1e-3);
  });

  test('takes an uneven grid', () => {
    const uneven = hz.map((_, k) => 2.2e9 * (2.7 / 2.2) ** (k / 200));
    const response = impulseResponse(
      uneven,
      complexArray(201, (k) => echo(uneven[k], 1, 8e-9)),
    );
    expect(response.seconds[maxIndex(response.values)] * 1e9).toBeCloseTo(8, 1);
  });
});

describe('the low-pass step response', () => {
  test.each([
    ['50 kHz', 50e3],
    ['10 MHz', 10e6],
  ])('of a 75 ohm load behind a cable, swept from %s, steps from 0 to 0.2', (_, startHz) => {
    const hz = gridFrequencies({ startHz, stopHz: 900e6, points: 401 });
    const response = stepResponse(
      hz,
      complexArray(401, (k) => echo(hz[k], 0.2, 10e-9)),
    );
    expect(reachesDc(hz)).toBe(true);
    expect(valueNear(response, 5e-9)).toBeCloseTo(0, 2);
    expect(valueNear(response, 10e-9)).toBeCloseTo(0.1, 1);
    expect(valueNear(response, 15e-9)).toBeCloseTo(0.2, 2);
  });

  const sweeps = fc.record({
    startHz: fc.constantFrom(50e3, 1e6, 10e6, 27e6, 50e6, 100e6, 150e6),
    stopHz: fc.constantFrom(900e6, 1.5e9, 3e9),
    points: fc.constantFrom(101, 201, 401),
  });
  const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);

  test('of a noisy open or shorted cable is 50 ohm and then its end, from any start', () => {
    const random = seededRandom(3);
    const noise = () => complex(0.003 * random.normal(), 0.003 * random.normal());
    fc.assert(
      fc.property(sweeps, share, fc.constantFrom(1, -1), (grid, length, end) => {
        const hz = gridFrequencies(grid);
        const seconds = 8 / grid.stopHz + (0.55 * length) / (hz[1] - hz[0]);
        const response = stepResponse(
          hz,
          complexArray(hz.length, (k) => add(echo(hz[k], end, seconds), noise())),
        );
        expect(response.doubt).toBeNull();
        expect(Math.abs(valueNear(response, seconds / 2))).toBeLessThan(0.02);
        expect(Math.abs(valueNear(response, seconds + 4 / grid.stopHz) - end)).toBeLessThan(0.02);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  /** A line of another impedance behind a 50 ohm lead: its sweep, and its staircase from the lattice diagram. */
  function ringing(hz, { ohms, end, seconds, leadSeconds = 0 }) {
    const r = (ohms - 50) / (ohms + 50);
    const input = (far) => div(add(complex(r), far), add(ONE, mul(complex(r), far)));
    const sweep = complexArray(hz.length, (k) => mul(echo(hz[k], 1, leadSeconds), input(echo(hz[k], end, seconds))));
    const response = stepResponse(hz, sweep);
    const errors = response.values.map((value, n) => {
      const trips = (response.seconds[n] - leadSeconds) / seconds;
      const isOnEdge = Math.abs(trips - Math.max(0, Math.round(trips))) * seconds * hz.at(-1) < 2.5;
      const exact = trips < 0 ? 0 : r + ((1 - r * r) * end * (1 - (-r * end) ** Math.floor(trips))) / (1 + r * end);
      return isOnEdge ? 0 : Math.abs(value - exact);
    });
    return { doubt: response.doubt, error: Math.max(...errors) };
  }

  test('of a lossy, ringing, noisy cable is right all along or is withheld, from any start', () => {
    const given = randomCableSteps(50, 2, [101]).filter(({ doubt }) => !doubt);
    expect(given.filter(({ error }) => error >= 0.02)).toEqual([]);
    expect(given.length).toBeGreaterThan(25);
  });

  test('of a short 75 ohm cable is given, and of one that ends just inside the range is withheld', () => {
    const hz = Float64Array.from({ length: 201 }, (_, k) => (0.005 + k) * 10e6);
    const doubts = [3e-9, 99e-9, 99.5e-9, 99.9e-9].map(
      (seconds) => ringing(hz, { ohms: seconds < 4e-9 ? 75 : 50, end: 1, seconds }).doubt,
    );
    expect(doubts.map(Boolean)).toEqual([false, true, true, true]);
  });

  test('of 75 ohm cable whose ringing folds back is given once there are more points', () => {
    const [few, many] = [101, 401].map((points) =>
      ringing(gridFrequencies({ startHz: 50e3, stopHz: 900e6, points }), { ohms: 75, end: 1, seconds: 70e-9 }),
    );
    expect([few.doubt, many.doubt]).toEqual(['folded', null]);
    expect([few.error > 0.15, many.error < 0.01]).toEqual([true, true]);
  });

  test('of a cable beyond the range is withheld, unless a shorter one has the same sweep', () => {
    const doubtFrom = (steps) =>
      ringing(
        Float64Array.from({ length: 101 }, (_, k) => (steps + k) * 10e6),
        { ohms: 50, end: 1, seconds: 130e-9 },
      ).doubt;
    expect([0.005, 3.01, 4.49, 7.3].map(doubtFrom)).not.toContain(null);
    expect(doubtFrom(5)).toBeNull();
  });

  test('is withheld for a cable too long for the steps, and for steps that are uneven and wide', () => {
    const doubtOf = (hz, seconds) =>
      stepResponse(
        hz,
        complexArray(hz.length, (k) => echo(hz[k], 1, seconds)),
      ).doubt;
    const hz = gridFrequencies({ startHz: 50e6, stopHz: 3e9, points: 101 });
    expect([doubtOf(hz, 20e-9), doubtOf(hz, 30e-9), doubtOf(hz, 48e-9)]).toEqual([null, 'folded', 'low-end']);
    expect(
      doubtOf(
        hz.map((_, k) => 1e6 * 3000 ** (k / 100)),
        10e-9,
      ),
    ).toBe('uneven');
  });

  test.skipIf(lacks('measured'))('of a real stepped line is the same from 200 MHz as from 5 MHz', () => {
    const { hz, s } = readTrace(outsidePath('measured', 'lines', 'stepped-140.s2p'));
    const [whole, cut] = [0, 39].map((from) =>
      stepResponse(hz.subarray(from), { re: s[0]!.re.subarray(from), im: s[0]!.im.subarray(from) }),
    );
    expect([whole.doubt, cut.doubt]).toEqual([null, null]);
    // An 8 mm strip on this laminate is 25 ohm.
    expect(valueNear(whole, 0.8e-9)).toBeCloseTo((25 - 50) / (25 + 50), 1);
    for (const ns of [0.4, 0.8, 1.5, 5]) expect(valueNear(cut, ns * 1e-9)).toBeCloseTo(valueNear(whole, ns * 1e-9), 2);
  });

  test('is refused for a band-limited sweep', () => expect(reachesDc(Float64Array.of(2.2e9, 2.7e9))).toBe(false));
});
