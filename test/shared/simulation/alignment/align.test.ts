import { describe, expect, test } from 'vitest';
import { align } from '#simulation/alignment/align.ts';
import { alignmentReach } from '#simulation/alignment/reach.ts';
import { simulateAligned } from '#simulation/alignment/simulate-aligned.ts';
import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { rmsDifference, weightedCentreHz } from '#analysis/compare/agreement.ts';
import { withParameters } from '#board/filtenna/board.ts';
import type { Design } from '#board/filtenna/design.ts';
import { magnitudes } from '#base/math/complex-array.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { s11 } from '#rf/network.ts';
import { REFERENCE_FILES, referenceRun } from '../circuit/reference-runs.ts';

test.each(REFERENCE_FILES)('the corrections explain %s, and the anchor is exact', (file) => {
  const { design, network } = referenceRun(file);
  const alignment = align(design, network);
  expect(alignment.residualRms).toBeLessThan(0.015);
  const aligned = simulateAligned(structuredClone(alignment), design, network.hz);
  expect(rmsDifference(aligned, network)).toBeLessThan(1e-9);
  expect(aligned.origin.warnings).toBeUndefined();
});

describe('away from the anchor', () => {
  const { design, network } = referenceRun('model-1.s1p');
  const { hz } = network;
  const alignment = align(design, network);

  // Maxwell's equations give the exact answer to this change of every dimension at once.
  test("a board 1 % larger has the run's curve 1 % lower", () => {
    const lengths = Object.entries({ ...design.dimensions, height: design.substrate.height });
    const larger = withParameters(design, Object.fromEntries(lengths.map(([name, mm]) => [name, 1.01 * mm])));
    const scaled = { ...network, hz: hz.map((value) => value / 1.01) };
    expect(rmsDifference(simulateAligned(alignment, larger, scaled.hz), scaled)).toBeLessThan(0.005);
  });

  test('a model more than a bandwidth off is still found, and then followed', () => {
    const truth = (board: Design) =>
      simulateCircuit(
        withParameters(board, { dc: 0.95, dc1: 0.9, d1: 3.1, patchY1: board.dimensions.patchY1! + 0.9 }),
        hz,
      );
    const moved = withParameters(design, { patchY1: 33.936, permittivity: 3.03 });
    const predicted = simulateAligned(align(design, truth(design)), moved, hz);
    expect(rmsDifference(predicted, truth(moved))).toBeLessThan(0.01);
    expect(Math.abs(weightedCentreHz(predicted) / weightedCentreHz(truth(moved)) - 1)).toBeLessThan(0.001);
  });

  test('it says how far the design has moved', () => {
    const state = (changes: Record<string, number>) => alignmentReach(alignment, withParameters(design, changes)).state;
    expect(state({})).toBe('exact');
    expect(
      [{ patchY1: 33.94 }, { resX1: 19.52 }, { permittivity: 3.03 }].map((changes) => state(changes as never)),
    ).toEqual(['near', 'near', 'near']);
    expect(simulateAligned(alignment, withParameters(design, { Wg: 60 }), hz).origin.warnings?.[0]).toMatch(
      /moved too far .*Wg from 44.81 to 60 mm/,
    );
  });

  test('another kind of board gets the plain model, and is told so', () => {
    const { design: filter } = referenceRun('filter.s2p');
    const result = simulateAligned(alignment, filter, hz);
    expect(result.s).toEqual(simulateCircuit(filter, hz).s);
    expect(result.origin.warnings?.[0]).toMatch(/another kind of board/);
    expect(() => align(filter, network)).toThrow(/is not a full-wave run of "filter"/);
  });

  test('a wider sweep stays passive, and is called an estimate', () => {
    const wide = simulateAligned(alignment, design, gridFrequencies({ startHz: 1e6, stopHz: 4e9, points: 201 }));
    expect(Math.max(...magnitudes(s11(wide)))).toBeLessThanOrEqual(1 + 1e-12);
    expect(wide.origin.warnings).toEqual([expect.stringMatching(/aligned over 2200–2700 MHz/)]);
  });
});
