import { designParts } from '#board/filtenna/design-parts.ts';
import { dimension, dimensionNames, type Design } from '#board/filtenna/design.ts';
import { DIMENSIONS, type DimensionName } from '#board/filtenna/parameters.ts';
import { skinDepthMm } from '../microstrip/loss.ts';
import { centreHz, formatFrequency } from '#rf/frequency.ts';
import { radiansPerMm } from '#rf/wavelength.ts';
import { UserError } from '#base/user-error.ts';
import { etchedWidth } from './feed-lines.ts';

/** In substrate heights: the ranges of the papers behind the coupled lines, the bends and the single lines. */
const GAP_RANGE = [0.1, 10] as const;
const WIDTH_RANGES: Partial<Record<DimensionName, readonly [number, number]>> = {
  resW: [0.2, 6],
  portW: [0.1, 10],
  feedW: [0.1, 10],
  AfeedW: [0.1, 10],
  AefeedW: [0.1, 10],
  stubW: [0.1, 10],
  stub1W: [0.1, 10],
  patchX1: [0.1, 100],
};
/** The static fits were checked against a field solution a little below their stated range. */
const RANGE_SLACK = 0.98;
const MAX_GHZ_MM = 12;
const MAX_LEG_RADIANS = 100;

const isGap = (name: DimensionName): boolean => /^(d\d?|dOut|resG)$/.test(name);

function widthsInUse(design: Design): DimensionName[] {
  const absent = (name: DimensionName): boolean =>
    /^(Aefeed|stub1?)W$/.test(name) && dimension(design, name.replace(/W$/, 'L') as DimensionName) === 0;
  return dimensionNames(design).filter((name) => name in WIDTH_RANGES && !absent(name));
}

const etchedGap = (design: Design, name: DimensionName): number => dimension(design, name) + 2 * design.overEtch;

/** Refuses what the model cannot describe at all. */
export function refuseUnsolvable(design: Design, hz: Float64Array): void {
  designParts(design);
  const lost = widthsInUse(design).find((name) => etchedWidth(design, name) <= 0);
  const closed = dimensionNames(design).find((name) => isGap(name) && etchedGap(design, name) <= 0);
  const spoilt = lost ?? closed;
  if (spoilt) {
    throw new UserError(
      'circuit.etch',
      `An over-etch of ${design.overEtch} mm leaves nothing of ${spoilt} (${DIMENSIONS[spoilt].label}). Bring overEtch nearer zero, or widen ${spoilt}.`,
    );
  }
  const topHz = hz[hz.length - 1];
  const longest = dimension(design, design.topology === 'patch' ? 'patchY1' : 'resX1');
  if (radiansPerMm(topHz) * Math.sqrt(design.substrate.permittivity) * longest > MAX_LEG_RADIANS) {
    throw new UserError(
      'circuit.frequency',
      `At ${formatFrequency(topHz)} this board is far too many wavelengths long for the circuit model. Lower the stop frequency, and check that lengths are in mm.`,
    );
  }
}

/** Where the design or the sweep leaves the range of the published formulas. */
export function rangeWarnings(design: Design, hz: Float64Array): string[] {
  const { permittivity, height, copperThickness = 0 } = design.substrate;
  const warnings: string[] = [];
  const check = (name: DimensionName, mm: number, [least, most]: readonly [number, number]): void => {
    if (mm >= RANGE_SLACK * least * height && mm <= most * height) return;
    const [value, from, to] = [mm, least * height, most * height].map((length) => Number(length.toPrecision(3)));
    warnings.push(
      `${name} is ${value} mm as etched, outside the circuit model's ${from} to ${to} mm on this substrate.`,
    );
  };
  for (const name of dimensionNames(design).filter(isGap)) {
    if (name in design.dimensions) check(name, etchedGap(design, name), GAP_RANGE);
  }
  for (const name of widthsInUse(design)) check(name, etchedWidth(design, name), WIDTH_RANGES[name]!);

  const [least, most] = design.hairpins > 0 ? [2.36, 10.4] : [1, 18];
  if (permittivity < least || permittivity > most)
    warnings.push(`A permittivity of ${permittivity} is outside the circuit model's ${least} to ${most}.`);
  const highestHz = (MAX_GHZ_MM * 1e9) / height;
  if (hz[hz.length - 1] > highestHz)
    warnings.push(`The circuit model holds up to ${formatFrequency(highestHz, 0)} on this substrate.`);
  if (copperThickness > 0 && copperThickness < 3 * skinDepthMm(centreHz(design.band)))
    warnings.push('The copper is thinner than three skin depths, so the circuit model understates its loss.');
  return warnings;
}

/** What only a full-wave run can put right, so that an aligned model need not repeat it. */
export function groundWarnings(design: Design): string[] {
  if (design.topology === 'filter') return [];
  const clearance = Math.min((dimension(design, 'Wg') - dimension(design, 'patchX1')) / 2, dimension(design, 'margin'));
  if (clearance >= 6 * design.substrate.height) return [];
  return [
    `The patch is ${Number(clearance.toFixed(2))} mm from the board's edge, and the circuit model assumes a wide ground. Run full-wave for its true bandwidth.`,
  ];
}
