// The circuit model stands in for the solver here, to test the fit's logic. Accuracy is tested on openEMS's curves.
import { describe, expect, test } from 'vitest';
import { UNCORRECTED } from '#measurement/calibration/calibration.ts';
import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { rmsDifference, weightedCentreHz } from '#analysis/compare/agreement.ts';
import { returnLossMask } from '#analysis/compare/limit-mask.ts';
import { judge } from '#analysis/compare/verdict.ts';
import { withParameters } from '#board/filtenna/board.ts';
import type { Design } from '#board/filtenna/design.ts';
import { diagnose } from '#analysis/diagnosis/diagnose.ts';
import type { Diagnosis } from '#analysis/diagnosis/diagnosis.ts';
import { add, complex, div, mul, ONE, polar, sub } from '#base/math/complex.ts';
import { DEFAULT_GRID, gridFrequencies } from '#rf/frequency.ts';
import { withOrigin, type Network } from '#rf/network.ts';
import { circuitSolver, mapS11, throughCable, withoutPhase } from '#test/support/bench-sweep.ts';
import { IDEAL_DESIGNS } from '#test/support/ideal-designs.ts';

const { 'model-1': model1, patch } = IDEAL_DESIGNS;
const built = (design: Design, changes: Record<string, number> = {}, grid = DEFAULT_GRID) =>
  simulateCircuit(withParameters(design, changes), gridFrequencies(grid));
const maskOf = (design: Design) => returnLossMask(judge(built(design)).stretches[0], 9);
const run = (measured: Network, board: Design = model1, confirm = true) =>
  diagnose({ measured, board, mask: maskOf(board), confirm }, circuitSolver(board).solve);
const codes = ({ findings }: Diagnosis) => findings.map(({ code }) => code);
const textOf = ({ findings }: Diagnosis, code: string) => findings.find((one) => one.code === code)?.text;

function explained(diagnosis: Diagnosis) {
  if (!diagnosis.explained) throw new Error(diagnosis.findings[0].text);
  return diagnosis;
}

describe('naming the cause', () => {
  test('a wrong permittivity behind a long cable: the value, confirmed, and the remedy', async () => {
    const { solve, requests } = circuitSolver(model1);
    const measured = throughCable(built(model1, { permittivity: 3.08 }), { delayNs: 9, lossDb: 1.2 });
    const diagnosis = explained(await diagnose({ measured, board: model1, mask: maskOf(model1) }, solve));
    expect(diagnosis).toMatchObject({ causes: ['permittivity'], confirmed: true, fullWaveRuns: requests.length });
    expect(requests.length).toBeLessThanOrEqual(8);
    expect(diagnosis.parameters.permittivity.value).toBeCloseTo(3.08, 2);
    expect(diagnosis.cable).toMatchObject({ delayNs: expect.closeTo(9, 1), lossDb: expect.closeTo(1.2, 1) });
    expect(textOf(diagnosis, 'sits')).toMatch(/sits [\d.]+ MHz low/);
    expect(textOf(diagnosis, 'resize')).toMatch(/shorten the patch by 0\.\d+ mm and the hairpins by 0\.\d+ mm/);

    const next = built(
      withParameters(diagnosis.remedy!.board as Design, { ...model1.substrate, permittivity: 3.08, overEtch: 0 }),
    );
    expect(Math.abs(weightedCentreHz(next) / weightedCentreHz(built(model1)) - 1)).toBeLessThan(0.002);
  });

  test('over-etch, which the next artwork allows for', async () => {
    const diagnosis = explained(await run(throughCable(built(model1, { overEtch: 0.045 }))));
    expect(diagnosis.causes).toEqual(['overEtch']);
    expect(Math.abs(diagnosis.parameters.overEtch.value - 0.045)).toBeLessThan(0.01);
    const next = built(diagnosis.remedy!.board as Design, { overEtch: 0.045 });
    expect(rmsDifference(next, built(model1))).toBeLessThan(0.01);
    expect(codes(diagnosis)).toContain('tooFine');
  });

  test('a shift of more than the bandwidth, from magnitude alone, on a coarse wide grid', async () => {
    const measured = built(model1, { permittivity: 2.7 }, { startHz: 1.5e9, stopHz: 3.2e9, points: 401 });
    const diagnosis = explained(await run(withoutPhase(throughCable(measured))));
    expect(diagnosis.shiftHz).toBeGreaterThan(100e6);
    expect(Math.abs(diagnosis.parameters.permittivity.value - 2.7)).toBeLessThan(0.02);
    expect(diagnosis.cable.delayNs).toBeNull();
  });

  test('angles that are all zero are no phase', async () => {
    const diagnosis = await run({ ...withoutPhase(built(patch)), hasPhase: true }, patch, false);
    expect(codes(diagnosis)).toEqual(expect.arrayContaining(['noFault', 'noPhase']));
  });

  test('loss is first put down to the copper, where the design has none', async () => {
    expect(codes(await run(built(model1, { lossTangent: 0.004 }), model1, false))).toContain('copperLoss');
  });

  test('a sound board gets no cause and no remedy', async () => {
    const diagnosis = explained(await run(throughCable(built(model1)), model1, false));
    expect(diagnosis).toMatchObject({ causes: [], remedy: null, confirmed: false, fullWaveRuns: 5 });
    expect(codes(diagnosis)).toContain('noFault');
  });

  test('one resonance cannot tell permittivity from etching, and a denser sweep is no surer', async () => {
    const at = async (points: number) =>
      explained(await run(built(patch, { permittivity: 3.1 }, { ...DEFAULT_GRID, points }), patch, false));
    const [sparse, dense] = [await at(101), await at(3001)];
    expect(sparse.ambiguous).toContainEqual(['permittivity', 'overEtch']);
    expect(dense.parameters.permittivity.sigma / sparse.parameters.permittivity.sigma).toBeCloseTo(1, 1);
  });
});

describe('trimming', () => {
  test('the cut that it names brings a low patch back', async () => {
    const diagnosis = await run(built(patch, { permittivity: 3.1 }), patch, false);
    const cutMm = Number(/([\d.]+) mm off the patch/.exec(textOf(diagnosis, 'trim')!)![1]);
    const trimmed = built(patch, { permittivity: 3.1, patchY1: 33.6 - cutMm });
    expect(Math.abs(weightedCentreHz(trimmed) / weightedCentreHz(built(patch)) - 1)).toBeLessThan(0.003);
  });

  test('a high patch is not to be cut', async () => {
    expect(codes(await run(built(patch, { permittivity: 2.9 }), patch, false))).toContain('tape');
  });
});

describe('refusing', () => {
  const sound = built(model1);
  const uncalibrated = mapS11(sound, (value, hz) => {
    const turn = (magnitude: number, ns: number) => polar(magnitude, -2 * Math.PI * hz * ns * 1e-9);
    return add(turn(0.15, 0.4), div(mul(turn(0.8, 5), value), sub(ONE, mul(turn(0.12, 4), value))));
  });

  const leaky = mapS11(throughCable(sound, { delayNs: 6 }), (value) => add(value, complex(0.05)));

  test.each([
    ['an open connector', throughCable(mapS11(sound, () => complex(0.99))), 'checkConnector', 0],
    ['a shorted connector', throughCable(mapS11(sound, () => complex(-0.99))), 'checkConnector', 0],
    ['a load', throughCable(mapS11(sound, () => complex(0.01))), 'absorbsAll', 0],
    ['gain', mapS11(sound, (value) => mul(value, complex(1.4))), 'checkCalibration', 0],
    ['another span', built(model1, {}, { startHz: 0.5e9, stopHz: 1e9, points: 101 }), 'wrongSpan', 0],
    ['a handful of points', built(model1, {}, { ...DEFAULT_GRID, points: 9 }), 'tooFewPoints', 0],
    ['a sweep marked raw', withOrigin(sound, { warnings: [`${UNCORRECTED}.`] }), 'uncorrected', 0],
    ['leakage behind a cable', leaky, 'ripple', 5],
    ['no calibration', uncalibrated, 'checkCalibration', 6],
    [
      'a ripple',
      throughCable(mapS11(sound, (_, hz) => complex(0.85 + 0.04 * Math.sin(hz / 3e7)))),
      'checkConnector',
      6,
    ],
    ['the patch alone', built(patch), 'checkBoard', 6],
    ['the filter alone', built(IDEAL_DESIGNS.filter), 'checkGaps', 6],
  ])('%s', async (_, measured, code, mostRuns) => {
    const diagnosis = await run(measured);
    expect(diagnosis.explained).toBe(false);
    expect(diagnosis.parameters).toEqual({});
    expect(codes(diagnosis)).toContain(code);
    expect(diagnosis.fullWaveRuns).toBeLessThanOrEqual(mostRuns);
  });
});

test('cancelling stops before the next run', async () => {
  const { solve, requests } = circuitSolver(model1);
  const job = new AbortController();
  const onUpdate = () => requests.length === 1 && job.abort();
  const request = { measured: built(model1), board: model1, mask: maskOf(model1) };
  await expect(diagnose(request, solve, { signal: job.signal, onUpdate })).rejects.toMatchObject({ code: 'cancelled' });
  expect(requests.length).toBeLessThanOrEqual(2);
});
