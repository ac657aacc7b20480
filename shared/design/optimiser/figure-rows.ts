import { formatGain, formatRejection, formatShare, type Radiation } from '#analysis/performance/radiation.ts';
import type { Yield } from './outcome.ts';

type Row = readonly [label: string, value: string];

/** What a tuned design gives besides its return loss, for the screen and the command line alike. */
export function figureRows(radiation: Radiation | null, made: Yield | null): Row[] {
  const rows: Row[] = [];
  if (made) rows.push(['Yield', `${formatShare(made.passShare)} hold ${made.limitDb} dB`]);
  if (!radiation) return rows;
  rows.push(['Efficiency', formatShare(radiation.efficiency)], ['Realised gain', formatGain(radiation)]);
  if (radiation.rejection.length > 0) rows.push(['Rejection', formatRejection(radiation)]);
  return rows;
}

export const figureFields = (radiation: Radiation | null, made: Yield | null): object => ({
  efficiency: radiation?.efficiency ?? null,
  realisedGainDbi: radiation?.gainDbi ?? null,
  broadsideGainDbi: radiation?.broadsideGainDbi ?? null,
  rejection: radiation?.rejection ?? null,
  yield: made?.passShare ?? null,
  yieldLimitDb: made?.limitDb ?? null,
});
