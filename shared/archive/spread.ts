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

export const isLeastValue = ({ cutOff = false }: EntrySummary, figure: Figure): boolean =>
  cutOff && figure === 'bandwidthHz';

/** The scatter of one figure over the entries that have it. A bandwidth that the sweep cut off is not known. */
export function spreadOf(entries: readonly EntrySummary[], figure: Figure): Spread | undefined {
  const values = entries.flatMap((entry) => (isLeastValue(entry, figure) ? [] : (entry[figure] ?? [])));
  const [least, most] = extent(values);
  if (least === undefined) return undefined;
  return { count: values.length, mean: mean(values) as number, sigma: deviation(values), least, most };
}
