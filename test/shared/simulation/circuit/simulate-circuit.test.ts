import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { weightedCentreHz } from '#analysis/compare/agreement.ts';
import { withParameters } from '#board/filtenna/board.ts';
import type { Design } from '#board/filtenna/design.ts';
import { at, magnitudes } from '#base/math/complex-array.ts';
import { abs, abs2, add, conj, mul, sub } from '#base/math/complex.ts';
import { DEFAULT_GRID, gridFrequencies } from '#rf/frequency.ts';
import { s11, s21 } from '#rf/network.ts';
import { REFERENCE_FILES, referenceRun } from './reference-runs.ts';
import { IDEAL_DESIGNS } from '#test/support/ideal-designs.ts';

const hz = gridFrequencies(DEFAULT_GRID);
const { filter, patch, 'model-1': model1, 'model-3': model3 } = IDEAL_DESIGNS as Record<string, Design>;
const withHairpins = (design: Design, hairpins: number): Design => ({
  ...design,
  hairpins,
  dimensions: {
    ...design.dimensions,
    ...(hairpins > 3 && { d2: 3.2, dc2: 0.4 }),
    ...(hairpins > 5 && { d3: 3.3, dc3: 0.4 }),
  },
});
const centreOf = (design: Design, changes = {}) =>
  weightedCentreHz(simulateCircuit(withParameters(design, changes), hz));

test.each(REFERENCE_FILES)('the centre is within 1.5 %% of openEMS for %s', (file) => {
  const { design, network } = referenceRun(file);
  expect(Math.abs(centreOf(design) / weightedCentreHz(network) - 1)).toBeLessThan(0.015);
});

describe('physics', () => {
  test.each([1, 2, 3, 4, 5, 6, 7])(
    'a lossless, lopsided filter of %i hairpins is unitary and reciprocal',
    (hairpins) => {
      const design = withParameters(withHairpins(filter, hairpins), { lossTangent: 0, dOut: 0.3, portOutL: 10 });
      const { s } = simulateCircuit(design, hz);
      for (let point = 0; point < hz.length; point += 25) {
        const [a, b, c, d] = s.map((values) => at(values!, point));
        expect(abs2(a) + abs2(c)).toBeCloseTo(1, 7);
        expect(abs(add(mul(a, conj(b)), mul(c, conj(d))))).toBeCloseTo(0, 7);
        expect(b).toEqual(c);
      }
    },
  );

  test('turning a filter round swaps its ports', () => {
    const forward = simulateCircuit(
      withParameters(filter, { d: 0.2, dOut: 0.4, d1: 2.5, d2: 3, dc: 0.3, dc2: 0.7 }),
      hz,
    );
    const back = simulateCircuit(withParameters(filter, { d: 0.4, dOut: 0.2, d1: 3, d2: 2.5, dc: 0.7, dc2: 0.3 }), hz);
    hz.forEach((_, point) => expect(abs(sub(at(forward.s[0]!, point), at(back.s[3]!, point)))).toBeLessThan(1e-3));
  });

  test('any board is passive from 50 kHz to 6 GHz', () => {
    const within = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    const changes = fc.record({
      ...{ permittivity: within(1, 11), height: within(0.4, 2), lossTangent: within(0, 0.03) },
      ...{ copperThickness: within(0, 0.07), overEtch: within(-0.04, 0.04), d: within(0.1, 1), d1: within(0.3, 8) },
      ...{ insetL: within(0, 14), AefeedL: within(0, 30), stubL: within(0, 12), feedX: within(0, 15) },
    });
    const wide = gridFrequencies({ startHz: 5e4, stopHz: 6e9, points: 25 });
    fc.assert(
      fc.property(changes, fc.integer({ min: 2, max: 4 }), (values, hairpins) => {
        const network = simulateCircuit(withParameters(withHairpins(model3, hairpins), values), wide);
        expect(Math.max(...magnitudes(s11(network)))).toBeLessThanOrEqual(1 + 1e-6);
      }),
      { seed: 2, numRuns: 30 },
    );
  });

  test('real copper adds insertion loss', () => {
    const peak = (copperThickness: number) =>
      Math.max(...magnitudes(s21(simulateCircuit(withParameters(filter, { copperThickness }), hz))!));
    expect(peak(0.035)).toBeLessThan(peak(0) - 0.03);
  });

  test('0.04 more permittivity lowers the filter as it does a half-wave line, by 14 MHz', () => {
    expect((centreOf(filter, { permittivity: 3.04 }) - centreOf(filter)) / 1e6).toBeCloseTo(-13.9, 0);
  });

  test('over-etch equals drawing the patch and its lines that much smaller', () => {
    const etched = simulateCircuit(withParameters(patch, { overEtch: 0.05 }), hz);
    const smaller = { AfeedW: 3.72, AfeedL: 32.95, AefeedW: 1.3, AefeedL: 24.3, patchX1: 43.19, patchY1: 33.5 };
    const drawn = simulateCircuit(withParameters(patch, smaller), hz);
    hz.forEach((_, point) => expect(abs(sub(at(s11(etched), point), at(s11(drawn), point)))).toBeLessThan(1e-6));
  });
});

test.each([DEFAULT_GRID, { startHz: 1e6, stopHz: 6e9, points: 601 }])(
  'interpolation over %o changes nothing',
  (grid) => {
    const sweep = gridFrequencies(grid);
    const swept = s11(simulateCircuit(model3, sweep));
    for (let point = 0; point < sweep.length; point += 7) {
      const alone = s11(simulateCircuit(model3, sweep.slice(point, point + 1)));
      expect(abs(sub(at(swept, point), at(alone, 0)))).toBeLessThan(1e-3);
    }
  },
);

describe('range', () => {
  const warnings = (design: Design, changes = {}, sweep = hz) =>
    simulateCircuit(withParameters(design, changes), sweep).origin.warnings?.join('\n');
  const roomy = withParameters(model1, { Wg: 80 });

  test('a board inside every range has no warning', () => expect(warnings(roomy)).toBeUndefined());

  test('each departure is named', () => {
    expect(warnings(model1)).toMatch(/0.76 mm from the board's edge/);
    expect(warnings(roomy, { d: 0.08 })).toMatch(/^d is 0.08 mm/);
    expect(warnings(roomy, { permittivity: 12 })).toMatch(/permittivity of 12/);
    expect(warnings(roomy, { copperThickness: 0.002 })).toMatch(/three skin depths/);
    expect(warnings(roomy, {}, Float64Array.of(9e9))).toMatch(/holds up to 7895 MHz/);
  });

  test('what cannot be modelled is refused with its cause', () => {
    expect(() => warnings(model1, { patchY1: -1 })).toThrow(/patchY1/);
    expect(() => warnings(model1, { overEtch: -0.08 })).toThrow(/leaves nothing of d /);
    expect(() => warnings(model1, { overEtch: 0.8 })).toThrow(/leaves nothing of AefeedW/);
    expect(() => warnings(model1, {}, Float64Array.of(2.45e12))).toThrow(/too many wavelengths/);
  });
});
