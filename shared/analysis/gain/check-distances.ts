import { deviation, greatest, least, median, range, sum } from 'd3-array';
import { at, magnitudes, mapComplex } from '#base/math/complex-array.ts';
import { abs, add, conj, mul, polar, ZERO } from '#base/math/complex.ts';
import { UserError } from '#base/user-error.ts';
import { toDb } from '#rf/decibel.ts';
import { fitRoom, meanSquare, type RoomData } from './fit-room.ts';
import type { Room } from './room-model.ts';

const FURTHEST_ERROR_M = 4;
/** A smaller lag may be an echo's doing. */
const CLEAR_LAG_M = 0.15;
/** Shares of the signal that the fit leaves unexplained. */
const MISFIT = { suspect: 0.04, poor: 0.2 } as const;
/** Other distances are believed if they leave less than this share of the misfit. */
const FAR_BETTER = 0.4;

function misfitShare(data: RoomData, room: Room): number {
  const power = sum(data.sweeps, (sweep) => sum(magnitudes(sweep), (size) => size ** 2));
  return Math.sqrt((meanSquare(data, room) * 2 * data.sweeps.length * data.wavenumbers.length) / power);
}

/** How much further than stated each sweep's delay puts it, against the others. */
function lagsM({ sweeps, wavenumbers }: RoomData): number[] {
  const reachM = Math.min(FURTHEST_ERROR_M, Math.PI / median(wavenumbers.slice(1), (k, n) => k - wavenumbers[n])!);
  const tried = range(-reachM, reachM, Math.max(0.002, Math.min(0.01, 0.1 / deviation(wavenumbers)!)));
  const lags = sweeps.map((sweep) => {
    const products = Array.from(wavenumbers, (_, n) => mul(at(sweep, n), conj(at(sweeps[0], n))));
    return greatest(tried, (lagM) =>
      abs(products.reduce((total, product, n) => add(total, mul(product, polar(1, wavenumbers[n] * lagM))), ZERO)),
    )!;
  });
  const usual = least(lags, (lagM) => Math.abs(lagM - median(lags)!))!;
  return lags.map((lagM) => lagM - usual);
}

/** The same sweeps, had these distances been stated. */
const restated = (data: RoomData, distancesM: readonly number[]): RoomData => ({
  ...data,
  distancesM,
  sweeps: data.sweeps.map((values, sweep) => {
    const [from, to] = [data.distancesM[sweep], distancesM[sweep]];
    return mapComplex(values, (value, n) => mul(value, polar(to / from, data.wavenumbers[n] * (to - from))));
  }),
});

/** Refuses distances that the sweeps' own delays contradict, and warns of sweeps that disagree for another reason. */
export function checkDistances(data: RoomData, room: Room, labels: readonly string[]): string[] {
  const share = misfitShare(data, room);
  if (share > MISFIT.suspect && data.wavenumbers.length >= 8) {
    const stated = data.distancesM;
    const lags = lagsM(data);
    const byDelay = range(stated.length).sort((a, b) => stated[a] + lags[a] - stated[b] - lags[b]);
    const rising = stated.toSorted((a, b) => a - b);
    const reordered = stated.map((_, sweep) => rising[byDelay.indexOf(sweep)]);
    const moved = stated.map((distanceM, sweep) => distanceM + (Math.abs(lags[sweep]) > CLEAR_LAG_M ? lags[sweep] : 0));
    for (const distancesM of [reordered, moved]) {
      const worst = greatest(stated.keys(), (sweep) => Math.abs(distancesM[sweep] - stated[sweep]))!;
      if (distancesM[worst] === stated[worst] || Math.min(...distancesM) <= 0) continue;
      const other = restated(data, distancesM);
      if (misfitShare(other, fitRoom(other)) < FAR_BETTER * share)
        throw new UserError(
          'gain.distance-mismatch',
          `Beside the others, the delay in "${labels[worst]}" is that of ${Number(distancesM[worst].toFixed(2))} m, not ${stated[worst]} m. Give the distances in the order of the sweeps, and keep the same cables for all.`,
        );
    }
  }
  if (!(share > MISFIT.poor)) return [];
  return [
    `The sweeps disagree by ${toDb(1 + share).toFixed(1)} dB in a way that the fit cannot explain. Check each distance, their order and the antennas' aim, or move to a clearer place.`,
  ];
}
