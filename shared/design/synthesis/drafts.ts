// A board sized from its test boards, before it is solved as a whole.
import { max, range } from 'd3-array';
import type { Design } from '#board/filtenna/design.ts';
import { patchCavity } from '#simulation/microstrip/patch-cavity-model.ts';
import { patchSizeFor } from '#simulation/microstrip/patch-line-model.ts';
import { couplingCurve, externalQCurve } from './gap-curve.ts';
import { join, WIDEST_GAP_HEIGHTS, type Joined, type Readings } from './join.ts';
import { narrowestGapMm, outline, toMicrons } from './outline.ts';
import { prototypeOf } from './prototype.ts';
import { noResonanceError, sizeHairpin, sizePatch } from './resonators.ts';
import type { Target } from './filter-specification.ts';
import { byCircuit, type Simulate } from './test-boards.ts';

type Draft = Joined & { readonly sized: Design; readonly readings: Readings };

const STRIP_SHARES = [1, 0.5, 0.25];
const CIRCUIT_CURVE_POINTS = 12;
const FULL_WAVE_CURVE_POINTS = 4;

/** Evenly spread in the root of the gap. */
const gapsBetween = (fromMm: number, toMm: number, count: number): number[] =>
  range(count).map((index) => toMicrons((fromMm ** 0.5 + ((toMm ** 0.5 - fromMm ** 0.5) * index) / (count - 1)) ** 2));

async function draft(
  target: Target,
  simulate: Simulate,
  start: Design,
  gapsMm: (quantity: 'Qe' | 'k') => number[],
): Promise<Draft> {
  const hairpin = await sizeHairpin(target, simulate, start);
  const { design: sized, patch } = await sizePatch(target, simulate, hairpin.design);
  const qeCurve = await externalQCurve(simulate, sized, gapsMm('Qe'));
  const kCurve = target.order > 1 ? await couplingCurve(simulate, sized, gapsMm('k')) : [];
  if (qeCurve.length < 2) throw noResonanceError('fed hairpin');
  if (target.order > 1 && kCurve.length < 2) throw noResonanceError('pair of hairpins');
  const readings = { hairpinHz: hairpin.f0Hz, patch, qeCurve, kCurve };
  return { ...join(target, sized, readings), sized, readings };
}

/** Narrows the strips until every coupling is in reach, or keeps the usual ones if that does not help. */
export async function circuitDraft(target: Target): Promise<Draft> {
  const { substrate, centreHz, order } = target;
  const narrowGround =
    patchCavity(substrate, patchSizeFor(substrate, centreHz)).q > prototypeOf(target, order + 1).qeOut;
  const narrowest = narrowestGapMm(target);
  const gapsMm = (quantity: 'Qe' | 'k'): number[] =>
    gapsBetween(
      narrowest,
      Math.max(3 * narrowest, (quantity === 'k' ? 0.6 : 0.25) * WIDEST_GAP_HEIGHTS * substrate.height),
      CIRCUIT_CURVE_POINTS,
    );
  const miss = ({ gaps }: Draft): number => max(gaps, ({ wanted, given }) => Math.abs(Math.log(given.value / wanted)))!;
  let best: Draft | undefined;
  for (const stripShare of STRIP_SHARES) {
    const next = await draft(target, byCircuit, outline(target, { stripShare, narrowGround }), gapsMm);
    if (!best || miss(next) < miss(best) - 0.02) best = next;
    if (best.gaps.every((gap) => gap.reached)) break;
  }
  return best!;
}

/** Repeats the readings by full-wave, at gaps around those that the circuit model chose. */
export function fullWaveDraft(target: Target, simulate: Simulate, { sized, gaps }: Draft): Promise<Draft> {
  return draft(target, simulate, sized, (quantity) => {
    const chosen = gaps.filter((gap) => gap.quantity === quantity).map((gap) => gap.given.gapMm);
    const from = Math.max(narrowestGapMm(target), 0.6 * Math.min(...chosen));
    return gapsBetween(from, 1.5 * Math.max(...chosen), FULL_WAVE_CURVE_POINTS);
  });
}
