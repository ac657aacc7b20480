import { Cascade } from './cascade.ts';
import type { Corrections } from './corrections.ts';
import type { Stage } from './filter-stage.ts';
import { PATCH } from './patch-terms.ts';
import type { Table } from './smooth-table.ts';

/** The patch hangs across the end of the chain, which is then left open. */
export function patchStage({ columns, values }: Table, corrections: Corrections): Stage {
  const { patchFeed, patchDetuning, patchRadiation, patchRadiationSlope, patchImpedance } = corrections;
  const [stretch, level] = [Math.exp(-patchDetuning), Math.exp(patchImpedance)];
  const side = new Cascade();
  const addSide = (chain: Cascade, at: number, slotConductance: number): void => {
    side.reset();
    side.line(level * values[at], values[at + 1], stretch * values[at + 2]);
    side.shunt(slotConductance / level, 0);
    chain.shuntOpen(side);
  };
  return (chain, point, ratio) => {
    const row = point * columns;
    // The slope is fitted near the band, so it levels off away from it.
    const radiation = Math.exp(patchRadiation + patchRadiationSlope * Math.min(0.15, Math.max(-0.15, ratio - 1)));
    chain.shunt(0, ratio * patchFeed.shunt);
    chain.series(0, values[row + PATCH.feedReactance] + ratio * patchFeed.series);
    addSide(chain, row + PATCH.nearLine, radiation * values[row + PATCH.slotConductance]);
    addSide(chain, row + PATCH.farLine, radiation * values[row + PATCH.slotConductance]);
  };
}
