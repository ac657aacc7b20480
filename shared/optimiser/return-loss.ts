import { checkLimit } from '../compare/limit-check.ts';
import { returnLossMask } from '../compare/limit-mask.ts';
import { magnitudeCurve } from '../compare/magnitude-curve.ts';
import type { Band } from '../rf/frequency.ts';
import type { Network } from '../rf/network.ts';

/** The least return loss across a band, as the verdict reads it; 0 dB where the network misses the band. */
export const worstReturnLossDb = (network: Network, band: Band): number =>
  -(checkLimit(magnitudeCurve(network), returnLossMask(band)[0]).worstDb ?? 0);
