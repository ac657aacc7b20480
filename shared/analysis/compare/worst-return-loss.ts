import type { Band } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import { checkLimit, limitCurve } from './limit-check.ts';
import { returnLossMask } from './limit-mask.ts';

/** Null unless the trace shows the whole band. */
export function worstReturnLossDb(network: Network, band: Band): number | null {
  const { coverage, worstDb } = checkLimit(limitCurve(network, 'S11'), returnLossMask(band)[0]);
  return coverage === 'full' && worstDb !== null ? -worstDb : null;
}
