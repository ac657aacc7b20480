import { withParameters } from '#board/filtenna/board.ts';
import type { Design } from '#board/filtenna/design.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { SUBSTRATE_PRESETS } from '#board/filtenna/substrate-presets.ts';
import type { TuningSpecificationInput } from '#design/optimiser/tuning-specification.ts';
import { synthesise } from '#design/synthesis/synthesise.ts';

/** How one shipped design is made. */
export interface Recipe {
  readonly name: string;
  readonly description: string;
  readonly start: () => Design | Promise<Design>;
  readonly specification: TuningSpecificationInput & { readonly returnLossDb: number };
}

/** Each must hold on a finer mesh and in another solver, so it is tuned on for more than it needs. */
const SPARE = { marginDb: 4, guardShare: 0.0015 };

export const TUNING_RECIPES: readonly Recipe[] = [
  {
    name: 'model-1-tuned',
    description: 'Model 1, tuned for 15 dB across the band',
    start: () => PRINTED_DESIGNS['model-1'],
    // On a shorter board the patch has a lower Q, and at the printed length Fano's limit is under 17 dB.
    // The outer hairpins stay equal: a coarse mesh gives nearly equal ends one grid line, and so detunes both.
    specification: { ...SPARE, returnLossDb: 15, bounds: { AfeedL: [6, 12], resX1: [19, 20] }, fixed: ['dc', 'dc2'] },
  },
  {
    name: 'model-2-tuned',
    description: 'Model 2, tuned for 12 dB across the band',
    start: () => PRINTED_DESIGNS['model-2'],
    specification: { ...SPARE, returnLossDb: 12 },
  },
  {
    name: 'model-3-tuned',
    description: 'Model 3, tuned for 12 dB across the band',
    start: () => PRINTED_DESIGNS['model-3'],
    specification: { ...SPARE, returnLossDb: 12 },
  },
  {
    name: 'compact',
    description: 'A short line into an inset patch, on two thirds of the board',
    start: () =>
      withParameters<Design>(PRINTED_DESIGNS['model-1'], {
        feedL: 7,
        AfeedL: 8,
        AfeedW: 1.5,
        AefeedL: 0,
        insetL: 9,
        patchY1: 34.3,
      }),
    specification: { ...SPARE, returnLossDb: 10, bounds: { AfeedL: [5, 10] } },
  },
  {
    name: 'ro4003c-3450',
    description: 'Synthesised from scratch on RO4003C, for 15 dB over 3400–3500 MHz',
    start: async () => {
      const substrate = { ...SUBSTRATE_PRESETS.RO4003C, copperThickness: 0 };
      return (await synthesise({ centreHz: 3.45e9, bandwidthHz: 100e6, returnLossDb: 20, substrate })).design;
    },
    // Equal outer hairpins again, and cuts deep enough to keep the middle one's ends off the grid line of their bends.
    specification: {
      ...SPARE,
      returnLossDb: 15,
      bounds: { dc: [0.65, 0.65], dc2: [0.65, 0.65], dc1: [0.25, 0.8], resX1: [13.1, 13.6] },
    },
  },
];
