import { range } from 'd3-array';
import { cutName, dimension, gapName, type Design } from '#board/filtenna/design.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import { pointAtGap, pointAtValue, type GapCurve, type GapPoint } from './gap-curve.ts';
import { matchingPrototype, type MatchingPrototype } from './matching-prototype.ts';
import { lineWavelengthMm, narrowestGapMm, resized } from './outline.ts';
import { prototypeOf } from './prototype.ts';
import { cutToCentreMm, type PatchReading } from './resonators.ts';
import type { Target } from './filter-specification.ts';

/** What the test boards showed. */
export interface Readings {
  /** Of a hairpin with no neighbours. */
  readonly hairpinHz: number;
  readonly patch: PatchReading;
  readonly kCurve: GapCurve;
  readonly qeCurve: GapCurve;
}

/** One gap of the filter: the coupling that it should give, and the one that it does. */
export interface GapChoice {
  readonly name: DimensionName;
  readonly quantity: 'Qe' | 'k';
  readonly wanted: number;
  readonly given: GapPoint;
  readonly reached: boolean;
}

export interface Joined {
  readonly design: Design;
  /** The couplings for this patch's Q; null when its Q is so low that it acts as a plain load. */
  readonly matched: MatchingPrototype | null;
  readonly gaps: readonly GapChoice[];
}

/** A patch with less than this share of the joint prototype's Q is too broad to count as a resonator. */
const LEAST_Q_SHARE = 0.55;
/** In substrate heights. Beyond it, stray coupling through the air and the substrate is as strong as the gap's. */
export const WIDEST_GAP_HEIGHTS = 10;
const COUPLING_SLACK = 0.05;

function chooseGap(
  target: Target,
  curve: GapCurve,
  name: DimensionName,
  quantity: 'Qe' | 'k',
  wanted: number,
): GapChoice {
  const widest = WIDEST_GAP_HEIGHTS * target.substrate.height;
  const gapMm =
    target.fixed[name] ?? Math.max(narrowestGapMm(target), Math.min(widest, pointAtValue(curve, wanted).gapMm));
  const given = pointAtGap(curve, gapMm);
  return { name, quantity, wanted, given, reached: Math.abs(given.value / wanted - 1) < COUPLING_SLACK };
}

/**
 * The last hairpin and the patch couple as neighbours in a ladder when their detuned reflections, with the line
 * between them, add to half a turn. Each was read through a feeder, which is taken off.
 */
function antennaLines(target: Target, design: Design, detunedPhase: number): Record<'AfeedL' | 'AefeedL', number> {
  const halfWave = lineWavelengthMm(target, dimension(design, 'AfeedW')) / 2;
  const turns = (detunedPhase - Math.PI) / (2 * Math.PI) + (2 * dimension(design, 'feedL')) / halfWave;
  // A line a little shorter than nothing is taken from the matching line, which spares half a wavelength of board.
  const lengthMm = (turns - Math.floor(turns + 0.2)) * halfWave;
  const AfeedL = Math.max(lengthMm, 0.03 * halfWave);
  return { AfeedL, AefeedL: dimension(design, 'AefeedL') + (lengthMm - AfeedL) / 2 };
}

/** Reads every gap from the curves, cuts each hairpin for what its neighbours do to it, and joins the patch. */
export function join(target: Target, design: Design, { hairpinHz, patch, kCurve, qeCurve }: Readings): Joined {
  const { order, returnLossDb, fractionalBandwidth } = target;
  const matched =
    patch.q < LEAST_Q_SHARE * prototypeOf(target, order + 1).qeOut
      ? null
      : matchingPrototype(order + 1, patch.q, fractionalBandwidth, returnLossDb);
  const { qe, k, qeOut } = matched ?? prototypeOf(target, order);
  // Through a 50 ohm line, two resonators couple with k^2 = 1 / (Qe1 Qe2).
  const lastQe = matched ? 1 / (k[order - 1] ** 2 * patch.qe) : (qeOut * patch.q) / patch.qe;

  const gaps = [
    chooseGap(target, qeCurve, 'd', 'Qe', qe),
    ...range(order - 1).map((index) => chooseGap(target, kCurve, gapName(index), 'k', k[index])),
    chooseGap(target, qeCurve, 'dOut', 'Qe', lastQe),
  ];
  const cuts = range(order).map((index): [DimensionName, number] => [
    cutName(index),
    dimension(design, 'dc') +
      cutToCentreMm(target, design, (gaps[index].given.f0Hz * gaps[index + 1].given.f0Hz) / hairpinHz),
  ]);
  const dimensions = {
    ...Object.fromEntries([...gaps.map(({ name, given }): [DimensionName, number] => [name, given.gapMm]), ...cuts]),
    ...antennaLines(target, design, gaps[order].given.detunedPhase + patch.detunedPhase),
  };
  return { design: resized(target, design, dimensions), matched, gaps };
}
