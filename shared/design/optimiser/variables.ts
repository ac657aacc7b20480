import { trustedChange } from '#simulation/alignment/reach.ts';
import { withParameters } from '#board/filtenna/board.ts';
import { dimension, dimensionNames, type Design } from '#board/filtenna/design.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import { roundMm } from '#board/layout/layout.ts';
import { guidedWavelengthMm, microstrip } from '#simulation/microstrip/line.ts';
import { centreHz } from '#rf/frequency.ts';
import { UserError } from '#base/user-error.ts';
import type { TuningSpecification } from './tuning-specification.ts';

/** A dimension that the search may move, in mm. */
export interface Variable {
  readonly name: DimensionName;
  readonly least: number;
  readonly most: number;
  /** The move that an alignment is trusted for: the search's unit of length. */
  readonly unit: number;
}

/** Dimensions are given to 5 um, which is finer than any etch. */
const STEP_MM = 0.005;
/** In substrate heights. Nearer than this, a stub couples to the filter or the patch, which the model leaves out. */
const STUB_CLEARANCE = 2;

const toStep = (mm: number): number => roundMm(Math.round(mm / STEP_MM) * STEP_MM);

type Bounds = readonly [number, number];

function usualBounds(design: Design, name: DimensionName): Bounds | undefined {
  const size = (other: DimensionName): number => dimension(design, other);
  const [value, { height }, hz] = [size(name), design.substrate, centreHz(design.band)];
  const halfWave = guidedWavelengthMm(microstrip(design.substrate, height, hz), hz) / 2;
  const toEdge = size('Wg') / 2 - height;
  const lineWidths: Bounds = [Math.min(value, height / 4), Math.max(value, 4 * height)];
  const longestLine = (): number => Math.max(size('AfeedL') + halfWave / 2, 1.1 * halfWave);

  if (/^dc\d?$/.test(name)) return [value - 0.1 * size('resX1'), value + 0.1 * size('resX1')];
  if (/^d\d$/.test(name)) return [value / 3, 2 * value];
  switch (name) {
    case 'd':
    case 'dOut':
      return [0, Math.max(2 * value, height)];
    case 'portL':
    case 'portOutL':
      return [0.7 * value, Math.max(value, Math.min(1.4 * value, toEdge - Math.abs(size('inputX'))))];
    // A narrower coupled line couples more strongly, once the gap can close no further.
    case 'portW':
      return [0.4 * value, 1.2 * value];
    case 'AfeedL':
      return [Math.min(value, 4 * height), longestLine()];
    case 'AfeedW':
      return lineWidths;
    case 'patchY1':
      return [0.92 * value, 1.08 * value];
  }
  // A part that the design leaves out stays out.
  if (/^Aefeed[LW]$/.test(name) && size('AefeedL') > 0)
    return name === 'AefeedW' ? lineWidths : [Math.min(value, 2 * height), Math.max(value, 0.8 * halfWave)];
  if (name === 'insetL' && value > 0) return [Math.min(value, height / 2), Math.max(value, 0.45 * size('patchY1'))];
  if (/^stub1?L$/.test(name) && value > 0) return [Math.min(value, height), Math.max(value, toEdge - 2 * height)];
  if (/^stub1?Y$/.test(name) && size(name.replace('Y', 'L') as DimensionName) > 0) return [0, longestLine()];
  return undefined;
}

export function variablesOf(design: Design, specification: TuningSpecification): Variable[] {
  const { bounds, fixed, limits } = specification;
  const names = dimensionNames(design);
  const unknown = [...Object.keys(bounds), ...fixed].find((name) => !names.includes(name as DimensionName));
  if (unknown !== undefined) {
    throw new UserError(
      'optimiser.unknown-dimension',
      `"${design.name}" has no dimension "${unknown}". Choose from: ${names.join(', ')}.`,
    );
  }
  const variables = names.flatMap((name): Variable[] => {
    const range = fixed.includes(name) ? undefined : (bounds[name] ?? usualBounds(design, name)?.map(toStep));
    if (!range) return [];
    const floor = /^(d\d?|dOut|insetG|resG)$/.test(name)
      ? limits.minGapMm
      : name.endsWith('W')
        ? limits.minLineMm
        : -Infinity;
    const [least, most] = [Math.max(floor, range[0]), name in bounds ? range[1] : Math.max(floor, range[1])];
    if (least > most) {
      throw new UserError(
        'optimiser.bounds',
        `${name} cannot be both at least ${least} mm and at most ${most} mm. Widen its bounds, or the fabrication limits.`,
      );
    }
    return [{ name, least, most, unit: trustedChange(design, name) }];
  });
  if (variables.length > 0) return variables;
  throw new UserError(
    'optimiser.nothing-free',
    'Every dimension is fixed, so there is nothing to tune. Free at least one.',
  );
}

const within = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

export const valuesOf = (design: Design, variables: readonly Variable[]): Float64Array =>
  Float64Array.from(variables, ({ name, least, most }) => within(dimension(design, name), least, most));

/** The design with these values, and its stubs kept on their line. */
export function withValues(design: Design, variables: readonly Variable[], values: Float64Array): Design {
  const dimensions = { ...design.dimensions };
  variables.forEach(({ name }, index) => (dimensions[name] = values[index]));
  const moved = { ...design, dimensions };
  for (const stub of ['stub', 'stub1'] as const) {
    if (!variables.some(({ name }) => name === `${stub}Y`)) continue;
    const line = dimension(moved, 'AfeedL');
    const clear = Math.min(line / 2, dimension(moved, `${stub}W`) / 2 + STUB_CLEARANCE * design.substrate.height);
    dimensions[`${stub}Y`] = within(dimension(moved, `${stub}Y`), clear, line - clear);
  }
  return moved;
}

export function rounded(design: Design, variables: readonly Variable[]): Design {
  const round = ({ name, least, most }: Variable): number => within(toStep(dimension(design, name)), least, most);
  return withParameters(design, Object.fromEntries(variables.map((variable) => [variable.name, round(variable)])));
}
