import { align } from '#simulation/alignment/align.ts';
import { simulateAligned } from '#simulation/alignment/simulate-aligned.ts';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { defaultGridOf, layoutOf } from '#board/filtenna/board.ts';
import { dimension, type Design } from '#board/filtenna/design.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import { formatBand } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import { toMicrons } from './outline.ts';
import type { Target } from './filter-specification.ts';
import type { Simulate } from './test-boards.ts';
import { tune } from './tune.ts';

interface Checked {
  readonly design: Design;
  readonly response: Network;
  readonly returnLossDb: number;
}

const MOST_CORRECTIONS = 2;

function finished({ order, band }: Target, design: Design): Design {
  const names = Object.keys(design.dimensions) as DimensionName[];
  return {
    ...design,
    description: `Synthesised for ${formatBand(band)}, order ${order}`,
    dimensions: Object.fromEntries(names.map((name) => [name, toMicrons(dimension(design, name))])),
  };
}

export async function checked(target: Target, simulate: Simulate, drafted: Design): Promise<Checked> {
  const design = finished(target, drafted);
  layoutOf(design);
  // A run on the design's own span is found in the cache when the design is opened, but is too coarse for a narrow band.
  const grid =
    target.fractionalBandwidth < 0.01
      ? { startHz: 0.97 * target.centreHz, stopHz: 1.03 * target.centreHz, points: 2001 }
      : defaultGridOf(design);
  const response = await simulate(design, grid);
  return { design, response, returnLossDb: worstReturnLossDb(response, target.band)! };
}

/** Solves the whole board, and while it falls short, tunes it on the circuit model aligned to the last run. */
export async function settled(target: Target, simulate: Simulate, drafted: Design, goalDb: number): Promise<Checked> {
  let last = await checked(target, simulate, drafted);
  let best = last;
  for (let round = 0; round < MOST_CORRECTIONS && best.returnLossDb < goalDb - 1; round++) {
    const alignment = align(last.design, last.response);
    const tuned = tune(target, last.design, goalDb, (design, hz) => simulateAligned(alignment, design, hz));
    if (tuned === last.design) break;
    last = await checked(target, simulate, tuned);
    if (last.returnLossDb > best.returnLossDb) best = last;
  }
  return best;
}
