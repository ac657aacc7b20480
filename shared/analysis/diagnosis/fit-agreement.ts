// Where, and how well, a fitted board agrees with its sweep.
import { max, min, range, sort, sum } from 'd3-array';
import type { Band } from '#rf/frequency.ts';
import { widthHz } from '../compare/curve-figures.ts';
import type { Disagreement } from './diagnosis.ts';
import { curvesOf, misfitsAt, modelCurves } from './fit-errors.ts';
import { overlap, scaledBand } from './fit-window.ts';
import type { Curve, Observation } from './observation.ts';
import type { Prior } from './priors.ts';
import type { Match } from './search-causes.ts';
import type { Surrogate } from './process-surrogate.ts';
import { slideOf } from './sliding-response.ts';

export interface Agreement {
  /** What the model reaches of the sweep. */
  readonly span: Band;
  /** For S11 and any S21, the rms error over the main response. */
  readonly mainMisfits: readonly number[];
  /** The worst rms error of what agrees, there or over the whole span. */
  readonly misfit: number;
  readonly disagreements: readonly Disagreement[];
  /** For each curve, the share of the span that disagrees for no fault of the calibration. */
  readonly strayShares: readonly number[];
  readonly straysInResponse: readonly boolean[];
  /** Nothing disagrees but what the bench can cause: gain, or S11 about a passband whose S21 fits. */
  readonly mayBeTheBench: boolean;
}

/** One set of values, put to the test. */
export interface Trial {
  readonly surrogate: Surrogate;
  readonly priors: readonly Prior[];
  readonly match: Match;
  readonly agreement: Agreement;
}

/** Two good solvers differ by about 0.03 rms on one board, before any fit. */
export const MOST_MISFIT = 0.05;
const ABOVE_UNITY = 1.05;
/** A feature may lie this far, as a share of frequency, from the model's: solvers differ by as much. */
const FREQUENCY_SLACK = 0.003;
/** What a calibration's ripple and a solver's error leave, where the board is quiet; twice this where it responds. */
const MOST_DIFFERENCE = 0.06;
/** Disagreements nearer than this share of frequency are one. */
const SAME_STRETCH = 0.04;

const touches = (a: Band, b: Band): boolean => a.startHz <= b.stopHz && b.startHz <= a.stopHz;
const holds = (band: Band, hz: number): boolean => hz >= band.startHz && hz <= band.stopHz;

/** The window, and as much more as the passband that it lies in. */
function mainOf({ hz, window, reflection }: Observation): Band {
  let [first, last] = [window[0], window[1] - 1];
  while (reflection.activity[first] > 0.5 && first > 0) first--;
  while (reflection.activity[last] > 0.5 && last < hz.length - 1) last++;
  return { startHz: hz[first], stopHz: hz[last] };
}

/** Each stretch in which the curve leaves the model's range by more than it may, out to where it is half back. */
function strayStretches(
  hz: Float64Array,
  curve: Curve,
  models: readonly Float64Array[],
  points: readonly number[],
): Band[] {
  const excessAt = (index: number): number => {
    const [value, near] = [curve.values[index], models.map((model) => model[index])];
    const distance = Math.max(value - (max(near) ?? 0), (min(near) ?? 0) - value) - 3 * curve.noise[index];
    return distance / (MOST_DIFFERENCE * (1 + curve.activity[index] ** 2));
  };
  const stretches: { startHz: number; stopHz: number; worst: number }[] = [];
  for (const index of points) {
    const [excess, last] = [excessAt(index), stretches.at(-1)];
    if (excess < 0.5) continue;
    if (last && (hz[index - 1] === last.stopHz || hz[index] <= last.stopHz * (1 + SAME_STRETCH)))
      Object.assign(last, { stopHz: hz[index], worst: Math.max(last.worst, excess) });
    else stretches.push({ startHz: hz[index], stopHz: hz[index], worst: excess });
  }
  return stretches.filter(({ worst }) => worst > 1).map(({ startHz, stopHz }) => ({ startHz, stopHz }));
}

export function agreementOf(surrogate: Surrogate, { observation, x }: Match, swept: Band): Agreement {
  const { hz } = observation;
  const grid = surrogate.response.hz;
  const slide = slideOf(surrogate.response, x);
  const span = overlap(swept, scaledBand({ startHz: grid[0], stopHz: grid[grid.length - 1] }, Math.exp(slide)));
  const pointsIn = (band: Band): number[] => range(hz.length).filter((index) => holds(band, hz[index]));
  const main = overlap(mainOf(observation), span);
  const mainMisfits = misfitsAt(surrogate, observation, x, pointsIn(main));
  const slid = [-1, -0.5, 0, 0.5, 1].map((share) =>
    modelCurves(
      surrogate,
      observation,
      x,
      hz.map((value) => value * (1 + share * FREQUENCY_SLACK)),
    ),
  );
  const curves = curvesOf(observation);
  const strays = curves.map((curve, which) => {
    const found = strayStretches(
      hz,
      curve,
      slid.map((models) => models[which]),
      pointsIn(span),
    );
    const missesAllOver = mainMisfits[which] > MOST_MISFIT && !found.some((band) => touches(band, main));
    return sort(missesAllOver ? [...found, main] : found, ({ startHz }) => startHz).map((band): Disagreement => ({
      ...band,
      parameter: which === 0 ? 'S11' : 'S21',
      aboveUnity: pointsIn(band).some((index) => curve.values[index] > ABOVE_UNITY),
    }));
  });
  const hasPassband = (max(observation.transmission?.values ?? []) ?? 0) > 0.5;
  const agreeingMisfit = (bands: readonly Band[], curve: number): number => {
    const points = pointsIn(span).filter((index) => !bands.some((band) => holds(band, hz[index])));
    const inMain = points.filter((index) => holds(main, hz[index]));
    return max([points, inMain], (some) => misfitsAt(surrogate, observation, x, some)[curve]) ?? mainMisfits[curve];
  };
  return {
    span,
    mainMisfits,
    misfit: Math.max(...strays.map(agreeingMisfit)),
    disagreements: strays.flat(),
    mayBeTheBench: strays
      .flat()
      .every((band) => band.aboveUnity || (hasPassband && band.parameter === 'S11' && touches(band, main))),
    strayShares: strays.map((bands) => sum(bands, (band) => (band.aboveUnity ? 0 : widthHz(band))) / widthHz(span)),
    straysInResponse: strays.map((bands, curve) =>
      bands.some((band) => pointsIn(overlap(band, main)).some((index) => curves[curve].activity[index] > 0.5)),
    ),
  };
}
