import { range } from 'd3-array';
import type { Alignment } from '#simulation/alignment/alignment.ts';
import { solveAligned } from '#simulation/alignment/simulate-aligned.ts';
import { circuitTables, type FilterTables } from '#simulation/circuit/circuit-tables.ts';
import { dimension, dimensionNames, type Design } from '#board/filtenna/design.ts';
import { DIMENSIONS } from '#board/filtenna/parameters.ts';
import { magnitudes, type ComplexArray } from '#base/math/complex-array.ts';
import { centreHz, type Band } from '#rf/frequency.ts';

/** Where a filter must still reject, in bandwidths from the centre. Else the search would win by not filtering. */
const SKIRTS = [1.5, 2.2];
/** The share of the power that may get in there, or a little over what the starting design lets in. */
const SKIRT_ACCEPTANCE = 0.2;

export interface Prediction {
  /** S11 across the band. */
  readonly reflection: ComplexArray;
  /** By how much each point of the skirts accepts too much power; zero where it does not. */
  readonly leaks: Float64Array;
}

export type AlignedSurrogate = (design: Design) => Prediction;

/** The dimensions that the filter's tables depend on. */
const filterKey = (design: Design): string =>
  dimensionNames(design)
    .filter((name) => name === 'AfeedW' || ['Feed', 'Filter'].includes(DIMENSIONS[name].group))
    .map((name) => dimension(design, name))
    .join();

/** The aligned model at the few points that judge a design. Designs may differ from `start` in dimensions alone. */
export function createSurrogate(alignment: Alignment, start: Design, band: Band): AlignedSurrogate {
  const [centre, width, points] = [centreHz(band), band.stopHz - band.startHz, 13 + 4 * start.hairpins];
  // Ripples crowd towards the band's edges, as these points do.
  const inBand = range(points).map((point) => centre - (width / 2) * Math.cos((Math.PI * point) / (points - 1)));
  const skirts = start.hairpins > 0 ? SKIRTS.map((widths) => 1 + (widths * width) / centre) : [];
  const hz = Float64Array.from([
    ...skirts.map((ratio) => centre / ratio).reverse(),
    ...inBand,
    ...skirts.map((ratio) => centre * ratio),
  ]);
  const filters = new Map<string, FilterTables | undefined>();

  const solve = (design: Design): { reflection: ComplexArray; accepted: Float64Array } => {
    const key = filterKey(design);
    const tables = circuitTables(design, hz, filters.get(key));
    if (filters.size > 200) filters.clear();
    filters.set(key, tables.filter);
    const [s11] = solveAligned(alignment, tables);
    const [first, end] = [skirts.length, skirts.length + points];
    return {
      reflection: { re: s11.re.subarray(first, end), im: s11.im.subarray(first, end) },
      accepted: magnitudes(s11)
        .filter((_, point) => point < first || point >= end)
        .map((magnitude) => 1 - magnitude ** 2),
    };
  };
  const allowed = solve(start).accepted.map((share) => Math.max(SKIRT_ACCEPTANCE, 1.2 * share));
  return (design) => {
    const { reflection, accepted } = solve(design);
    return { reflection, leaks: accepted.map((share, point) => Math.max(0, share - allowed[point])) };
  };
}
