import { bisectCenter, max, mean, min, range, rollups } from 'd3-array';
import { at, mapComplex } from '#base/math/complex-array.ts';
import { abs2, scale } from '#base/math/complex.ts';
import { UserError } from '#base/user-error.ts';
import { METRES_PER_MM } from '#rf/constants.ts';
import { toDb } from '#rf/decibel.ts';
import { formatBand, formatFrequency } from '#rf/frequency.ts';
import { spanOf, type Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { interpolate, resample } from '#rf/resample.ts';
import { wavelengthMm } from '#rf/wavelength.ts';
import { anyVirtual, requirePhase, requireSameGrid, requireTransmission, throughCorrection } from '../sweep-checks.ts';
import { listed } from '../wording/listed.ts';
import { fixed } from '../wording/numbers.ts';
import { checkDistances } from './check-distances.ts';
import { directRay, overFreeSpace, trustedData, wavenumberOf } from './direct-ray.ts';
import { fitRoom } from './fit-room.ts';
import type { GainRequest, GainSweep, MeasuredGain } from './gain.ts';
import { traceNoise } from './noise-floor.ts';

/** A signal less than this many times the noise, or the scatter, is not told from it. */
const CLEAR_OF_NOISE = 3;
const FAR_FIELD_WAVELENGTHS = 3;
const PLAUSIBLE_DBI = 20;
const FURTHEST_M = 1000;

const facesAhead = ({ degrees = 0 }: GainSweep): boolean => degrees % 360 === 0;

function checkedSweeps({ sweeps, reference }: GainRequest): GainSweep[] {
  const lost = sweeps.find(({ distanceM }) => !(distanceM > 0 && distanceM <= FURTHEST_M));
  if (lost)
    throw new UserError(
      'gain.distance',
      `"${lost.network.origin.label}" has no usable distance. Give the distance between the antennas, such as 1.2m or 80cm.`,
    );
  const ahead = sweeps.filter(facesAhead);
  if (ahead.length === 0)
    throw new UserError('gain.no-sweep', 'There is no sweep with the antennas facing each other. Add one at 0°.');
  for (const { network } of sweeps) requireTransmission(network);
  if (ahead.length > 1) for (const { network } of ahead) requirePhase(network, 'tells the direct ray from the echoes');
  requireSameGrid(sweeps.map(({ network }) => network));

  const table = typeof reference === 'object' ? { startHz: reference.hz[0], stopHz: reference.hz.at(-1)! } : undefined;
  const { hz } = sweeps[0].network;
  const known = hz.filter(
    (at) => at > 0 && (!table || (at >= table.startHz * (1 - 1e-9) && at <= table.stopHz * (1 + 1e-9))),
  );
  if (known.length === 0)
    throw new UserError(
      'gain.reference-span',
      `The reference antenna's gain is known at no point of ${formatBand(spanOf(sweeps[0].network))}. Give a table that covers the sweep, with its unit in the heading.`,
    );
  // The grids agree but for rounding.
  const onGrid = (network: Network): Network =>
    known.length < hz.length ? resample({ ...network, hz }, known) : { ...network, hz };
  return sweeps.map((sweep) => ({ ...sweep, network: onGrid(renormalise(sweep.network)) }));
}

/** The board alone is turned, so its gain changes by as much as S21 does. */
function patternOf(sweeps: readonly GainSweep[], point: number, aheadDbi: number): MeasuredGain['pattern'] {
  const turned = sweeps.filter((sweep) => !facesAhead(sweep));
  if (turned.length === 0) return undefined;
  const { hz } = sweeps[0].network;
  const near = range(hz.length).filter((n) => Math.abs(hz[n] / hz[point] - 1) <= 0.002);
  const levelDb = ({ network }: GainSweep): number => {
    const values = requireTransmission(network);
    return toDb(Math.sqrt(mean(near, (n) => abs2(at(values, n)))!));
  };
  const readings = turned.map((sweep) => {
    const ahead = sweeps.findLast((other) => facesAhead(other) && Math.abs(other.distanceM - sweep.distanceM) < 1e-3);
    if (!ahead)
      throw new UserError(
        'gain.pattern',
        `The sweep at ${sweep.degrees}° has none at 0° from the same distance, ${sweep.distanceM} m, to be compared with. Add that one.`,
      );
    return {
      degrees: 180 - ((((180 - sweep.degrees!) % 360) + 360) % 360),
      dbi: aheadDbi + levelDb(sweep) - levelDb(ahead),
    };
  });
  const cut = rollups(
    [{ degrees: 0, dbi: aheadDbi }, ...readings],
    (same) => mean(same, ({ dbi }) => dbi)!,
    ({ degrees }) => degrees,
  ).sort(([a], [b]) => a - b);
  return { hz: hz[point], degrees: cut.map(([degrees]) => degrees), realisedGainDbi: cut.map(([, dbi]) => dbi) };
}

function hiddenWarning({ hz, hidden, realisedGainDbi }: Omit<MeasuredGain, 'warnings'>): string | false {
  if (!hidden.includes(true)) return false;
  // Noise lifts single points clear at the floor's edge, and those do not end a stretch.
  const reach = Math.ceil(hz.length / 50);
  const starts = hz.filter((_, n) => hidden[n] && !hidden.slice(Math.max(0, n - reach), n).includes(true));
  const stops = hz.filter((_, n) => hidden[n] && !hidden.slice(n + 1, n + 1 + reach).includes(true));
  const place = (startHz: number, n: number): string =>
    stops[n] > startHz ? `over ${formatBand({ startHz, stopHz: stops[n] })}` : `at ${formatFrequency(startHz)}`;
  const where =
    starts.length > 3
      ? `at ${Math.round((100 * hidden.filter(Boolean).length) / hz.length)} % of the points`
      : listed(starts.map(place));
  const floorDbi = max(realisedGainDbi.filter((_, n) => hidden[n]))!;
  return `The noise floor hides the gain ${where}: below about ${fixed(floorDbi, 0)} dBi, the rejection may be deeper than shown. Average more, move closer, or calibrate the isolation.`;
}

function cautions(request: GainRequest, gain: Omit<MeasuredGain, 'warnings'>): string[] {
  const corrections = request.sweeps.map(({ network }) => throughCorrection(network));
  const wavelength = wavelengthMm(gain.peakHz);
  const farFieldM =
    Math.max(FAR_FIELD_WAVELENGTHS * wavelength, (2 * (request.sizeMm ?? 0) ** 2) / wavelength) * METRES_PER_MM;
  const nearestM = min(request.sweeps, ({ distanceM }) => distanceM)!;
  const places = new Set(gain.distancesM).size;
  return [
    corrections.includes('missing')
      ? 'S21 has no through calibration, so the loss of the cables is counted against the antennas. Calibrate with a through at the ends of both cables.'
      : corrections.includes('unknown') &&
        "The sweeps do not record a through calibration. Unless one was made at the cables' ends, their loss is counted against the antennas.",
    nearestM < farFieldM &&
      `${nearestM} m is in the near field, where gain does not hold. Keep the antennas at least ${farFieldM.toFixed(2)} m apart.`,
    gain.peakDbi > PLAUSIBLE_DBI &&
      `Few printed antennas have ${gain.peakDbi.toFixed(0)} dBi. Check the distances, and that these are sweeps between two antennas.`,
    places < 4 &&
      `${['One distance', 'Two distances', 'Three distances'][places - 1]} cannot ${places > 2 ? 'surely ' : ''}tell the direct ray from the room's echoes, which may add or take a dB or more. Sweep at six.`,
    gain.hz.length < request.sweeps[0].network.hz.filter((hz) => hz > 0).length &&
      `The reference antenna's gain is known only over ${formatBand({ startHz: gain.hz[0], stopHz: gain.hz.at(-1)! })}, so the rest of the sweep is left out.`,
    hiddenWarning(gain),
  ].filter((caution) => typeof caution === 'string');
}

/** Realised gain against frequency, from S21 between two antennas at one distance or, better, several. */
export function measureGain(request: GainRequest): MeasuredGain {
  const sweeps = checkedSweeps(request);
  const ahead = sweeps.filter(facesAhead);
  const { hz } = ahead[0].network;
  const distancesM = ahead.map(({ distanceM }) => distanceM);
  const scaled = ahead.map(({ network, distanceM }) => overFreeSpace(hz, requireTransmission(network), distanceM));
  const noiseTimesM = Math.sqrt(
    mean(ahead, ({ network }, sweep) => {
      const level = mapComplex(scaled[sweep], (value, n) => scale(value, 1 / (2 * wavenumberOf(hz[n]))));
      return (
        traceNoise(
          network.hasPhase
            ? level
            : mapComplex(requireTransmission(network), (value) => scale(value, distancesM[sweep])),
        ) ** 2
      );
    })!,
  );
  const noise = hz.map((at) => 2 * wavenumberOf(at) * noiseTimesM);
  const data = trustedData(hz, scaled, distancesM, noise);
  const room = fitRoom(data);
  const doubts = checkDistances(
    data,
    room,
    ahead.map(({ network }) => network.origin.label),
  );
  const { transfer, sigma, scatter, echoes } = directRay(hz, scaled, data, room);

  const { reference, patternHz } = request;
  const otherDbi =
    typeof reference === 'object'
      ? interpolate(Float64Array.from(reference.hz), Float64Array.from(reference.dbi), hz)
      : hz.map(() => reference ?? 0);
  // Like antennas share S21 equally, and its doubt too.
  const share = reference === undefined ? 0.5 : 1;
  const realisedGainDbi = Array.from(transfer, (value, n) => share * toDb(value) - otherDbi[n]);
  const strongest = max(transfer)!;
  const isHidden = (n: number): boolean => {
    const near = range(Math.max(0, n - 2), Math.min(hz.length, n + 3));
    // Leakage between the ports is smooth, so it shows only as a disagreement between distances, deep in the skirts.
    const floor = Math.max(
      noise[n] / Math.sqrt(ahead.length),
      transfer[n] < 0.1 * strongest ? mean(near, (m) => scatter[m])! * 0.7 : 0,
    );
    return mean(near, (m) => transfer[m])! < CLEAR_OF_NOISE * floor;
  };
  // A lone point that pokes out of the floor is noise too.
  const hidden = range(hz.length)
    .map(isHidden)
    .map(
      (is, n, all) =>
        is ||
        (all.slice(Math.max(0, n - 3), n).includes(true) &&
          all.slice(n + 1, n + 4).includes(true) &&
          transfer[n] < 0.1 * strongest),
    );
  const seen = range(hz.length).filter((n) => !hidden[n]);
  const peak = (seen.length > 0 ? seen : range(hz.length)).reduce((best, n) =>
    realisedGainDbi[n] > realisedGainDbi[best] ? n : best,
  );

  if (patternHz !== undefined && (patternHz < hz[0] || patternHz > hz[hz.length - 1]))
    throw new UserError(
      'gain.pattern-span',
      `The sweeps cover ${formatBand(spanOf(ahead[0].network))}, which leaves out ${formatFrequency(patternHz)}. Choose a frequency inside them.`,
    );
  const cutPoint = patternHz === undefined ? peak : bisectCenter(hz, patternHz);
  const pattern = patternOf(sweeps, cutPoint, realisedGainDbi[cutPoint]);
  const gain = {
    hz: [...hz],
    realisedGainDbi,
    uncertaintyDb: sigma && Array.from(sigma, (value, n) => share * toDb(1 + value / Math.max(transfer[n], 1e-10))),
    hidden,
    peakDbi: realisedGainDbi[peak],
    peakHz: hz[peak],
    distancesM,
    reference: reference === undefined ? ('twin' as const) : ('known' as const),
    echoes,
    ...(pattern && { pattern }),
    sources: sweeps.map(({ network }) => network.origin.label),
    virtual: anyVirtual(sweeps.map(({ network }) => network)),
  };
  return { ...gain, warnings: [...doubts, ...cautions(request, gain)] };
}
