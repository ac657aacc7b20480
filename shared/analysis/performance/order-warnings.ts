import type { Board } from '#board/filtenna/board.ts';
import { formatBand } from '#rf/frequency.ts';
import type { FullWaveResult } from '#simulation/fullwave/fullwave.ts';
import { checkLimit, limitCurve } from '../compare/limit-check.ts';
import type { Limit, LimitMask } from '../compare/limit-mask.ts';
import { usualBand, usualMask } from '../compare/usual-limits.ts';
import { lossWarnings } from './loss-warning.ts';
import { radiationOf } from './radiation.ts';

const UNSOLVED =
  'This board is not checked by full-wave: no run of it is on record. Simulate it by full-wave before you order it.';

function missOf({ network }: FullWaveResult, limit: Limit): string[] {
  const { marginDb, coverage } = checkLimit(limitCurve(network, limit.parameter), limit);
  const what = `${limit.parameter} ${limit.side} ${String(limit.db).replace('-', '−')} dB over ${formatBand(limit)}`;
  if (marginDb !== null && marginDb < 0) {
    const byDb = (Math.ceil(-10 * marginDb) / 10).toFixed(1);
    return [`By full-wave this board misses its limit by ${byDb} dB (${what}). Optimise it before you order it.`];
  }
  return coverage === 'full' ? [] : [`The full-wave run does not cover one limit (${what}), so that is not checked.`];
}

/** What the board's full-wave run, or the lack of one, says against having it made. */
export function orderWarnings(board: Board, run: FullWaveResult | null, mask?: LimitMask): string[] {
  if (!run) return [UNSOLVED];
  const { network, fields } = run;
  const band = usualBand(board, [network]);
  const efficiency = fields && band && network.ports === 1 ? radiationOf(fields, band).efficiency : null;
  return [
    ...(mask ?? usualMask(board, [network])).flatMap((limit) => missOf(run, limit)),
    ...lossWarnings(board, efficiency),
  ];
}
