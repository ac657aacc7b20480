import { range } from 'd3-array';
import { NO_CORRECTIONS, type Corrections, type Joint } from '../circuit/corrections.ts';
import type { Design } from '#board/filtenna/design.ts';

/** Gives the next unknown, scaled to how wrong a closed-form model may be expected to be about it. */
type Draw = (sigma: number) => number;

/** The first unknowns, whose errors can exceed a bandwidth and so need a search rather than a descent. */
export const SEARCHED = { hairpinDetuning: 0, patchDetuning: 1, patchRadiation: 2 } as const;

/**
 * Like parts err alike, so each is a share common to all, a share common to mirror images, and a little of its own.
 * That lets the well-seen input half of the filter speak for the output half, which S11 sees only dimly.
 */
function alike(draw: Draw, count: number, common: number, mirrored: number, own: number): number[] {
  const halves = range(Math.ceil(count / 2)).map(() => draw(mirrored));
  return range(count).map((index) => common + halves[Math.min(index, count - 1 - index)] + draw(own));
}

const joint = (draw: Draw, sigma: number): Joint => ({ series: draw(sigma), shunt: draw(sigma) });

function filterCorrections(draw: Draw, hairpins: number, detuning: number): Partial<Corrections> {
  const [first, last] = alike(draw, 2, 0, 0.1, 0.02);
  const feed = joint(draw, 0.1);
  const loss = draw(1e-3);
  return {
    detuning: alike(draw, hairpins, detuning, 0.004, 0.001),
    loss: range(hairpins).map(() => loss + draw(3e-4)),
    coupling: [first, ...alike(draw, hairpins - 1, 0, 0.1, 0.02), last],
    crossCoupling: range(hairpins).map(() => draw(0.002)),
    filterInput: feed,
    filterOutput: { series: feed.series + draw(0.03), shunt: feed.shunt + draw(0.03) },
    inputPhase: draw(0.03),
  };
}

function drawCorrections({ topology, hairpins }: Design, draw: Draw): Corrections {
  const [detuning, patchDetuning, patchRadiation] = [draw(0.01), draw(0.015), draw(0.4)];
  return {
    ...NO_CORRECTIONS,
    connector: joint(draw, 0.1),
    outputPhase: draw(0.04),
    lineLoss: draw(0.005),
    ...(topology !== 'patch' && filterCorrections(draw, hairpins, detuning)),
    ...(topology !== 'filter' && {
      patchDetuning,
      patchRadiation,
      patchRadiationSlope: draw(2),
      patchImpedance: draw(0.15),
      patchFeed: { series: draw(0.2), shunt: draw(0.05) },
    }),
  };
}

/** Each unknown is in standard deviations, so that the sum of their squares regularises a fit. */
export function correctionsFrom(design: Design, unknowns: Float64Array): Corrections {
  let next = 0;
  return drawCorrections(design, (sigma) => sigma * unknowns[next++]);
}

export function noUnknowns(design: Design): Float64Array {
  let count = 0;
  drawCorrections(design, () => count++);
  return new Float64Array(count);
}
