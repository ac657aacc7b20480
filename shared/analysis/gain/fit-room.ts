// The antennas' ringing is the same at every distance, and the room's echoes are not. So the room can be fitted to the
// way that the sweeps differ, with no assumption about the antennas and no time gate to cut their ringing short.
import { mean } from 'd3-array';
import type { ComplexArray } from '#base/math/complex-array.ts';
import { dot, leastSquares } from '#base/math/least-squares.ts';
import { misfit, NUMBERS_PER_SURFACE, roomResponse, surfacesOf, type Range, type Room } from './room-model.ts';

/** Sweeps with the stated direct ray divided out, each frequency scaled by how far it can be trusted. */
export interface RoomData extends Range {
  readonly sweeps: readonly ComplexArray[];
}

const MOST_SURFACES = 3;
const OFFSETS_M = [0.2, 4] as const;
/** A surface is believed only if it leaves less than this share of the misfit. */
const WORTHWHILE = 0.6;
/** The mean square misfit at which nothing more is worth finding. */
const NEGLIGIBLE = 0.003 ** 2;
/** How large each unknown is expected to be. */
const EXPECTED = { errorM: 0.02, terms: [0.5, 0.5, 0.7, 0.7, 1, 1, 0.5, 0.5] } as const;
/** What is left of a misfit is echoes rather than noise, so a sweep has about this many independent values. */
const INDEPENDENT_VALUES = 8;

const misfitOf = (data: RoomData, room: Room, spare = 0): Float64Array =>
  misfit(data.sweeps, roomResponse(data, room), spare);

export function meanSquare(data: RoomData, room: Room): number {
  const left = misfitOf(data, room);
  return dot(left, left) / left.length;
}

/** The nearest best room. Unknowns that the sweeps cannot tell stay small, the more so the worse the fit is. */
export function refineRoom(data: RoomData, start: Room, rounds = 2, iterations = 15): Room {
  const surfaces = surfacesOf(data, start);
  const expected = [
    ...data.distancesM.map(() => EXPECTED.errorM),
    ...surfaces.flatMap(() => [Infinity, ...EXPECTED.terms]),
  ];
  // The solver wants its unknowns scaled alike: here, to about a radian.
  const units = Float64Array.from(expected, (_, index) =>
    index < data.distancesM.length ? 1 / data.centreWavenumber : 1,
  );
  const bound = (side: 0 | 1, otherwise: number): Float64Array =>
    Float64Array.from(expected, (size) => (size === Infinity ? OFFSETS_M[side] : otherwise));
  let room = start;
  for (let round = 0; round < rounds; round++) {
    const pull = Math.sqrt(
      ((meanSquare(data, room) + NEGLIGIBLE / 10) * 2 * data.wavenumbers.length) / INDEPENDENT_VALUES,
    );
    const residualsAt = (x: Float64Array): Float64Array => {
      const tried = x.map((value, index) => value * units[index]);
      const residuals = misfitOf(data, tried, tried.length);
      residuals.set(
        tried.map((value, index) => (pull * value) / expected[index]),
        residuals.length - tried.length,
      );
      return residuals;
    };
    const options = { iterations, tolerance: 1e-3, step: 1e-6, lower: bound(0, -Infinity), upper: bound(1, Infinity) };
    const { x } = leastSquares(
      residualsAt,
      room.map((value, index) => value / units[index]),
      options,
    );
    room = x.map((value, index) => value * units[index]);
  }
  return room;
}

/** Each distance's error, as far as the phase against the first sweep shows it. */
function phaseErrors({ sweeps, centreWavenumber }: RoomData): Room {
  const [first] = sweeps;
  const radians = sweeps.map(({ re, im }) =>
    Math.atan2(dot(re, first.im) - dot(im, first.re), dot(re, first.re) + dot(im, first.im)),
  );
  const middle = Math.atan2(mean(radians, Math.sin)!, mean(radians, Math.cos)!);
  return Float64Array.from(
    radians,
    (angle) => Math.atan2(Math.sin(angle - middle), Math.cos(angle - middle)) / centreWavenumber,
  );
}

/** The phase gives a distance only to within whole wavelengths. */
function withBestTurns(data: RoomData, start: Room): Room {
  let [room, least] = [start, meanSquare(data, start)];
  for (const sweep of data.distancesM.keys())
    for (const turn of [-1, 1]) {
      const tried = refineRoom(
        data,
        room.with(sweep, room[sweep] + (2 * Math.PI * turn) / data.centreWavenumber),
        1,
        4,
      );
      const left = meanSquare(data, tried);
      if (left < WORTHWHILE * least) [room, least] = [tried, left];
    }
  return room;
}

/** The room with one more surface, at the best of the offsets that a scan picks out. */
function withAnotherSurface(data: RoomData, room: Room): Room {
  const count = data.distancesM.length;
  const withSurface = (offsetM: number, re = 0, im = 0): Room =>
    Float64Array.from([...room, offsetM, re, im, ...new Array<number>(NUMBERS_PER_SURFACE - 3).fill(0)]);
  // An echo's pattern changes as its phase does across the distances, and across the band.
  const [nearM, farM] = [Math.min(...data.distancesM), Math.max(...data.distancesM)];
  const halfBand = (data.wavenumbers.at(-1)! - data.wavenumbers[0]) / 2;
  const offsets: number[] = [];
  for (let offsetM: number = OFFSETS_M[0]; offsetM < OFFSETS_M[1];) {
    offsets.push(offsetM);
    const rate = (distanceM: number): number => (4 * offsetM) / Math.hypot(distanceM, 2 * offsetM);
    const radiansPerM = (data.centreWavenumber * (rate(nearM) - rate(farM))) / 2 + halfBand * rate(data.middleM);
    offsetM += Math.min(0.1, Math.max(0.005, 0.6 / radiansPerM));
  }

  const scanned = offsets.map((offsetM) => {
    // The distances' errors are fitted along with the echo, since they have taken up part of it.
    const trial = (x: Float64Array): Room => {
      const tried = withSurface(offsetM, x[0], x[1]);
      for (let sweep = 0; sweep < count; sweep++) tried[sweep] += x[2 + sweep] / data.centreWavenumber;
      return tried;
    };
    const options = { iterations: 2, tolerance: 0, step: 1e-6 };
    const { x, cost } = leastSquares((tried) => misfitOf(data, trial(tried)), new Float64Array(2 + count), options);
    return { room: trial(x), cost };
  });
  const refined = scanned
    .filter(({ cost }, n) => !(scanned[n - 1]?.cost < cost) && !(scanned[n + 1]?.cost < cost))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, 3)
    .map((dip) => refineRoom(data, dip.room));
  return refined.reduce((best, tried) => (meanSquare(data, tried) < meanSquare(data, best) ? tried : best));
}

/** The distances' errors, and as many surfaces as the sweeps bear out. */
export function fitRoom(data: RoomData): Room {
  let room = refineRoom(data, phaseErrors(data));
  let believed = room;
  const values = 2 * (data.sweeps.length - 1) * data.wavenumbers.length;
  const mostSurfaces = Math.min(MOST_SURFACES, data.sweeps.length - 2, Math.floor(values / (4 * NUMBERS_PER_SURFACE)));
  // One of several like echoes explains little alone, so a surface may earn its place together with the next.
  for (let surfaces = 0; surfaces < mostSurfaces; surfaces++) {
    const before = meanSquare(data, room);
    if (before < NEGLIGIBLE) break;
    room = withAnotherSurface(data, room);
    if (meanSquare(data, room) > 0.9 * before) break;
    const added = (room.length - believed.length) / NUMBERS_PER_SURFACE;
    if (meanSquare(data, room) < WORTHWHILE ** added * meanSquare(data, believed))
      believed = room = withBestTurns(data, room);
  }
  return surfacesOf(data, believed).length > 0 ? refineRoom(data, believed) : believed;
}
