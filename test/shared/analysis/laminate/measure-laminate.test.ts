import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { couponLines, laminateCoupon } from '#analysis/laminate/coupon.ts';
import type { LaminateRequest } from '#analysis/laminate/laminate.ts';
import { measureLaminate } from '#analysis/laminate/measure-laminate.ts';
import { complexArray } from '#base/math/complex-array.ts';
import { add, complex, div, exp, mul, ONE, scale, sub, ZERO, type Complex } from '#base/math/complex.ts';
import { builtInDesign } from '#board/filtenna/built-in-designs.ts';
import { shapeHolds } from '#board/geometry/shape.ts';
import { importedBoardSchema } from '#board/pcb/imported-board.ts';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { gridFrequencies, type Grid } from '#rf/frequency.ts';
import { createNetwork, type Network } from '#rf/network.ts';
import { substrateAt } from '#simulation/microstrip/causal-dielectric.ts';
import { microstrip, propagationPerMm } from '#simulation/microstrip/line.ts';
import { lacks } from '#test/support/needs.ts';
import { outsidePath } from '#test/support/paths.ts';

const asNanoVna = (line: Network): Network => ({ ...line, s: [line.s[0], null, line.s[2], null] });

describe.skipIf(lacks('measured'))('real lines on FR-4', () => {
  const read = (name: string) => readSweepFile(readFileSync(outsidePath('measured', 'lines', name)), name).traces[0];

  test.each([
    ['thru-100.s2p', 'thru-200.s2p', 4.4, 0.017],
    ['msl100-2017.s2p', 'msl200-2017.s2p', 4.36, 0.015],
  ])('%s and %s give %f and %f, also from S11 and S21 alone', (shortName, longName, permittivity, lossTangent) => {
    const lines = [shortName, longName].map(read);
    for (const [short, long] of [lines, lines.map(asNanoVna)]) {
      const found = measureLaminate({
        short,
        long,
        lengthsMm: [100, 200],
        widthMm: 3,
        heightMm: 1.55,
        copperThicknessMm: 0.05,
      });
      expect(Math.abs(found.permittivity - permittivity)).toBeLessThan(0.03);
      expect(Math.abs(found.lossTangent - lossTangent)).toBeLessThan(0.002);
      expect(found.warnings).toEqual([]);
    }
  });
});

const LAMINATE = { permittivity: 3.7, lossTangent: 0.008, height: 0.8, copperThickness: 0.035 };

/** A 44 ohm line between poor connectors: 0.6 nH in series and 0.5 pF in shunt. */
function line(lengthMm: number, grid: Grid) {
  const hz = gridFrequencies(grid);
  const product = (m: Complex[], n: Complex[]) =>
    [0, 1, 2, 3].map((k) => add(mul(m[k & 2], n[k & 1]), mul(m[(k & 2) + 1], n[(k & 1) + 2])));
  const points = Array.from(hz, (at) => {
    const mode = microstrip(substrateAt(LAMINATE, 2.45e9, at), 2.1, at);
    const grown = exp(scale(propagationPerMm(mode, at), lengthMm));
    const [cosh, sinh] = [add, sub].map((join) => scale(join(grown, div(ONE, grown)), 0.5));
    const coil = [ONE, complex(0, (2 * Math.PI * at * 0.6e-9) / 50), ZERO, ONE];
    const pad = [ONE, ZERO, complex(0, 2 * Math.PI * at * 0.5e-12 * 50), ONE];
    const [a, b, c, d] = [
      coil,
      pad,
      [cosh, scale(sinh, mode.z0 / 50), scale(sinh, 50 / mode.z0), cosh],
      pad,
      coil,
    ].reduce(product);
    const total = add(add(a, b), add(c, d));
    return [div(sub(add(a, b), add(c, d)), total), div(complex(2), total)];
  });
  const [s11, s21] = [0, 1].map((which) => complexArray(hz.length, (n) => points[n][which]));
  return createNetwork(hz, [s11, null, s21, null], { kind: 'measured', label: `${lengthMm} mm` });
}

const NARROW = { startHz: 2.2e9, stopHz: 2.7e9, points: 101 };
const pair = (grid: Grid, longMm = 100): LaminateRequest => ({
  short: line(30, grid),
  long: line(longMm, grid),
  lengthsMm: [30, longMm],
  widthMm: 2.1,
  heightMm: 0.8,
});

test.each([
  [NARROW, 100],
  [{ startHz: 50e3, stopHz: 6e9, points: 101 }, 100],
  [{ startHz: 0.3e9, stopHz: 0.9e9, points: 101 }, 100],
  [{ startHz: 9e9, stopHz: 10e9, points: 101 }, 330],
])('the connectors cancel and the turns are counted over %o, with a line of %i mm', (grid, longMm) => {
  const { forBoard, curves } = measureLaminate(pair(grid, longMm));
  expect(forBoard.permittivity).toBeCloseTo(LAMINATE.permittivity, 2);
  expect(forBoard.lossTangent).toBeCloseTo(LAMINATE.lossTangent, 3);
  for (const [n, hz] of curves.hz.entries())
    expect(curves.permittivity[n]).toBeCloseTo(substrateAt(LAMINATE, 2.45e9, hz).permittivity, 3);
});

test('a height that was not given is named, and widens the uncertainty', () => {
  const [given, assumed] = [0.8, undefined].map((heightMm) => measureLaminate({ ...pair(NARROW), heightMm }));
  expect(assumed.warnings.join()).toMatch(/1\.6 mm is assumed/);
  expect(assumed.permittivitySigma).toBeGreaterThan(2 * given.permittivitySigma);
});

test('a width in mil or a height in inches does not pass for a line near 50 ohm', () => {
  const warningsFor = (changes) => measureLaminate({ ...pair(NARROW), ...changes }).warnings.join();
  expect(warningsFor({})).toBe('');
  for (const slip of [{ widthMm: 79 }, { heightMm: 0.031 }]) expect(warningsFor(slip)).toMatch(/reflect too little/);
});

test('bad input gets its cause and remedy', () => {
  const good = pair(NARROW);
  const cases: [Partial<LaminateRequest>, string][] = [
    [{ short: good.long, long: good.short }, 'laminate.swapped'],
    [{ lengthsMm: [100, 30] }, 'laminate.swapped'],
    [{ long: good.short }, 'laminate.too-fast'],
    [{ lengthsMm: [30, 30] }, 'laminate.lengths'],
    [{ long: line(100, { ...NARROW, points: 51 }) }, 'sweep.grids-differ'],
    [{ long: { ...good.long, hasPhase: false } }, 'sweep.no-phase'],
    [{ atHz: 5e9 }, 'laminate.span'],
    [{ widthMm: 0 }, 'laminate.cross-section'],
    [{ copperThicknessMm: 35 }, 'laminate.cross-section'],
    [{ roughnessMm: 2 }, 'laminate.cross-section'],
    [pair({ startHz: 1e8, stopHz: 6e9, points: 11 }, 330), 'laminate.coarse'],
  ];
  for (const [change, code] of cases)
    expect(() => measureLaminate({ ...good, ...change })).toThrow(expect.objectContaining({ code }));
});

test("the coupon is two bare 50 ohm lines on the board's laminate", () => {
  const design = builtInDesign('model-1')!;
  const { pcb } = importedBoardSchema.parse(laminateCoupon(design));
  const { widthMm, lengthsMm } = couponLines(design);
  expect(microstrip({ ...design.substrate, copperThickness: 0.035 }, widthMm, 2.45e9).z0).toBeCloseTo(50, 0);
  expect([1, 3].map((n) => pcb.ports[n].x - pcb.ports[n - 1].x)).toEqual(lengthsMm);
  for (const { y } of pcb.ports) {
    expect([0.49, 0.51].map((share) => shapeHolds(pcb.layers[0].copper, 15, y + share * widthMm))).toEqual([
      true,
      false,
    ]);
    expect(shapeHolds(pcb.masks.top!.openings, 15, y)).toBe(true);
  }
});
