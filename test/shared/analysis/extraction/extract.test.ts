import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extract } from '#analysis/extraction/extract.ts';
import { complexArray, complexZeros, magnitudes, mapComplex } from '#base/math/complex-array.ts';
import { add, complex, div, mul, ONE, polar, sub } from '#base/math/complex.ts';
import { seededRandom } from '#base/math/random.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { createNetwork, type Network } from '#rf/network.ts';
import { idealResponse } from '#design/synthesis/ideal-response.ts';

const F0 = 2.4437e9;
const hz = gridFrequencies({ startHz: 2.2e9, stopHz: 2.7e9, points: 501 });
const origin = { kind: 'imported', label: 'test' } as const;

/** A parallel RLC across a 50 ohm line, seen through a cable. */
function tank(qe: number, qu: number, delayNs = 0, grid = hz) {
  const reflection = complexArray(grid.length, (index) => {
    const admittance = complex(qe / qu, qe * (grid[index] / F0 - F0 / grid[index]));
    return mul(div(sub(ONE, admittance), add(ONE, admittance)), polar(1, -2e-9 * Math.PI * grid[index] * delayNs));
  });
  return createNetwork(grid, [reflection], origin);
}

function noisy(network: Network, sigma: number, seed = 1): Network {
  const { normal } = seededRandom(seed);
  const shake = () => complex(sigma * normal(), sigma * normal());
  return { ...network, s: network.s.map((values) => values && mapComplex(values, (value) => add(value, shake()))) };
}

const withoutPhase = (network: Network): Network => ({
  ...network,
  hasPhase: false,
  s: network.s.map((values) => values && { re: magnitudes(values), im: new Float64Array(network.hz.length) }),
});

const expectNear = (value: number | undefined, wanted: number, share: number) =>
  expect(Math.abs(value! / wanted - 1)).toBeLessThan(share);

describe('one resonator from S11', () => {
  test('f0, Qe and the unloaded Q come back through any cable, over- or under-coupled', () => {
    const whole = (min: number, max: number) => fc.integer({ min, max });
    fc.assert(
      fc.property(whole(20, 200), whole(30, 400), whole(0, 20), (qe, qu, delayNs) => {
        const found = extract(tank(qe, qu, delayNs));
        expectNear(found.f0Hz, F0, 1e-6);
        expectNear(found.qe, qe, 1e-3);
        expectNear(found.unloadedQ, qu, 1e-3);
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  test('without loss or cable, the circle and the ±90 degree width agree', () => {
    const found = extract(tank(25.27, Infinity));
    expectNear(found.qe, 25.27, 1e-4);
    expectNear(found.qeFromPhaseWidth, 25.27, 1e-3);
    expect(found.unloadedQ).toBeUndefined();
  });

  test.each([
    [25, 200],
    [60, 60],
    [200, 50],
    [25, Infinity],
  ])('Qe %i with unloaded Q %d survives noise of -46 dB', (qe, qu) => {
    const found = extract(noisy(tank(qe, qu, 3), 0.005));
    expectNear(found.f0Hz, F0, 3e-4);
    expectNear(found.qe, qe, 0.03);
  });

  test('a narrow resonance is found in a wide, long sweep', () => {
    const wide = gridFrequencies({ startHz: 50e3, stopHz: 6e9, points: 100_001 });
    expectNear(extract(tank(300, 500, 2, wide)).qe, 300, 1e-3);
  });

  test('without phase, both possible values of Qe are stated and neither is chosen', () => {
    const found = extract(withoutPhase(tank(40, 120)));
    expectNear(found.loadedQ, 30, 2e-3);
    expect(found.qe).toBeUndefined();
    expect(found.warnings[0]).toMatch(/40\.0 if .* over-coupled and 120 if/);
  });
});

describe('from S21', () => {
  const chain = (qe: number, k: number[], qeOut: number) => idealResponse({ qe, k, qeOut }, F0, hz, 'test');

  test('a weakly probed resonator gives Qe as f0 over the 3 dB width', () => {
    const found = extract(chain(25, [], 1e5), { parameter: 'S21' });
    expect(found.method).toBe('transmission-width');
    expectNear(found.f0Hz, F0, 1e-5);
    expectNear(found.qe, 25, 2e-3);
  });

  test('two equal feeds are not mistaken for a feed and a probe', () => {
    expectNear(extract(withoutPhase(chain(40, [], 40))).qe, 40, 2e-3);
    expectNear(extract(chain(40, [], 40)).qe, 40, 2e-3);
  });

  test.each([0.015, 0.0375, 0.1])('a weakly probed pair gives k = %f, with or without phase and noise', (k) => {
    expectNear(extract(chain(800, [k], 800)).k, k, 0.01);
    expectNear(extract(withoutPhase(noisy(chain(800, [k], 800), 0.002))).k, k, 0.015);
  });

  test('a heavily loaded pair reads low, says so, and is corrected', () => {
    const found = extract(chain(50, [0.04], 50));
    expect(found.k).toBeLessThan(0.036);
    expectNear(found.kCorrected, 0.04, 0.005);
    expect(found.warnings[0]).toMatch(/reads low/);
  });

  test('more resonances than are used are reported', () => {
    expect(extract(chain(300, [0.04, 0.04], 300)).warnings[0]).toMatch(/shows 3 resonances/);
  });
});

describe('refusals', () => {
  const cable = createNetwork(hz, [complexArray(hz.length, (index) => polar(0.97, -hz[index] * 3e-8))], origin);
  const load = createNetwork(hz, [complexZeros(hz.length)], origin);

  test.each([
    ['an open cable', cable],
    ['a noisy open cable', noisy(cable, 0.01)],
    ['a matched load', load],
    ['noise', noisy(load, 0.01)],
  ])('%s has no resonance', (_, network) => {
    expect(() => extract(network)).toThrow(/no whole resonance/);
  });

  test('a missing parameter, pair or span is named', () => {
    expect(() => extract(tank(25, 100), { parameter: 'S21' })).toThrow(/holds no S21/);
    expect(() => extract(tank(25, 100), { resonators: 2 })).toThrow(/no pair/);
    expect(() => extract(tank(25, 100), { span: { startHz: 1e9, stopHz: 2e9 } })).toThrow(/0 points/);
  });
});
