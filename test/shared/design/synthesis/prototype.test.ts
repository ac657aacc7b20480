import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { magnitudes } from '#base/math/complex-array.ts';
import { patchResonance, patchSizeFor } from '#simulation/microstrip/patch-line-model.ts';
import { C0 } from '#rf/constants.ts';
import { decibels, s11, s21 } from '#rf/network.ts';
import { couplingsOf, lumpedBandPass } from '#design/synthesis/band-pass.ts';
import {
  chebyshevAttenuationDb,
  chebyshevOrder,
  chebyshevValues,
  returnLossOfRipple,
  rippleOfReturnLoss,
} from '#design/synthesis/chebyshev.ts';
import { idealResponse } from '#design/synthesis/ideal-response.ts';
import { matchingPrototype } from '#design/synthesis/matching-prototype.ts';

const [CENTRE, FBW] = [2.45e9, 2 / 49];
const hzOf = (omega: number) => CENTRE * ((omega * FBW) / 2 + Math.hypot(1, (omega * FBW) / 2));
const passBand = Float64Array.from({ length: 801 }, (_, index) => hzOf(index / 400 - 1));
const order = fc.integer({ min: 1, max: 8 });
const ripple = fc.double({ min: 0.005, max: 2, noNaN: true });

describe("the thesis's check values", () => {
  test.each([
    [0.1, 3, [1.0316, 1.1474, 1.0316, 1]],
    [0.1, 4, [1.1088, 1.3062, 1.7704, 0.8181, 1.3554]],
    [0.04321, 5, [0.9714, 1.3721, 1.8014, 1.3721, 0.9714, 1]],
    [0.01, 2, [0.4489, 0.4078, 1.1008]],
  ])('%f dB, order %i', (rippleDb, n, published) => {
    const g = chebyshevValues(n, rippleDb);
    expect(g).toHaveLength(published.length);
    g.forEach((value, index) => expect(Math.abs(value - published[index])).toBeLessThan(1e-4));
  });

  test('0.1 dB of ripple is 16.43 dB of return loss', () => {
    expect(returnLossOfRipple(0.1)).toBeCloseTo(16.43, 2);
    expect(rippleOfReturnLoss(20)).toBeCloseTo(0.04365, 5);
  });

  test('Qe is 25.2742 and k is 0.0375', () => {
    expect(couplingsOf([1.0316, 1.1474, 1.0316, 1], FBW).qe).toBeCloseTo(25.2742, 4);
    const { qe, k, qeOut } = couplingsOf(chebyshevValues(3, 0.1), FBW);
    expect([qe, qeOut]).toEqual([expect.closeTo(25.274, 2), expect.closeTo(25.274, 2)]);
    expect(k).toEqual([expect.closeTo(0.0375, 4), expect.closeTo(0.0375, 4)]);
  });

  test('the patch is 43.29 by 34.84 mm, with an effective permittivity of 2.839', () => {
    const substrate = { permittivity: 3, height: 1.52, lossTangent: 0 };
    // The thesis takes the speed of light as 3e8 m/s.
    const patch = patchSizeFor(substrate, (CENTRE * C0) / 3e8);
    expect(patch.widthMm).toBeCloseTo(43.29, 2);
    expect(patchResonance(substrate, patch).effectivePermittivity).toBeCloseTo(2.839, 3);
    expect(patch.lengthMm).toBeCloseTo(34.84, 2);
  });
});

test("the lumped values are those of Pozar's example 8.4 (0.5 dB, order 3, 10 % at 1 GHz)", () => {
  const [series, shunt] = lumpedBandPass(chebyshevValues(3, 0.5), 1e9, 0.1);
  expect(series.henries * 1e9).toBeCloseTo(127.0, 1);
  expect(series.farads * 1e12).toBeCloseTo(0.199, 3);
  expect(shunt.henries * 1e9).toBeCloseTo(0.726, 3);
  expect(shunt.farads * 1e12).toBeCloseTo(34.91, 1);
});

test("the coupling matrix gives the prototype's ripple and stop band, and loses no power", () => {
  fc.assert(
    fc.property(order, ripple, (n, rippleDb) => {
      const couplings = couplingsOf(chebyshevValues(n, rippleDb), FBW);
      const inBand = idealResponse(couplings, CENTRE, passBand, '');
      expect(-Math.max(...decibels(s11(inBand)))).toBeCloseTo(returnLossOfRipple(rippleDb), 6);
      expect(Math.hypot(magnitudes(s11(inBand))[7], magnitudes(s21(inBand)!)[7])).toBeCloseTo(1, 9);
      const stop = idealResponse(couplings, CENTRE, Float64Array.of(hzOf(2)), '');
      expect(-decibels(s21(stop)!)[0]).toBeCloseTo(chebyshevAttenuationDb(n, rippleDb, 2), 6);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('the order for a stop-band need is the least that meets it', () => {
  fc.assert(
    fc.property(ripple, fc.double({ min: 1.2, max: 9, noNaN: true }), fc.integer({ min: 3, max: 80 }), (r, at, db) => {
      const n = chebyshevOrder(r, -at, db);
      expect(chebyshevAttenuationDb(n, r, at)).toBeGreaterThanOrEqual(db - 1e-6);
      if (n > 1) expect(chebyshevAttenuationDb(n - 1, r, at)).toBeLessThan(db);
    }),
    { seed: 1 },
  );
});

describe('the prototype for a given patch Q', () => {
  test('is the Chebyshev one when the patch has the Q that it needs', () => {
    const ordinary = couplingsOf(chebyshevValues(4, 0.1), FBW);
    const matched = matchingPrototype(4, ordinary.qeOut, FBW, returnLossOfRipple(0.1));
    expect(matched.qe).toBeCloseTo(ordinary.qe, 6);
    expect(matched.k).toEqual(ordinary.k.map((k) => expect.closeTo(k, 8)));
  });

  test('gives the return loss that it states, and never beats the Bode-Fano limit', () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 8 }), fc.integer({ min: 15, max: 200 }), (n, q) => {
        const matched = matchingPrototype(n, q, FBW, 20);
        expect(matched.qeOut).toBeCloseTo(q, 6);
        const worst = Math.max(...decibels(s11(idealResponse(matched, CENTRE, passBand, ''))));
        expect(-worst).toBeCloseTo(matched.returnLossDb, 4);
        const limitDb = (8.686 * Math.PI) / (q * FBW);
        expect(matched.returnLossDb).toBeLessThan(limitDb);
        expect(matched.returnLossDb).toBeGreaterThan(Math.min(19.999, 0.5 * limitDb));
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});
