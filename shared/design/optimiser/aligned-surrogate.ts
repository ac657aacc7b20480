import { range, sort } from 'd3-array';
import type { Alignment } from '#simulation/alignment/alignment.ts';
import { solveAligned } from '#simulation/alignment/simulate-aligned.ts';
import { deliveryOf } from '#simulation/circuit/circuit-efficiency.ts';
import { circuitTables, type FilterTables } from '#simulation/circuit/circuit-tables.ts';
import { dimension, dimensionNames, type Design } from '#board/filtenna/design.ts';
import { DIMENSIONS } from '#board/filtenna/parameters.ts';
import { magnitudes, type ComplexArray } from '#base/math/complex-array.ts';
import { fromDb } from '#rf/decibel.ts';
import { centreHz } from '#rf/frequency.ts';
import type { Aim } from './aim.ts';

/** Where a filter must still reject, in bandwidths from the centre. Else the search would win by not filtering. */
const SKIRTS = [1.5, 1.85, 2.2];
/** The share of the power that may get in there, or a little over what the starting design lets in. */
const SKIRT_ACCEPTANCE = 0.2;
/** The points between the band's edge and the end of the scatter. */
const SCATTER_SHARES = [0.3, 0.6, 0.85, 1];
/** Of the power that the most efficient run gives its patch. Else the search would win by loss. */
const LEAST_DELIVERY = 0.96;

export interface Prediction {
  /** S11 across the band, and beyond it less the aim's relief. */
  readonly reflection: ComplexArray;
  /** By how much each point of the skirts accepts too much power, and then the patch gets too little; else zero. */
  readonly leaks: Float64Array;
}

export type AlignedSurrogate = (design: Design) => Prediction;

/** The dimensions that the filter's tables depend on. */
const filterKey = (design: Design): string =>
  dimensionNames(design)
    .filter((name) => name === 'AfeedW' || ['Feed', 'Filter'].includes(DIMENSIONS[name].group))
    .map((name) => dimension(design, name))
    .join();

/**
 * The aligned model at the few points that judge a design. Designs may differ from `start` in dimensions alone.
 * `dipsHz` are further points that must reject, where a run has shown a spurious dip. `richest` radiated most.
 */
export function createSurrogate(
  alignment: Alignment,
  start: Design,
  aim: Aim,
  dipsHz: readonly number[],
  richest: Design,
): AlignedSurrogate {
  const { band } = aim;
  const [centre, width, points] = [centreHz(band), band.stopHz - band.startHz, 13 + 4 * start.hairpins];
  const beyondHz = Math.max(0, aim.stated.stopHz + aim.scatterHz - band.stopHz);
  const bothSides = (offsetHz: number): number[] => [centre - offsetHz, centre + offsetHz];
  const skirts = start.hairpins > 0 ? SKIRTS.map((widths) => 1 + (widths * (width + beyondHz)) / centre) : [];
  const judged = sort(
    [
      // Ripples crowd towards the band's edges, as these points do.
      ...range(points)
        .map((point) => centre - (width / 2) * Math.cos((Math.PI * point) / (points - 1)))
        .map((hz) => ({ hz, weight: 1 })),
      ...(beyondHz > 0 ? SCATTER_SHARES : [])
        .flatMap((share) => bothSides(width / 2 + share * beyondHz))
        .map((hz) => ({ hz, weight: fromDb(-aim.reliefDb) })),
      ...[...skirts.flatMap((ratio) => [centre / ratio, centre * ratio]), ...new Set(dipsHz)].map((hz) => ({
        hz,
        weight: 0,
      })),
    ],
    ({ hz }) => hz,
  );
  const hz = Float64Array.from(judged, (point) => point.hz);
  const filters = new Map<string, FilterTables | undefined>();

  const solve = (design: Design): { reflection: ComplexArray; accepted: Float64Array; delivered: number } => {
    const key = filterKey(design);
    const tables = circuitTables(design, hz, filters.get(key));
    if (filters.size > 200) filters.clear();
    filters.set(key, tables.filter);
    const delivery = tables.patch && deliveryOf(tables, alignment.corrections);
    let delivered = 0;
    const [s11] = solveAligned(alignment, tables, (chain, point) => {
      // Each point stands for the stretch of the band around it.
      if (delivery && judged[point].weight === 1)
        delivered += delivery(chain, point) * Math.sqrt(Math.max(0, 1 - ((2 * (hz[point] - centre)) / width) ** 2));
    });
    const weighted = (values: Float64Array): Float64Array =>
      values.map((value, point) => value * judged[point].weight).filter((_, point) => judged[point].weight > 0);
    return {
      reflection: { re: weighted(s11.re), im: weighted(s11.im) },
      accepted: magnitudes(s11)
        .filter((_, point) => judged[point].weight === 0)
        .map((magnitude) => 1 - magnitude ** 2),
      delivered,
    };
  };
  const allowed = solve(start).accepted.map((share) => Math.max(SKIRT_ACCEPTANCE, 1.2 * share));
  const most = solve(richest).delivered;
  return (design) => {
    const { reflection, accepted, delivered } = solve(design);
    const shortfall = most > 0 ? LEAST_DELIVERY - delivered / most : 0;
    const leaks = Float64Array.of(...accepted.map((share, point) => share - allowed[point]), shortfall);
    return { reflection, leaks: leaks.map((leak) => Math.max(0, leak)) };
  };
}
