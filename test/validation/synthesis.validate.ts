// The figures in docs/design.md. Each case prints its rows.
import { expect, test } from 'vitest';
import { weightedCentreHz } from '#analysis/compare/agreement.ts';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { defaultGridOf, layoutOf, withParameters } from '#board/filtenna/board.ts';
import { SUBSTRATE_PRESETS } from '#board/filtenna/substrate-presets.ts';
import { couplingCurve } from '#design/synthesis/gap-curve.ts';
import { synthesise } from '#design/synthesis/synthesise.ts';
import { byCircuit, probedHairpin, readBoard } from '#design/synthesis/test-boards.ts';
import { createSolver } from '#main/solver/create-solver.ts';
import { IDEAL_DESIGNS } from '#test/support/ideal-designs.ts';

const fullWave = createSolver();
const byFullWave = async (design, grid) => (await fullWave({ layout: layoutOf(design), grid })).network;
const hairpins = (dc: number) => withParameters(IDEAL_DESIGNS['model-1'], { dc });

test.each([
  { dc: 0, hz: 2.4e9, gaps: [2, 2.3, 2.5, 2.8, 3], k: [0.054, 0.0465, 0.0418, 0.0376, 0.0336] },
  { dc: 0.5, hz: 2.45e9, gaps: [2.6, 2.7, 2.8, 2.9, 3, 3.5], k: [0.0384, 0.038, 0.0352, 0.0338, 0.0313, 0.0253] },
])("the thesis's hairpin with dc $dc: its resonance, and k against the gap", async ({ dc, hz, gaps, k }) => {
  const { f0Hz } = (await readBoard(byFullWave, probedHairpin(hairpins(dc)), 'S21'))!;
  const ours = await couplingCurve(byFullWave, hairpins(dc), gaps);
  const quick = await couplingCurve(byCircuit, hairpins(dc), gaps);
  const rows = gaps.map((gap, at) => [dc, gap, ...[k[at], ours[at].value, quick[at].value].map((v) => v.toFixed(4))]);
  console.log([`dc ${dc}: ${(f0Hz / 1e6).toFixed(0)} MHz`, ...rows.map((row) => `| ${row.join(' | ')} |`)].join('\n'));
  // The thesis's frequencies scatter by 1 % between neighbouring runs, and `hz` is quoted only to 10 MHz.
  expect(Math.abs(f0Hz - hz)).toBeLessThan(0.01 * hz + 5e6);
  // Full-wave k lies 7 to 16 % below the thesis's, whose test board is not known. The bound guards against drifting further.
  ours.forEach(({ value }, at) => expect.soft(Math.abs(value / k[at] - 1), `d1 ${gaps[at]}`).toBeLessThan(0.17));
});

test.each([
  { centreHz: 2441.75e6, bandwidthHz: 83.5e6, order: 3, preset: 'RO4350B' },
  { centreHz: 2.45e9, bandwidthHz: 100e6, order: 3, preset: 'RO3003' },
  { centreHz: 5.8e9, bandwidthHz: 150e6, order: 3, preset: 'RO4003C' },
  { centreHz: 1.575e9, bandwidthHz: 50e6, order: 2, preset: 'FR-4' },
])('a synthesis for $centreHz Hz on $preset holds in full-wave', async ({ preset, ...asked }) => {
  const specification = { ...asked, substrate: SUBSTRATE_PRESETS[preset] };
  const { design, returnLossDb } = await synthesise(specification);
  const grid = defaultGridOf(design);
  const solved = await byFullWave(design, grid);
  const shiftPercent = 100 * (weightedCentreHz(solved) / weightedCentreHz(byCircuit(design, grid)) - 1);
  const sized = await synthesise(specification, { fullWave });
  const figures = [returnLossDb, shiftPercent, worstReturnLossDb(solved, design.band)!, sized.returnLossDb];
  console.log(`| ${design.name}, ${preset} | ${figures.map((figure) => figure.toFixed(1)).join(' | ')} |`);
  expect(Math.abs(shiftPercent)).toBeLessThan(1.5);
  console.log(`${sized.fullWaveRuns} runs; yield ${sized.yield?.passShare}, efficiency ${sized.efficiency.toFixed(2)}`);
  expect(sized.returnLossDb).toBeGreaterThanOrEqual(13);
  expect(sized.fullWaveRuns).toBeLessThanOrEqual(25);
});
