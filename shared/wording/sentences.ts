// Everything that a verdict, a comparison or a diagnosis says, so that the wording can be reviewed in one place.
import type { Limit } from '../compare/limit-mask.ts';
import { formatBand, formatFrequency, type Band } from '../rf/frequency.ts';
import { fixed, formatDb } from './numbers.ts';

interface WorstPoint {
  readonly marginDb: number;
  readonly db: number;
  readonly hz: number;
}

const level = (db: number): string => `${fixed(db, Number.isInteger(db) ? 0 : 1)} dB`;
const margin = (db: number): string => `${fixed(Math.abs(db), Math.abs(db) < 0.1 ? 2 : 1)} dB`;
const megahertz = (hz: number): string => `${fixed(Math.abs(hz) / 1e6, Math.abs(hz) < 9.95e6 ? 1 : 0)} MHz`;

export const describeLimit = (limit: Limit): string =>
  `${limit.parameter} ${limit.side} ${level(limit.db)} over ${formatBand(limit)}`;

export const SENTENCES = {
  passes: (limit: Limit, worst: WorstPoint, limits: number) =>
    limits === 1
      ? `Passes with ${margin(worst.marginDb)} to spare: ${limit.parameter} stays ${limit.side} ${level(limit.db)} over ${formatBand(limit)}.`
      : `Passes all ${limits} limits. The tightest, ${describeLimit(limit)}, has ${margin(worst.marginDb)} to spare.`,
  fails: (limit: Limit, worst: WorstPoint) =>
    `Fails by ${margin(worst.marginDb)}: ${limit.parameter} is ${formatDb(worst.db)} at ${formatFrequency(worst.hz)} and must stay ${limit.side} ${level(limit.db)}.`,
  notCovered: (limit: Limit, span: Band) =>
    `Cannot pass: the sweep covers ${formatBand(span)}, and the limit needs ${formatBand(limit)}. Sweep the whole band.`,
  tooCoarse: (limit: Limit) =>
    `Cannot pass: the sweep has too few points in ${formatBand(limit)} to show a failure. Sweep with more points.`,
  notMeasured: (limit: Limit) =>
    `Cannot pass: the sweep holds no ${limit.parameter}. Sweep ${limit.parameter} too, or remove that limit.`,
  noLimits: () => 'No limits are set, so there is nothing to pass. Add a limit.',

  shifted: (shiftHz: number, percent: number, shapeRms: number) => {
    const shape = shapeRms < 0.04 ? 'the same shape' : shapeRms < 0.1 ? 'a similar shape' : 'a different shape';
    return Math.abs(percent) < 0.03
      ? `The sweep is centred on the simulation and has ${shape}.`
      : `The sweep sits ${megahertz(shiftHz)} (${fixed(Math.abs(percent), 1)} %) ${shiftHz > 0 ? 'above' : 'below'} the simulation and has ${shape}.`;
  },
  noShift: (which: 'sweep' | 'simulation') =>
    `The ${which} shows no resonance, so there is no shift to give. Widen its span${which === 'sweep' ? ', and check the connector' : ''}.`,
} satisfies Record<string, (...facts: never[]) => string>;
