import { deviation, least, max, mean, median, range } from 'd3-array';
import { magnitudes } from '#base/math/complex-array.ts';
import { complex, type Complex } from '#base/math/complex.ts';
import { UserError } from '#base/user-error.ts';
import { THICKEST_COPPER_MM } from '#board/pcb/doubts.ts';
import { ROUGHEST_MM } from '#board/pcb/finish.ts';
import { QUOTED_HZ } from '#board/pcb/stack-up.ts';
import { isUncorrected } from '#measurement/calibration/calibration.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { centreHz, formatBand, formatFrequency } from '#rf/frequency.ts';
import { parameter, spanOf, type Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { radiansPerMm } from '#rf/wavelength.ts';
import { substrateAt } from '#simulation/microstrip/causal-dielectric.ts';
import { microstrip } from '#simulation/microstrip/line.ts';
import { anyVirtual, requirePhase, requireSameGrid, requireTransmission } from '../sweep-checks.ts';
import type { Laminate, LaminateRequest } from './laminate.ts';
import { materialOf, type CrossSection, type LineMaterial } from './line-material.ts';
import { extraPropagation } from './propagation.ts';

const USUAL = { heightMm: 1.6, copperThicknessMm: 0.035 } as const;
/** The result averages over this share of its frequency on either side, to even out the ripple that connectors leave. */
const WINDOW = 0.2;
const MOST_POINTS = 400;
/** A difference shorter than this is lost in how well a connector repeats. */
const LEAST_RADIANS = 0.35;
const DB_PER_NEPER = 20 / Math.LN10;
/** One standard deviation of what the sweeps cannot show. */
const DOUBT = {
  lengthMm: 0.1,
  widthMm: 0.03,
  statedHeight: 0.03,
  assumedHeight: 0.25,
  lineModel: 0.004,
  copperLoss: 0.3,
  connectorNepers: 0.02 / DB_PER_NEPER,
  connectorRadians: 0.005,
} as const;

interface Sample {
  readonly hz: number;
  /** Over the difference in length. */
  readonly propagation: Complex;
}

function crossSectionOf(request: LaminateRequest): CrossSection {
  const { widthMm, overEtchMm = 0, heightMm = USUAL.heightMm, copperThicknessMm = USUAL.copperThicknessMm } = request;
  const section = {
    width: widthMm - 2 * overEtchMm,
    height: heightMm,
    copperThickness: copperThicknessMm,
    roughness: request.roughnessMm ?? 0,
  };
  if (!(section.width > 0 && heightMm > 0 && copperThicknessMm >= 0 && section.roughness >= 0))
    throw new UserError(
      'laminate.cross-section',
      `A line ${section.width} mm wide, of ${copperThicknessMm} mm copper on ${heightMm} mm of laminate, cannot be built. Give each in mm, above zero.`,
    );
  if (copperThicknessMm > THICKEST_COPPER_MM || section.roughness > ROUGHEST_MM)
    throw new UserError(
      'laminate.cross-section',
      `No line has copper ${copperThicknessMm} mm thick and ${section.roughness} mm rough. Give both in mm: 1 oz, or 35 micrometres, is 0.035.`,
    );
  if (section.width < 0.01 * heightMm || section.width > 100 * heightMm)
    throw new UserError(
      'laminate.cross-section',
      `A width of ${section.width} mm on a height of ${heightMm} mm is outside the line model's range. Give both in mm.`,
    );
  return section;
}

const spaced = <T>(values: readonly T[], most: number): T[] =>
  values.filter((_, index) => index % Math.ceil(values.length / most) === 0);

/** Radians per hertz, by least squares. */
function phaseSlope(samples: readonly Sample[]): number {
  const [meanHz, meanRadians] = [mean(samples, ({ hz }) => hz)!, mean(samples, ({ propagation }) => propagation.im)!];
  return (
    mean(samples, ({ hz, propagation }) => (hz - meanHz) * (propagation.im - meanRadians))! /
    mean(samples, ({ hz }) => (hz - meanHz) ** 2)!
  );
}

/** The samples with the whole turns that the phase made below the sweep, which its slope tells. */
function withWholeTurns(samples: readonly Sample[], request: LaminateRequest, section: CrossSection): Sample[] {
  const { short, long, lengthsMm } = request;
  const extraMm = lengthsMm[1] - lengthsMm[0];
  const stepHz = max(samples.slice(1), ({ hz }, index) => hz - samples[index].hz)!;
  // Half a turn between points, on a laminate of permittivity 6, cannot be told from half a turn back.
  if (2.1 * radiansPerMm(stepHz) * Math.abs(extraMm) > Math.PI)
    throw new UserError(
      'laminate.coarse',
      `Points ${formatFrequency(stepHz)} apart cannot follow the phase along ${Math.abs(extraMm)} mm of line. Sweep with more points, and give the lengths in mm.`,
    );
  // Dispersion bends the phase, and least so at the bottom of the sweep.
  const low = samples.filter(({ hz }, index) => index < 5 || hz <= Math.max(1.5 * samples[0].hz, 2e9));
  const slope = phaseSlope(low);
  const slowness = slope / (radiansPerMm(1) * extraMm);
  if (slowness < -0.5)
    throw new UserError(
      'laminate.swapped',
      `The lines are swapped: "${short.origin.label}" is given as ${lengthsMm[0]} mm and "${long.origin.label}" as ${lengthsMm[1]} mm, but their delays say the opposite. Give the short line first, and its length first.`,
    );
  if (!(slowness > 0.95))
    throw new UserError(
      'laminate.too-fast',
      `The two sweeps differ by less delay than ${Math.abs(extraMm)} mm of air has. Check that they are of different lines, and the lengths.`,
    );
  const turned = (some: readonly Sample[], turns: number): Sample[] =>
    some.map(({ hz, propagation }) => ({
      hz,
      propagation: complex(propagation.re, propagation.im + 2 * Math.PI * turns),
    }));
  const likely = Math.round(mean(low, ({ hz, propagation }) => slope * hz - propagation.im)! / (2 * Math.PI));
  // The right count leaves a permittivity that is level.
  const tilt = (turns: number): number => {
    const tried = turned(spaced(low, 40), turns);
    if (tried.some(({ propagation }) => propagation.im / extraMm < 0) && turns !== likely) return Infinity;
    const found = tried.map((sample) => materialAt(sample, section, extraMm).permittivity);
    return median(found)! < 1.01 && turns !== likely ? Infinity : deviation(found)! / mean(found)!;
  };
  const isFar = Math.abs(slope * low[0].hz) > 8 * Math.PI;
  return turned(samples, isFar ? least(range(likely - 2, likely + 3), tilt)! : likely);
}

const materialAt = ({ hz, propagation }: Sample, section: CrossSection, extraMm: number): LineMaterial =>
  materialOf(section, hz, complex(propagation.re / extraMm, propagation.im / extraMm));

function cautions(
  lines: readonly Network[],
  request: LaminateRequest,
  found: LineMaterial,
  atHz: number,
  lineOhms: number,
): string[] {
  const reflections = lines.map((line) => parameter(line, 1, 1));
  const nearby = (_: number, point: number): boolean => Math.abs(lines[0].hz[point] / atHz - 1) <= WINDOW;
  // A line of another impedance reflects twice this at its worst, so a quiet one was given the wrong cross-section.
  const step = Math.abs(lineOhms - SYSTEM_OHMS) / (lineOhms + SYSTEM_OHMS);
  const mostReflected = max(reflections, (values) => values && max(magnitudes(values).filter(nearby))) ?? 1;
  return [
    step > Math.max(0.15, 1.5 * mostReflected) &&
      `A line of that width and height has ${lineOhms.toFixed(0)} ohm, but these reflect too little for that, so the result is likely wrong. Check both, in mm.`,
    request.heightMm === undefined &&
      `The laminate's height was not given, so ${USUAL.heightMm} mm is assumed. Measure it and set height.`,
    lines.some(isUncorrected) &&
      'The sweeps are not calibrated, so the connectors cancel only in part. Calibrate, with a through.',
    reflections.includes(null) && 'Without S11 the connectors cancel only in part. Sweep S11 as well as S21.',
    reflections.some((values) => values && (median(magnitudes(values).filter(nearby)) ?? 0) > 0.5) &&
      'A line reflects more than a quarter of the power. Check its connectors, and that it is a plain line near 50 ohm.',
    found.permittivity > 13 && 'Few laminates have so high a permittivity. Check the lengths.',
    found.lossTangent < 0 &&
      'The lines differ by less loss than their copper alone should have, so the loss tangent is given as zero. Tighten the connectors, or use a longer line.',
    found.lossTangent > 0.06 && 'Few laminates lose so much. Check the long line and its connectors.',
    atHz * found.height > 39e9 && 'The laminate is too thick for the line model at this frequency.',
  ].filter((caution) => typeof caution === 'string');
}

/** A laminate's permittivity and loss tangent, from two bare microstrip lines that differ only in length. */
export function measureLaminate(request: LaminateRequest): Laminate {
  const { lengthsMm, widthMm } = request;
  const extraMm = lengthsMm[1] - lengthsMm[0];
  if (!(Math.min(...lengthsMm) >= 0 && extraMm !== 0))
    throw new UserError(
      'laminate.lengths',
      `Lines of ${lengthsMm.join(' and ')} mm cannot be compared. Give two different lengths in mm, the short line's first.`,
    );
  const section = crossSectionOf(request);
  const lines = [request.short, request.long].map((line) => {
    requireTransmission(line);
    requirePhase(line, 'the permittivity is found from');
    return renormalise(line);
  });
  requireSameGrid(lines);
  const span = spanOf(lines[0]);
  const reaches = (hz: number): boolean => hz >= span.startHz && hz <= span.stopHz;
  const atHz = request.atHz ?? (reaches(QUOTED_HZ) ? QUOTED_HZ : centreHz(span));
  if (!reaches(atHz))
    throw new UserError(
      'laminate.span',
      `The lines were swept over ${formatBand(span)}, which leaves out ${formatFrequency(atHz)}. Choose a frequency inside the sweep.`,
    );

  const measured = extraPropagation(lines[0], lines[1])
    .map((propagation, point) => ({ hz: lines[0].hz[point], propagation }))
    .filter(({ hz, propagation }) => hz > 0 && Number.isFinite(propagation.re));
  if (measured.length < 5)
    throw new UserError(
      'laminate.coarse',
      `${measured.length} points cannot follow the phase. Sweep with more points.`,
    );
  const samples = withWholeTurns(measured, request, section).filter(
    ({ propagation }) => Math.abs(propagation.im) > LEAST_RADIANS,
  );
  const window = spaced(
    samples.filter(({ hz }) => Math.abs(hz / atHz - 1) <= WINDOW),
    MOST_POINTS,
  );
  if (window.length === 0)
    throw new UserError(
      'laminate.too-short',
      `Near ${formatFrequency(atHz)} the sweeps have no point at which the lines differ by 20° or more. Choose a higher frequency, or lines that differ more.`,
    );

  /** Each point of the window, carried to `atHz` as a causal laminate would be. */
  const pointsFor = (tried: CrossSection, triedMm: number): LineMaterial[] => {
    const found = window.map((sample) => materialAt(sample, tried, triedMm));
    const lossTangent = Math.max(
      0,
      median(found, (point) => point.lossTangent)!,
    );
    return found.map((point, n) => ({
      ...point,
      permittivity: substrateAt({ ...point, lossTangent }, window[n].hz, atHz).permittivity,
    }));
  };
  const points = pointsFor(section, extraMm);
  const average = (name: 'permittivity' | 'lossTangent' | 'copperShare', among = points): number =>
    mean(among, (point) => point[name])!;
  const found = { ...points[0], permittivity: average('permittivity'), lossTangent: average('lossTangent') };
  const { permittivity } = found;
  const lossTangent = Math.max(0, found.lossTangent);

  const shiftBy = (changes: Partial<CrossSection>, triedMm = extraMm): number =>
    average('permittivity', pointsFor({ ...section, ...changes }, triedMm)) - permittivity;
  // Ripple is not noise: it repeats a few times in the window, however many points there are.
  const ripple = (name: 'permittivity' | 'lossTangent'): number => (deviation(points, (point) => point[name]) ?? 0) / 2;
  const radians = Math.abs(mean(window, ({ propagation }) => propagation.im)!);
  const permittivitySigma = Math.hypot(
    ripple('permittivity'),
    shiftBy({}, extraMm + DOUBT.lengthMm),
    shiftBy({ width: section.width + DOUBT.widthMm }),
    shiftBy({
      height: section.height * (1 + (request.heightMm === undefined ? DOUBT.assumedHeight : DOUBT.statedHeight)),
    }),
    permittivity * DOUBT.lineModel,
    (2 * permittivity * DOUBT.connectorRadians) / radians,
  );
  const lossTangentSigma = Math.hypot(
    ripple('lossTangent'),
    DOUBT.copperLoss * average('copperShare'),
    (2 * DOUBT.connectorNepers) / radians,
  );

  const quoted = substrateAt({ ...found, lossTangent }, atHz, QUOTED_HZ);
  const line = microstrip({ ...found, lossTangent }, section.width, atHz);
  const drawn = spaced(samples, MOST_POINTS);
  const curve = drawn.map((sample) => materialAt(sample, section, extraMm));
  return {
    permittivity,
    permittivitySigma,
    lossTangent,
    lossTangentSigma,
    atHz,
    effectivePermittivity: line.effectivePermittivity,
    lossDbPer100Mm:
      (100 * DB_PER_NEPER * mean(window, ({ hz, propagation }) => (propagation.re * atHz) / hz)!) / extraMm,
    forBoard: {
      permittivity: quoted.permittivity,
      permittivitySigma,
      lossTangent: quoted.lossTangent,
      lossTangentSigma,
    },
    curves: {
      hz: drawn.map(({ hz }) => hz),
      permittivity: curve.map((point) => point.permittivity),
      lossTangent: curve.map((point) => point.lossTangent),
    },
    lines: { lengthsMm: [...lengthsMm], widthMm, heightMm: section.height, copperThicknessMm: section.copperThickness },
    sources: lines.map(({ origin }) => origin.label),
    virtual: anyVirtual(lines),
    warnings: [
      ...cautions(lines, request, found, atHz, line.z0),
      ...(ripple('permittivity') > 0.02 * permittivity
        ? [
            'The permittivity swings with frequency, as no laminate does. Check that both lines are plain, with like connectors.',
          ]
        : []),
    ],
  };
}
