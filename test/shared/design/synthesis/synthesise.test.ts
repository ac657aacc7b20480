import { describe, expect, test } from 'vitest';
import { boardViolations } from '#board/filtenna/board-rules.ts';
import { dimension } from '#board/filtenna/design.ts';
import { SUBSTRATE_PRESETS } from '#board/filtenna/substrate-presets.ts';
import { decibels, s11 } from '#rf/network.ts';
import { couplingCurve, externalQCurve } from '#design/synthesis/gap-curve.ts';
import { join } from '#design/synthesis/join.ts';
import { outline } from '#design/synthesis/outline.ts';
import { sizeHairpin, sizePatch } from '#design/synthesis/resonators.ts';
import { targetOf } from '#design/synthesis/filter-specification.ts';
import { synthesise } from '#design/synthesis/synthesise.ts';
import { byCircuit, probedHairpin } from '#design/synthesis/test-boards.ts';

const { RO3003, RO4003C, 'FR-4': FR4 } = SUBSTRATE_PRESETS;
const ism = { centreHz: 2.45e9, bandwidthHz: 40e6, substrate: RO3003 };
const returnLosses = (design, startHz, stopHz) =>
  decibels(s11(byCircuit(design, { startHz, stopHz, points: 101 }))).map((db) => -db);

test.each([
  { centreHz: 1e9, bandwidthHz: 25e6, order: 1, substrate: FR4, returnLossDb: 14 },
  { centreHz: 3.5e9, bandwidthHz: 80e6, order: 4, substrate: RO4003C, overEtch: 0.03 },
  { centreHz: 6e9, bandwidthHz: 120e6, order: 3, substrate: RO4003C },
])('order $order at $centreHz Hz is buildable, meets its band and rejects outside it', async (specification) => {
  const { design, target } = await synthesise(specification);
  const { centreHz, bandwidthHz } = specification;
  expect(boardViolations(design)).toEqual([]);
  expect(design.hairpins).toBe(specification.order);
  const inBand = returnLosses(design, target.band.startHz, target.band.stopHz);
  expect(Math.min(...inBand)).toBeGreaterThan(target.returnLossDb - 0.5);
  const skirts = returnLosses(design, centreHz - 2.5 * bandwidthHz, centreHz + 2.5 * bandwidthHz);
  expect(Math.max(skirts[0], skirts[100])).toBeLessThan(5);
});

test('the dimensions read from test boards nearly meet the band before any tuning', async () => {
  const target = targetOf({ ...ism, bandwidthHz: 60e6 });
  const hairpin = await sizeHairpin(target, byCircuit, outline(target, { stripShare: 1, narrowGround: false }));
  const { design, patch } = await sizePatch(target, byCircuit, hairpin.design);
  const kCurve = await couplingCurve(byCircuit, design, [3, 4.5, 6]);
  const qeCurve = await externalQCurve(byCircuit, design, [0.6, 1, 1.5]);
  const joined = join(target, design, { hairpinHz: hairpin.f0Hz, patch, kCurve, qeCurve });
  expect(Math.min(...returnLosses(joined.design, 2.42e9, 2.48e9))).toBeGreaterThan(12);
});

test('a coupling out of reach is said so, and the board still keeps the limits', async () => {
  const limits = { minGapMm: 0.6, minLineMm: 0.3 };
  const { design, warnings } = await synthesise({ ...ism, bandwidthHz: 200e6, order: 1, limits });
  expect(warnings[0]).toMatch(/^Qe [\d.]+ cannot be reached at d(Out)?: the fabricator's narrowest gap of 0.6 mm/);
  expect(warnings.join()).toMatch(/The return loss is [\d.]+ dB, not the 13.0 dB asked for/);
  expect(boardViolations(design, limits)).toEqual([]);
});

test('dimensions that are fixed stay, and the rest make up for them', async () => {
  const { design, returnLossDb } = await synthesise({ ...ism, order: 2, fixed: { resW: 1.2, patchX1: 50 } });
  expect([dimension(design, 'resW'), dimension(design, 'patchX1')]).toEqual([1.2, 50]);
  expect(returnLossDb).toBeGreaterThan(16);
});

test('a given solver reads the test boards, and cancelling stops before the next', async () => {
  const asked: string[] = [];
  const cancel = new AbortController();
  const fullWave = async ({ layout }) => {
    asked.push(layout.name);
    cancel.abort();
    const { design } = await sizeHairpin(target, byCircuit, outline(target, { stripShare: 1, narrowGround: false }));
    return { network: byCircuit(probedHairpin(design), { startHz: 2e9, stopHz: 2.9e9, points: 901 }) };
  };
  const target = targetOf({ ...ism, order: 1 });
  const run = synthesise({ ...ism, order: 1 }, { fullWave: fullWave as never, signal: cancel.signal });
  await expect(run).rejects.toMatchObject({ code: 'cancelled' });
  expect(asked).toEqual(['probed hairpin']);
});

describe('the specification', () => {
  test('defaults to three hairpins and 0.1 dB, and takes its order from a stop-band need', () => {
    expect(targetOf(ism)).toMatchObject({ order: 3, rippleDb: 0.1 });
    // At 0.1 dB, order 3 gives 12 dB at twice the band edge, order 4 gives 23 dB and order 5 gives 35 dB.
    expect(targetOf({ ...ism, stopBand: { hz: 2.4903e9, attenuationDb: 30 } }).order).toBe(5);
  });

  test.each([
    [{ centreHz: 2.45 }, /Give 1 to 6 GHz/],
    [{ bandwidthHz: 0 }, /cannot give a bandwidth/],
    [{ bandwidthHz: 2e9 }, /cannot give a bandwidth/],
    [{ order: 8 }, /order from 1 to 7/],
    [{ rippleDb: 0 }, /ripple of 0 dB/],
    [{ rippleDb: 0.1, returnLossDb: 20 }, /only one of them/],
    [{ stopBand: { hz: 2.46e9, attenuationDb: 30 } }, /outside 2430–2470 MHz/],
    [{ stopBand: { hz: 2.475e9, attenuationDb: 60 } }, /needs 14 hairpins/],
    [{ order: 2, stopBand: { hz: 2.4903e9, attenuationDb: 30 } }, /needs 5 hairpins, not 2/],
    [{ substrate: { ...RO3003, height: 15.2 } }, /too thick/],
    [{ overEtch: 5 }, /over-etch of 5 mm/],
  ])('%j is refused', (changes, message) => {
    expect(() => targetOf({ ...ism, ...changes })).toThrow(message);
  });
});
