import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rmsDifference, weightedCentreHz } from '#analysis/compare/agreement.ts';
import { drivePort } from '#simulation/fullwave/drive-port.ts';
import { transposed } from '#simulation/fullwave/mesh/turning.ts';
import { modelBoard } from '#simulation/fullwave/operator/board-model.ts';
import { asPcb, planRun } from '#simulation/fullwave/plan-run.ts';
import { networkOf } from '#simulation/fullwave/solution.ts';
import { at, magnitudes } from '#base/math/complex-array.ts';
import { abs, abs2, sub } from '#base/math/complex.ts';
import { DEFAULT_GRID } from '#rf/frequency.ts';
import { s11 } from '#rf/network.ts';
import { threadedEngineFactory } from '#main/solver/threaded-engine.ts';
import {
  lineConstants,
  referenceCurve,
  referenceLayout,
  RO3003,
  solveHere,
  steppedLine,
} from '#test/support/fullwave.ts';

const draft = { quality: 'draft' };
const worstGap = (a, b) => Math.max(...Array.from(a.re, (_, point) => abs(sub(at(a, point), at(b, point)))));
const patch = referenceLayout('patch');
const peakOf = ({ fields }) => fields.samples.find(({ hz }) => hz === fields.peakHz);

function drive(layout, options = {}, spoil = (model) => model) {
  const model = spoil(modelBoard(planRun({ layout, grid: DEFAULT_GRID, ...draft })));
  const { record } = drivePort({ model, driven: 0, createEngine: threadedEngineFactory(1), ...options });
  return s11(networkOf({ records: [record], warnings: [] }, { layout, grid: DEFAULT_GRID }));
}

test.each(['real-patch', 'patch-large-ground', 'offset-patch'])('%s agrees with openEMS', (name) => {
  const { network, fields } = solveHere(referenceLayout(name), { fields: name === 'patch-large-ground' });
  expect(Math.abs(weightedCentreHz(network) / weightedCentreHz(referenceCurve(name)) - 1)).toBeLessThan(0.003);
  expect(rmsDifference(network, referenceCurve(name))).toBeLessThan(0.04);
  if (fields) expect(Math.abs(fields.peakGainDbi - 7.13)).toBeLessThan(0.5);
});

test('a line has the permittivity and the copper loss of the field solution', () => {
  const line = (length, copperThickness) =>
    solveHere(steppedLine([[length, 3.82]], { ...RO3003, lossTangent: 0.004, copperThickness }, 40)).network;
  const [thick, ideal] = [0.035, 0].map((thickness) =>
    lineConstants(line(20, thickness), line(80, thickness), 60, 2.45e9, 2.4),
  );
  // 2.416 at rest, and 1 % more at 2.45 GHz by Kirschning and Jansen.
  expect(Math.abs(thick.effectivePermittivity / 2.4395 - 1)).toBeLessThan(0.005);
  expect(Math.abs((thick.nepersPerMetre - ideal.nepersPerMetre) / 0.0429 - 1)).toBeLessThan(0.05);
});

test('random two-port boards are passive and reciprocal', () => {
  const mm = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
  const extra = fc
    .tuple(mm(-6, 2), mm(0, 9), mm(0.1, 4), mm(0.1, 5))
    .map(([x, y, width, length]) => [x, y, x + width, y + length]);
  fc.assert(
    fc.property(
      fc.array(extra, { minLength: 1, maxLength: 4 }),
      mm(2, 10),
      fc.constantFrom(0, 0.035),
      (rects, permittivity, copperThickness) => {
        const line = steppedLine(
          [
            [5, 2],
            [9, 0.6],
          ],
          { permittivity, height: 1.5, lossTangent: 0.002, copperThickness },
          12,
        );
        const { s, hz } = solveHere({ ...line, copper: [...line.copper, ...rects] }, draft).network;
        expect(worstGap(s[1], s[2])).toBeLessThan(2e-3);
        for (const from of [0, 1]) {
          expect(
            Math.max(...hz.map((_, point) => abs2(at(s[from], point)) + abs2(at(s[from + 2], point)))),
          ).toBeLessThan(1.001);
        }
      },
    ),
    { seed: 3, numRuns: 4 },
  );
});

describe('a lossless patch', () => {
  const lossless = { ...patch, substrate: { ...RO3003, lossTangent: 0 } };
  const half = solveHere(lossless, { ...draft, fields: true });

  test('radiates the power that it accepts', () => {
    expect(Math.abs(peakOf(half).efficiency - 1)).toBeLessThan(0.015);
  });

  test('has a broadside beam, and most current on its feed', () => {
    const { hPlane, surfaceCurrent } = peakOf(half);
    expect(hPlane.degrees[hPlane.directivityDbi.indexOf(Math.max(...hPlane.directivityDbi))]).toBeCloseTo(0, -1.2);
    expect(hPlane.halfPowerBeamwidthDeg).toBeGreaterThan(60);
    expect(hPlane.halfPowerBeamwidthDeg).toBeLessThan(110);
    // One watt into a matched 50 ohm line is 0.2 A at its peak.
    const { xMm, yMm } = half.fields.currentMesh;
    const row = yMm.findIndex((mm) => mm > 15) * (xMm.length - 1);
    const amps = xMm
      .slice(1)
      .reduce((sum, mm, cell) => sum + (surfaceCurrent[row + cell] * (mm - xMm[cell])) / 1000, 0);
    expect(Math.abs(amps / 0.2 - 1)).toBeLessThan(0.15);
  });

  test('is the same when solved whole, and turned on its side', () => {
    const [x0, y0, x1, y1] = lossless.board;
    const whole = solveHere(transposed(asPcb({ ...lossless, board: [x0, y0, x1 + 0.001, y1] })), {
      ...draft,
      fields: true,
    });
    expect(whole.cells).toBeGreaterThan(1.8 * half.cells);
    expect(rmsDifference(whole.network, half.network)).toBeLessThan(0.015);
    expect(whole.fields.peakGainDbi).toBeCloseTo(half.fields.peakGainDbi, 0.7);
    expect(whole.fields.currentMesh.xMm.at(-1)).toBe(y1);
  });
});

test('steps of 0.01 mm move the resonance by equal steps', () => {
  const centres = [0, 0.01, 0.02, 0.03].map((extra) => {
    const [x0, y0, x1, y1] = patch.copper[2];
    return weightedCentreHz(
      solveHere({ ...patch, copper: patch.copper.with(2, [x0, y0, x1, y1 + extra]) }, draft).network,
    );
  });
  const steps = centres.slice(1).map((hz, index) => hz - centres[index]);
  expect(steps[0]).toBeLessThan(-0.4e6);
  for (const step of steps) expect(step / steps[0]).toBeCloseTo(1, 1.3);
});

describe('the stopping rule', () => {
  test('waits for an echo that comes long after the port has fallen quiet', () => {
    const line = steppedLine([[700, 3.82]], { ...RO3003, lossTangent: 0 });
    const open = { ...line, board: [-12, 0, 12, 708], ports: [line.ports[0]] };
    expect(Math.min(...magnitudes(drive(open)))).toBeGreaterThan(0.85);
  });

  test('gives the curve of a run five times as long', () => {
    expect(worstGap(drive(patch), drive(patch, { leastCycles: 55 }))).toBeLessThan(1e-3);
  });

  test('refuses a run that has not settled', () => {
    expect(() => drive(patch, { mostCycles: 6 })).toThrow(/not settled.*no result/);
  });

  test('refuses a run that diverges', () => {
    const overStep = (model) => ({
      ...model,
      operator: { ...model.operator, flux: model.operator.flux.map((values) => values.map((value) => 1.3 * value)) },
    });
    expect(() => drive(patch, {}, overStep)).toThrow(/diverged/);
  });
});

test.each([
  [{ copper: [...patch.copper, [20, 10, 30, 12]] }, /off the board/],
  [{ ports: [{ x: 10, y: 0, width: 3 }] }, /on no strip/],
  [{ ports: [{ x: 0, y: 5, width: 3 }] }, /not on the board's edge/],
  [{ board: [-5000, 0, 5000, 9000] }, /limit is 12 million/],
  [{ substrate: { ...RO3003, height: 0.00152 } }, /check that lengths are in mm/],
])('a bad layout is refused before any stepping (%#)', (change, cause) => {
  expect(() => planRun({ layout: { ...patch, ...change }, grid: DEFAULT_GRID })).toThrow(cause);
});
