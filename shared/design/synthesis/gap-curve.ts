import { least, pairs } from 'd3-array';
import type { Design } from '#board/filtenna/design.ts';
import { fedHairpin, probedPair, readBoard, type Simulate } from './test-boards.ts';

export interface GapPoint {
  readonly gapMm: number;
  /** k, or Qe. */
  readonly value: number;
  /** The resonance, which the neighbouring copper pulls. */
  readonly f0Hz: number;
  /** For a feed: the phase of its reflection with the hairpin detuned. */
  readonly detunedPhase: number;
}

/** Rising in gap. */
export type GapCurve = readonly GapPoint[];

/** k of a weakly probed pair of the design's hairpins. A gap at which the two peaks merge is left out. */
export async function couplingCurve(simulate: Simulate, design: Design, gapsMm: readonly number[]): Promise<GapCurve> {
  const curve: GapPoint[] = [];
  for (const gapMm of gapsMm) {
    const found = await readBoard(simulate, probedPair(design, gapMm), 'S21');
    if (found?.kCorrected) curve.push({ gapMm, value: found.kCorrected, f0Hz: found.f0Hz, detunedPhase: 0 });
  }
  return curve;
}

/** Qe of one of the design's hairpins against the gap to its coupled line. */
export async function externalQCurve(simulate: Simulate, design: Design, gapsMm: readonly number[]): Promise<GapCurve> {
  const curve: GapPoint[] = [];
  for (const gapMm of gapsMm) {
    const found = await readBoard(simulate, fedHairpin(design, gapMm), 'S11');
    if (found?.qe) curve.push({ gapMm, value: found.qe, f0Hz: found.f0Hz, detunedPhase: found.detunedPhase ?? 0 });
  }
  return curve;
}

/** The logarithm of a coupling is nearly straight in the root of the gap, so points are blended on those scales. */
function blend(curve: GapCurve, scaleOf: (point: GapPoint) => number, wanted: number): GapPoint {
  const shareIn = ([a, b]: [GapPoint, GapPoint]): number => (wanted - scaleOf(a)) / (scaleOf(b) - scaleOf(a));
  const segment = least(pairs(curve), (ends) => Math.max(0, -shareIn(ends), shareIn(ends) - 1))!;
  const [[a, b], share] = [segment, shareIn(segment)];
  const mix = (from: number, to: number): number => from + share * (to - from);
  const turns = Math.round((b.detunedPhase - a.detunedPhase) / (2 * Math.PI));
  return {
    gapMm: Math.max(0, mix(Math.sqrt(a.gapMm), Math.sqrt(b.gapMm))) ** 2,
    value: Math.exp(mix(Math.log(a.value), Math.log(b.value))),
    f0Hz: mix(a.f0Hz, b.f0Hz),
    detunedPhase: mix(a.detunedPhase, b.detunedPhase - 2 * Math.PI * turns),
  };
}

export const pointAtGap = (curve: GapCurve, gapMm: number): GapPoint =>
  blend(curve, (point) => Math.sqrt(point.gapMm), Math.sqrt(gapMm));

export const pointAtValue = (curve: GapCurve, value: number): GapPoint =>
  blend(curve, (point) => Math.log(point.value), Math.log(value));
