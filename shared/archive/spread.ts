import { deviation, extent, mean } from 'd3-array';
import type { EntrySummary } from './summary.ts';

export type Figure = 'resonanceHz' | 'bandwidthHz' | 'worstReturnLossDb';

export interface Spread {
  readonly count: number;
  readonly mean: number;
  /** The sample standard deviation; undefined for one value. */
  readonly sigma?: number;
  readonly least: number;
  readonly most: number;
}

/** The scatter of one figure over the entries that have it. */
export function spreadOf(entries: readonly EntrySummary[], figure: Figure): Spread | undefined {
  const values = entries.flatMap((entry) => entry[figure] ?? []);
  const [least, most] = extent(values);
  if (least === undefined) return undefined;
  return { count: values.length, mean: mean(values) as number, sigma: deviation(values), least, most };
}
