import { expect, test } from 'vitest';
import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { returnLossMask } from '#analysis/compare/limit-mask.ts';
import { judge } from '#analysis/compare/verdict.ts';
import { withParameters } from '#board/filtenna/board.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { seededRandom } from '#base/math/random.ts';
import { DEFAULT_GRID, gridFrequencies } from '#rf/frequency.ts';
import { solveYield, yieldFindings, type YieldRequest } from '#analysis/yield/yield.ts';
import { circuitSolver } from '#test/support/bench-sweep.ts';

const board = PRINTED_DESIGNS.patch;
const built = (changes: Record<string, number>) =>
  simulateCircuit(withParameters(board, changes), gridFrequencies(DEFAULT_GRID));
const { startHz, stopHz } = judge(built({})).edges!;
const mask = returnLossMask({ startHz: startHz + 8e6, stopHz: stopHz - 8e6 });
const estimate = (request: Partial<YieldRequest> = {}) =>
  solveYield({ board, mask, ...request }, circuitSolver(board).solve);
const usual = await estimate();

test('the share that passes is that of a Monte Carlo on the model itself', () => {
  const { normal } = seededRandom(5);
  const passes = Array.from({ length: 400 }, () => {
    const changes = { permittivity: 3 + 0.02 * normal(), height: 1.52 + 0.038 * normal(), overEtch: 0.0125 * normal() };
    return judge(built(changes), mask).pass;
  });
  expect(usual.passShare).toBeGreaterThan(0.3);
  expect(usual.passShare).toBeLessThan(0.9);
  expect(Math.abs(usual.passShare! - passes.filter(Boolean).length / 400)).toBeLessThan(0.07);
});

test('it repeats for a seed, and differs for another', async () => {
  expect(await estimate()).toEqual(usual);
  expect((await estimate({ seed: 2 })).envelope).not.toEqual(usual.envelope);
});

test('the tolerance that matters most follows the tolerances', async () => {
  expect(usual.mattersMost).toBe('permittivity');
  expect((await estimate({ tolerances: { permittivity: 0.002, overEtch: 0.15 } })).mattersMost).toBe('overEtch');
});

test('it tells ordinary scatter from a fault', () => {
  expect(yieldFindings(usual, built({ permittivity: 3.025 })).at(-1)!.code).toBe('ordinaryScatter');
  expect(yieldFindings(usual, built({ permittivity: 3.12 })).at(-1)!.code).toBe('beyondScatter');
});

test('a limit outside the simulation is left out, and said to be', async () => {
  const { passShare, findings } = await estimate({ mask: returnLossMask({ startHz: 5e9, stopHz: 6e9 }) });
  expect(passShare).toBeNull();
  expect(findings.map(({ code }) => code)).toContain('limitsLeftOut');
});
