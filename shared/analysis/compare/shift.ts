import { greatest, mean, sort } from 'd3-array';
import { formatFrequency, type Band } from '#rf/frequency.ts';
import { parameter, s21, spanOf, type Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import { curveDifference } from './curve-difference.ts';
import { pairDips, type DipPair } from './dip-pairs.ts';
import { findDips, mainDip, type Dip } from './dips.ts';
import { filterFigures } from './filter-figures.ts';
import { frequencyShiftHz } from './frequency-shift.ts';
import type { Limit } from './limit-mask.ts';
import { magnitudeCurve, type MagnitudeCurve } from './magnitude-curve.ts';

/** A dip or a 3 dB edge that both traces have. */
export interface MovedFeature {
  readonly name: string;
  /** In the simulation. */
  readonly hz: number;
  readonly shiftHz: number;
}

/** Measured minus simulated. */
export interface Shift {
  readonly hz: number;
  readonly percent: number;
  /** What it is read from: the slide that lines up the dips, or a filter's 3 dB edges. */
  readonly at: 'dips' | 'passband' | 'cut-off';
  /** How far the lowest point moved, where the response is one dip. A dip that changes shape moves it otherwise. */
  readonly lowestPointHz?: number;
  /** Dips far from the main response that move otherwise. */
  readonly others: readonly MovedFeature[];
}

export interface Displacement {
  /** Null when a trace has nothing to go by, or when no one shift describes the difference. */
  readonly shift: Shift | null;
  /** The features whose disagreement rules out one shift; empty if there is none. */
  readonly conflict: readonly MovedFeature[];
  readonly dips: readonly DipPair[];
}

type Slide = Pick<Shift, 'hz' | 'at'> & { readonly aroundHz: number };

/** The place of a shallower dip is too uncertain to argue from. */
const CLEAR_DIP_DB = -6;
/** A feature follows a shift if it is within half of it, or within this share of its own frequency. */
const SLACK = 0.012;
/** Dips within this share of the main one belong to the same response. */
const SAME_RESPONSE = 0.15;
/** Curves that agree this well once one is slid differ by a shift, whatever a shallow dip does. */
const SAME_SHAPE_RMS = 0.04;
const MOST_NAMED = 3;

function movedEdges(measured: Network, simulated: Network, near?: Band): MovedFeature[] {
  const [ours, theirs] = [measured, simulated].map((network) => filterFigures(network, near));
  if (!ours?.hasPassband || !theirs?.hasPassband) return [];
  const edges = (['lower', 'upper'] as const).flatMap((side) => {
    const [ourHz, theirHz] = [ours[`${side}EdgeHz`], theirs[`${side}EdgeHz`]];
    if (ourHz === null || theirHz === null) return [];
    return { name: `the ${side} edge`, hz: theirHz, shiftHz: ourHz - theirHz };
  });
  const isBandPass = [ours, theirs].some((one) => one.lowerEdgeHz !== null && one.upperEdgeHz !== null);
  return isBandPass ? edges : edges.map((edge) => ({ ...edge, name: 'the cut-off' }));
}

function slideOfEdges(edges: readonly MovedFeature[]): Slide | null {
  const [hz, aroundHz] = [mean(edges, (edge) => edge.shiftHz), mean(edges, (edge) => edge.hz)];
  if (hz === undefined || aroundHz === undefined) return null;
  return { hz, aroundHz, at: edges[0].name === 'the cut-off' ? 'cut-off' : 'passband' };
}

function slideOfDips([ours, theirs]: readonly MagnitudeCurve[], dips: readonly Dip[][], near?: Band): Slide | null {
  // Start from the narrower trace, since the wider one may show resonances that the other never reaches.
  const lead = ours.hz[0] * theirs.hz[theirs.hz.length - 1] < theirs.hz[0] * ours.hz[ours.hz.length - 1] ? 1 : 0;
  const leadHz = mainDip(dips[lead], near)?.hz;
  const otherHz = leadHz && mainDip(dips[1 - lead], { startHz: leadHz, stopHz: leadHz })?.hz;
  if (!leadHz || !otherHz) return null;
  const [ourHz, theirHz] = lead === 1 ? [otherHz, leadHz] : [leadHz, otherHz];
  return { hz: frequencyShiftHz(ours, ourHz, theirs, theirHz), aroundHz: theirHz, at: 'dips' };
}

/** Whether it moved by the same number of hertz, or by the same share of its frequency, as a laminate would move it. */
function follows({ hz, shiftHz }: MovedFeature, slide: Slide): boolean {
  const near = (expectedHz: number): boolean =>
    Math.abs(shiftHz - expectedHz) <= Math.max(SLACK * hz, Math.abs(expectedHz) / 2);
  return near(slide.hz) || near((slide.hz * hz) / slide.aroundHz);
}

/** A dip that the other trace could not have shown is not missing from it. */
function isInView({ measured, simulated }: DipPair, [ours, theirs]: readonly Band[], shiftHz: number): boolean {
  const within = (hz: number, { startHz, stopHz }: Band): boolean => hz >= startHz && hz <= stopHz;
  return measured ? simulated !== null || within(measured.hz - shiftHz, theirs) : within(simulated!.hz + shiftHz, ours);
}

/** S11 where both traces hold it, or else S21. */
export function comparedCurves(...traces: [Network, Network]): { name: Limit['parameter']; curves: MagnitudeCurve[] } {
  for (const [name, port] of [
    ['S11', 1],
    ['S21', 2],
  ] as const) {
    const curves = traces.flatMap((network) => {
      const values = parameter(network, port, 1);
      return values ? magnitudeCurve(network, values) : [];
    });
    if (curves.length === traces.length) return { name, curves };
  }
  const holds = (network: Network): string =>
    `"${network.origin.label}" holds ${parameter(network, 1, 1) ? 'no S21' : s21(network) ? 'only S21' : 'neither S11 nor S21'}`;
  throw new UserError(
    'network.no-s11',
    `${traces.map(holds).join(' and ')}, so they cannot be compared. Give two traces with S11, or two with S21.`,
  );
}

/** How a sweep lies against a simulation. Every shift that is shown anywhere comes from here. */
export function displacement(measured: Network, simulated: Network, near?: Band): Displacement {
  const traces = [measured, simulated];
  const { curves } = comparedCurves(measured, simulated);
  const found = curves.map(findDips);
  const edges = movedEdges(measured, simulated, near);
  const slide = slideOfEdges(edges) ?? slideOfDips(curves, found, near);
  const hintHz = slide?.hz ?? 0;
  const dips = pairDips(found[0], found[1], hintHz).filter((pair) => isInView(pair, traces.map(spanOf), hintHz));
  if (!slide) return { shift: null, conflict: [], dips };

  const movedDips = dips.flatMap(({ measured: ours, simulated: theirs }): MovedFeature[] =>
    ours && theirs && Math.max(ours.db, theirs.db) < CLEAR_DIP_DB
      ? [{ name: `the dip at ${formatFrequency(ours.hz, 0)}`, hz: theirs.hz, shiftHz: ours.hz - theirs.hz }]
      : [],
  );
  const reach =
    slide.at === 'cut-off'
      ? Infinity
      : Math.max(SAME_RESPONSE, ...edges.map(({ hz }) => Math.abs(hz / slide.aroundHz - 1)));
  const isMain = ({ hz }: { hz: number }): boolean => Math.abs(hz / slide.aroundHz - 1) <= reach;
  const main = [...edges, ...movedDips.filter(isMain)];
  const strayHz = (feature: MovedFeature): number => Math.abs(feature.shiftHz - slide.hz);
  const isAlike = (curveDifference(curves[0], curves[1], slide.hz)?.rmsError ?? Infinity) < SAME_SHAPE_RMS;
  if (!isAlike && main.length > 1 && !main.every((feature) => follows(feature, slide))) {
    const lead = edges.length > 0 ? edges : [greatest(main, (feature) => -strayHz(feature))!];
    const strays = sort(main, (feature) => -strayHz(feature)).filter((feature) => !lead.includes(feature));
    return { shift: null, conflict: [...lead, ...strays].slice(0, MOST_NAMED), dips };
  }
  const others = movedDips.filter((dip) => !isMain(dip) && !follows(dip, slide)).slice(0, MOST_NAMED - 1);
  const hz = Math.round(slide.hz);
  const inResponse = dips.filter(({ simulated: theirs }) => theirs && isMain(theirs));
  const lowestPointHz = (slide.at === 'dips' && inResponse.length === 1 ? inResponse[0].shiftHz : null) ?? undefined;
  return {
    shift: { hz, percent: (100 * hz) / slide.aroundHz, at: slide.at, lowestPointHz, others },
    conflict: [],
    dips,
  };
}
