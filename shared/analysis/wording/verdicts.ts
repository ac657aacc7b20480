// Everything that a verdict or a comparison says, so that the wording can be reviewed in one place.
import { formatBand, formatFrequency, type Band } from '#rf/frequency.ts';
import type { Limit, LimitMask } from '../compare/limit-mask.ts';
import type { MovedFeature, Shift } from '../compare/shift.ts';
import type { StandardLeftOn } from '../compare/standard-left-on.ts';
import { listed } from './listed.ts';
import { fixed, formatDb, formatShift, formatShiftSize } from './numbers.ts';

interface WorstPoint {
  readonly marginDb: number;
  readonly db: number;
  readonly hz: number;
}

const level = (db: number): string => `${fixed(db, Number.isInteger(db) ? 0 : 1)} dB`;
const margin = (db: number): string => `${fixed(Math.abs(db), Math.abs(db) < 0.1 ? 2 : 1)} dB`;

export const describeLimit = (limit: Limit): string =>
  `${limit.parameter} ${limit.side} ${level(limit.db)} over ${formatBand(limit)}`;

export const describeMask = (mask: LimitMask): string => listed(mask.map(describeLimit)) || 'none';

const moved = ({ name, shiftHz }: Omit<MovedFeature, 'hz'>): string =>
  `${name} is ${formatShiftSize(shiftHz)} ${shiftHz > 0 ? 'high' : 'low'}`;

export const VERDICTS = {
  passes: (limit: Limit, worst: WorstPoint, limits: number) =>
    limits === 1
      ? `Meets the limit with ${margin(worst.marginDb)} to spare: ${limit.parameter} stays ${limit.side} ${level(limit.db)} over ${formatBand(limit)}.`
      : `Meets all ${limits} limits. The tightest, ${describeLimit(limit)}, has ${margin(worst.marginDb)} to spare.`,
  fails: (limit: Limit, worst: WorstPoint) =>
    `Misses by ${margin(worst.marginDb)}: ${limit.parameter} is ${formatDb(worst.db)} at ${formatFrequency(worst.hz)} and must stay ${limit.side} ${level(limit.db)}.`,
  notCovered: (limit: Limit, span: Band) =>
    `The sweep covers ${formatBand(span)}, and the limit needs ${formatBand(limit)}. Sweep the whole band.`,
  tooCoarse: (limit: Limit) =>
    `The sweep has too few points in ${formatBand(limit)} to show a failure. Sweep with more points.`,
  notMeasured: (limit: Limit) =>
    `The sweep holds no ${limit.parameter}. Sweep ${limit.parameter} too, or remove that limit.`,
  noLimits: () => 'No limits are set, so it neither passes nor fails. Say which band it must cover.',
  coupon: () => 'This is a line that was swept to measure the laminate, so it neither passes nor fails.',
  uncorrected: () =>
    'No calibration covers this sweep, so it holds the analyser’s own errors and can neither pass nor fail. Calibrate, and sweep again.',
  s21Uncorrected: () =>
    'The calibration has no through, so S21 holds the analyser’s own errors and can neither pass nor fail. Calibrate with a through, and sweep again.',
  looksLike: {
    load: 'Is the load still attached? Almost nothing is reflected anywhere. If this is the board, sweep a wider span.',
    through: 'Is the through still attached? Everything passes, and almost nothing is reflected anywhere.',
    'open-or-short': 'Is the open or the short still attached, or the cable loose? Almost everything is reflected.',
  } satisfies Record<StandardLeftOn, string>,

  shifted: ({ hz, percent, at, lowestPointHz, others }: Shift, shapeRms: number, [ourDips, theirDips]: number[]) => {
    const shape = shapeRms < 0.04 ? 'the same shape' : shapeRms < 0.1 ? 'a similar shape' : 'a different shape';
    const size = `${formatShiftSize(hz)} (${fixed(Math.abs(percent), 1)} %) ${hz > 0 ? 'above' : 'below'}`;
    // The slide then lays a dip on any one of several, and says little of where the response lies.
    if (shape === 'a different shape' && at === 'dips' && ourDips !== theirDips && ourDips * theirDips > 0)
      return `The sweep has ${shape}, with ${ourDips} ${ourDips === 1 ? 'dip' : 'dips'} where the simulation has ${theirDips}, so its shift (${formatShift(hz)}) is only a rough guide.`;
    const main =
      Math.abs(percent) < 0.03
        ? `The sweep is centred on the simulation and has ${shape}.`
        : `The sweep sits ${size} the simulation${at === 'cut-off' ? ' at its cut-off,' : ''} and has ${shape}.`;
    const differs =
      lowestPointHz !== undefined && Math.abs(lowestPointHz - hz) > Math.max(0.15e6, 0.005 * Math.abs(hz));
    return [
      main,
      ...(differs ? [`${moved({ name: 'Its lowest point alone', shiftHz: lowestPointHz })}.`] : []),
      ...(others.length > 0 ? [`Further out it moves differently: ${listed(others.map(moved))}.`] : []),
    ].join(' ');
  },
  noOneShift: (features: readonly MovedFeature[]) =>
    `No one shift describes the difference: ${listed(features.map(moved))}.`,
  noEdge: () => 'The two S21 curves share no 3 dB edge or notch, so there is no shift to give.',
  noShift: (which: 'sweep' | 'simulation') =>
    `The ${which} shows no resonance, so there is no shift to give. Widen its span${which === 'sweep' ? ', and check the connector' : ''}.`,
};
