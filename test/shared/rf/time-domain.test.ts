import { maxIndex } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { complexArray } from '#base/math/complex-array.ts';
import { add, polar } from '#base/math/complex.ts';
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

  test('is refused for a band-limited sweep', () => expect(reachesDc(Float64Array.of(2.2e9, 2.7e9))).toBe(false));
});
