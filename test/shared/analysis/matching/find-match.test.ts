import { range } from 'd3-array';
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { chipPart, TYPICAL_0402 } from '#analysis/matching/chip-parts.ts';
import { findMatch } from '#analysis/matching/find-match.ts';
import { inputReflection } from '#analysis/matching/ladder-response.ts';
import { makersPart } from '#analysis/matching/makers-model.ts';
import type { MatchRequest } from '#analysis/matching/match.ts';
import { matchingLimitDb } from '#analysis/matching/matching-limit.ts';
import { at, complexArray } from '#base/math/complex-array.ts';
import { abs, add, complex, div, ONE, polar, scale, sub, type Complex } from '#base/math/complex.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { createNetwork, s11, type Network } from '#rf/network.ts';
import { lacks, SYSTEM_PYTHON } from '#test/support/needs.ts';
import { resonator } from './loads.ts';

const band = { startHz: 2.4e9, stopHz: 2.48e9 };
const DETUNED = { ohms: 18, q: 12, centreHz: 2.56e9 };
const measured = resonator(DETUNED);

/** Circuits from scikit-rf's own lumped elements, and every E12 ladder tried by NumPy. */
const PYTHON = `
import itertools, json, sys, numpy
numpy.complex = complex  # Old scikit-rf uses this alias, which NumPy has dropped.
import skrf
given = json.load(sys.stdin)
hz = numpy.array(given["hz"])
media = skrf.media.DefinedGammaZ0(skrf.Frequency.from_f(hz, unit="hz"), z0=50)

def cascade(case):
    network = media.load(numpy.array([complex(*pair) for pair in case["load"]]).reshape(-1, 1, 1))
    for part in reversed(case["parts"]):
        value = part["value"]
        element = media.inductor(value) if part["kind"] == "L" else media.capacitor(value)
        if not case["ideal"] and part["kind"] == "C":
            element = element ** media.resistor(0.25) ** media.inductor(0.35e-9)
        elif not case["ideal"]:
            winding = element ** media.resistor(2 * numpy.pi * hz * value / numpy.array(given["q"])) ** media.short()
            both = media.shunt_capacitor(0.08e-12) ** winding
            element = media.resistor(both.z[:, 0, 0])
        network = (element if part["place"] == "series" else media.shunt(element ** media.short())) ** network
    return [[s.real, s.imag] for s in network.s[:, 0, 0]]

def brute_force(case):
    inside = (hz >= 2.4e9) & (hz <= 2.48e9)
    load = numpy.array([complex(*pair) for pair in case["load"]])[inside]
    digits = numpy.array([1, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2])
    values = numpy.concatenate([digits / 10, digits, digits * 10, [100]])[:, None]
    jw = 2j * numpy.pi * hz[inside]
    parts = numpy.concatenate([jw * values * 1e-9, 1 / (jw * values * 1e-12)])
    grow = lambda z, p=parts: numpy.concatenate([z[:, None] + p, 1 / (1 / z[:, None] + 1 / p)], axis=1).reshape(-1, z.shape[1])
    size = lambda z: numpy.abs((z - 50) / (z + 50))
    best = lambda z: size(z).max(axis=1).min(initial=1)
    one = grow((50 * (1 + load) / (1 - load))[None])
    two = grow(one)
    least = min(best(one), best(two))
    for some in numpy.array_split(two, 200):
        # A ladder that loses at the first frequency loses over the band.
        hopeful = size(grow(some[:, :1], parts[:, :1])).reshape(len(some), -1).min(axis=1) < least
        least = min(least, best(grow(some[hopeful])))
    return -20 * numpy.log10(least)

print(json.dumps({"s11": [cascade(case) for case in given["cases"]], "bruteDb": brute_force(given["cases"][2])}))
`;

describe.skipIf(lacks('scikit-rf'))('beside scikit-rf and NumPy', () => {
  test('the response is the cascade of its parts, and no E12 ladder does better', () => {
    const grid = { startHz: 2.3e9, stopHz: 2.6e9, points: 16 };
    const cases = [DETUNED, { ohms: 110, q: 25, centreHz: 2.41e9, delayPs: 130 }].flatMap((load) =>
      [true, false].map((ideal) => {
        const sweep = resonator(load, grid);
        return { sweep, match: findMatch({ measured: sweep, band, ideal }) };
      }),
    );
    const hz = [...gridFrequencies(grid)];
    const input = JSON.stringify({
      hz,
      q: hz.map(TYPICAL_0402.inductorQ),
      cases: cases.map(({ sweep, match }) => ({
        ...match,
        load: hz.map((_, n) => [s11(sweep).re[n], s11(sweep).im[n]]),
      })),
    });
    const output = execFileSync(SYSTEM_PYTHON, ['-W', 'ignore', '-c', PYTHON], { input, encoding: 'utf8' });
    const theirs: { s11: [number, number][][]; bruteDb: number } = JSON.parse(output.trim().split('\n').at(-1)!);
    cases.forEach(({ match }, index) => {
      const errors = theirs.s11[index].map((pair, n) => abs(sub(complex(...pair), at(s11(match.predicted), n))));
      expect(Math.max(...errors)).toBeLessThan(1e-9);
    });
    expect(cases[2].match.returnLossDb).toBeGreaterThan(theirs.bruteDb - 1e-9);
  });
});

describe('with real parts', () => {
  const match = findMatch({ measured, band });

  test('loss is counted, and the verdict on the predicted sweep agrees', () => {
    const mismatchDb = 10 * Math.log10(1 - 10 ** (-match.returnLossDb / 10));
    expect(match.deliveredDb).toBeLessThan(mismatchDb);
    expect(match.deliveredDb).toBeGreaterThan(match.unmatched.deliveredDb + 1);
    expect(worstReturnLossDb(match.predicted, band)).toBeCloseTo(match.returnLossDb, 6);
  });

  test('the spread holds the curve, and the arcs lead from the load to the match', () => {
    const { lowDb, afterDb, highDb } = match.curves;
    expect(afterDb.every((db, n) => lowDb[n] <= db && db <= highDb[n])).toBe(true);
    expect(match.worstCaseReturnLossDb).toBeLessThan(match.returnLossDb - 0.5);
    const { arcs, before, after } = match.smith;
    const near = (point: number[]) => point.map((value) => expect.closeTo(value, 6));
    expect(arcs.at(-1)![0]).toEqual(near(before[8]));
    expect(arcs[0].at(-1)).toEqual(near(after[8]));
  });

  test('a line in front changes nothing once the plane is moved to the pads', () => {
    const moved = findMatch({
      measured: resonator({ ...DETUNED, delayPs: 85 }),
      band,
      toPads: { delayPs: 85, lossDbAt1GHz: 0 },
    });
    expect(moved.parts).toEqual(match.parts);
    expect(moved.returnLossDb).toBeCloseTo(match.returnLossDb, 6);
  });

  test('the delay may be out by its margin, and little more', () => {
    const worstDb = (errorPs: number) =>
      Math.min(
        ...[-errorPs, errorPs].map((delayPs) => {
          const { hz, s } = resonator({ ...DETUNED, delayPs });
          const ladder = match.parts.map(({ kind, value, place }) => ({ part: chipPart(kind, value, false), place }));
          return worstReturnLossDb(createNetwork(hz, [inputReflection(ladder, hz, s[0]!)], measured.origin), band)!;
        }),
      );
    expect(worstDb(match.delayMarginPs!)).toBeGreaterThan(10);
    expect(worstDb(match.delayMarginPs! + 2.1)).toBeLessThan(10);
  });

  test('a match that a via under its shunt part would spoil says so', () => {
    const warningsFor = (ohms: number) =>
      findMatch({ measured: resonator({ ohms, q: 3, centreHz: 2.44e9 }), band, parts: 2 }).warnings.join();
    expect([warningsFor(3), warningsFor(30)]).toEqual([expect.stringMatching(/0\.4 nH from each shunt/), '']);
  });

  test("only the board's pads are used", () => {
    expect(findMatch({ measured, band, pads: ['shunt'] }).parts.map(({ place }) => place)).toEqual(['shunt']);
  });
});

describe("a maker's model", () => {
  const hz = gridFrequencies({ startHz: 50e6, stopHz: 6e9, points: 120 });
  function model(label: string, impedance: (hz: number) => Complex, mounting = 'series'): Network {
    const across = complexArray(hz.length, (n) => {
      const z = impedance(hz[n]);
      return div(complex(2), add(complex(2), mounting === 'series' ? z : div(ONE, z)));
    });
    const back = complexArray(hz.length, (n) => scale(sub(ONE, at(across, n)), mounting === 'series' ? 1 : -1));
    return createNetwork(hz, [back, across, across, back], { kind: 'imported', label });
  }

  test.each(['series', 'shunt'])('measured in %s gives its kind, value and impedance', (mounting) => {
    for (const part of [chipPart('L', 3.9e-9, false), chipPart('C', 1.5e-12, false)]) {
      const read = makersPart(
        model('part', (at) => part.chain('series', at)[1], mounting),
        band,
      );
      expect([read.kind, read.value]).toEqual([part.kind, part.value]);
      expect(abs(sub(read.chain('series', 2.425e9)[1], part.chain('series', 2.425e9)[1]))).toBeLessThan(1e-3);
    }
  });

  test('of a resistor or a line is refused, rather than taken for the only inductor', () => {
    const resistor = model('resistor', () => complex(1, 0.01));
    const [none, delayed] = [0, 1].map((size) => complexArray(hz.length, (n) => polar(size, -hz[n] * 1e-9)));
    const line = createNetwork(hz, [none, delayed, delayed, none], resistor.origin);
    for (const wrong of [resistor, line]) expect(() => makersPart(wrong, band)).toThrow(/not a model of one/);
  });

  test('that is lossy does not win by its better return loss', () => {
    const load = resonator({ ohms: 25, q: 4, centreHz: 2.75e9 });
    const coil = (label: string, ohms: number) =>
      model(label, (at) => complex((ohms / 50) * (at / 2.44e9) ** 2, (2 * Math.PI * at * 1.5e-9) / 50));
    const request: MatchRequest = { measured: load, band, pads: ['series'] };
    const [lossy, both] = [[coil('lossy', 3)], [coil('lossy', 3), coil('good', 0.3)]].map((models) =>
      findMatch({ ...request, models }),
    );
    expect([lossy.parts, both.parts]).toMatchObject([[{ model: 'lossy' }], [{ model: 'good' }]]);
    expect(lossy.returnLossDb).toBeGreaterThan(both.returnLossDb + 1);
  });
});

describe('the limit of any network', () => {
  test.each(range(6))("is Bode and Fano's for a single resonance, whatever its resistance (case %i)", (n) => {
    const [q, ohms] = [[50, 150, 400][n % 3], [50, 400][n % 2]];
    const load = resonator({ ohms, q, centreHz: 1e9 }, { startHz: 0.99e9, stopHz: 1.01e9, points: 201 });
    const ratio = matchingLimitDb(load.hz, s11(load)) / ((20 / Math.LN10) * (Math.PI / (q * 0.02)));
    expect(ratio).toBeGreaterThan(0.999);
    expect(ratio).toBeLessThan(1.05);
  });

  test('is named when the band is beyond it', () => {
    const match = findMatch({ measured: resonator({ ohms: 50, q: 150, centreHz: 2.44e9 }), band });
    expect(match).toMatchObject({ beyondAnyNetwork: true, conclusion: expect.stringMatching(/beyond any.*5\.\d dB/) });
    expect(findMatch({ measured, band, parts: 1 }).beyondAnyNetwork).toBe(false);
  });
});

test('bad input gets its cause and remedy', () => {
  const cases: [Partial<MatchRequest>, string][] = [
    [{ measured: { ...measured, hasPhase: false } }, 'sweep.no-phase'],
    [{ band: { startHz: 5e9, stopHz: 6e9 } }, 'match.span'],
    [{ parts: 4 }, 'match.parts'],
    [{ models: [resonator(DETUNED, { startHz: 1e8, stopHz: 1e9, points: 5 })] }, 'match.model-span'],
  ];
  for (const [change, code] of cases)
    expect(() => findMatch({ measured, band, ...change })).toThrow(expect.objectContaining({ code }));
});
