import { max, mean, median, range } from 'd3-array';
import { at, complexArray, magnitudes, mapComplex, type ComplexArray } from '#base/math/complex-array.ts';
import { abs2, mul, polar, scale } from '#base/math/complex.ts';
import { C0 } from '#rf/constants.ts';
import { toDb } from '#rf/decibel.ts';
import { refineRoom, type RoomData } from './fit-room.ts';
import type { MeasuredGain } from './gain.ts';
import { commonFactor, misfit, roomResponse, surfacesOf, type Room } from './room-model.ts';

const MOST_FITTED_POINTS = 64;
/** Further below the peak, leakage between the ports may pass for the room. */
const TRUSTED_SHARE = 0.03;

export interface DirectRay {
  /** The geometric mean of the two antennas' realised gains, as a ratio. */
  readonly transfer: Float64Array;
  /** One standard deviation of it. Null with a single sweep. */
  readonly sigma: Float64Array | null;
  /** The rms disagreement between sweeps that the fit leaves, in the same unit. */
  readonly scatter: Float64Array;
  readonly echoes: MeasuredGain['echoes'];
}

export const wavenumberOf = (hz: number): number => (2 * Math.PI * hz) / C0;

/** S21 over that between two isotropic antennas in free space (Friis, Proc. IRE 34(5), 1946). */
export const overFreeSpace = (hz: Float64Array, s21: ComplexArray, distanceM: number): ComplexArray =>
  mapComplex(s21, (value, n) =>
    mul(value, polar(2 * wavenumberOf(hz[n]) * distanceM, wavenumberOf(hz[n]) * distanceM)),
  );

/** The frequencies that are clear of the noise, thinned and brought to one level. `noise` is in the sweeps' unit. */
export function trustedData(
  hz: Float64Array,
  sweeps: readonly ComplexArray[],
  distancesM: readonly number[],
  noise: Float64Array,
): RoomData {
  const levels = hz.map((_, n) => Math.sqrt(mean(sweeps, (sweep) => abs2(at(sweep, n)))!));
  const peak = max(levels)!;
  const weights = levels.map((level, n) => level / Math.hypot(level, TRUSTED_SHARE * peak, 20 * noise[n]));
  const best = max(weights)!;
  const clear = range(hz.length).filter((n) => weights[n] >= 0.3 * best);
  const points = clear.filter((_, index) => index % Math.ceil(clear.length / MOST_FITTED_POINTS) === 0);
  const wavenumbers = Float64Array.from(points, (n) => wavenumberOf(hz[n]));
  return {
    distancesM,
    middleM: mean(distancesM)!,
    wavenumbers,
    centreWavenumber: median(wavenumbers)!,
    sweeps: sweeps.map((sweep) =>
      complexArray(points.length, (n) => scale(at(sweep, points[n]), weights[points[n]] / levels[points[n]])),
    ),
  };
}

/** The antennas' own part of sweeps that `overFreeSpace` has scaled, with the room's echoes taken out. */
export function directRay(hz: Float64Array, sweeps: readonly ComplexArray[], data: RoomData, room: Room): DirectRay {
  const count = sweeps.length;
  if (count === 1) return { transfer: magnitudes(sweeps[0]), sigma: null, scatter: hz.map(() => 0), echoes: [] };
  const wavenumbers = hz.map(wavenumberOf);
  const responsesOf = (some: RoomData, room: Room): ComplexArray[] => roomResponse({ ...some, wavenumbers }, room);
  const responses = responsesOf(data, room);
  const transfer = magnitudes(commonFactor(sweeps, responses));
  const left = misfit(sweeps, responses);
  const scatter = hz.map((_, n) => {
    const rows = range(count).map((sweep) => 2 * (sweep * hz.length + n));
    return Math.sqrt((mean(rows, (row) => left[row] ** 2 + left[row + 1] ** 2)! * count) / (count - 1));
  });

  // The jackknife: fitting again without each distance in turn shows the doubt in the room as well as in the average.
  const without = range(count).map((omitted) => {
    const others = <T>(values: readonly T[]): T[] => values.toSpliced(omitted, 1);
    const fewer = { ...data, sweeps: others(data.sweeps), distancesM: others(data.distancesM) };
    const start = Float64Array.from(others([...room]));
    return magnitudes(
      commonFactor(others(sweeps), responsesOf(fewer, count > 2 ? refineRoom(fewer, start, 1, 8) : start)),
    );
  });
  const sigma = transfer.map((_, n) => {
    const middle = mean(without, (values) => values[n])!;
    const jackknife = Math.sqrt((count - 1) * mean(without, (values) => (values[n] - middle) ** 2)!);
    return Math.max(jackknife, scatter[n] / Math.sqrt(2 * count));
  });

  const { middleM } = data;
  const echoes = surfacesOf(data, room).map(([offsetM, re, im]) => ({
    offsetM,
    levelDb: toDb((Math.hypot(re, im) * middleM) / Math.hypot(middleM, 2 * offsetM)),
  }));
  return { transfer, sigma, scatter, echoes };
}
