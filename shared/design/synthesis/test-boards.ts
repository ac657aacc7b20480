// Small boards that each show one property of a design, for either solver.
import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { dimension, dimensionNames, type Design, type Dimensions } from '#board/filtenna/design.ts';
import { extract } from '#analysis/extraction/extract.ts';
import type { Extraction } from '#analysis/extraction/extraction.ts';
import { centreHz, gridFrequencies, type Grid } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';

export type Simulate = (design: Design, grid: Grid) => Network | Promise<Network>;

export const byCircuit: Simulate = (design, grid) => simulateCircuit(design, gridFrequencies(grid));

/** Neither k nor Qe depends on loss, and a lossy laminate would blur the resonances. */
const TEST_LOSS_TANGENT = 0.002;
/** The gap, in substrate heights, across which a line only probes a hairpin. */
const PROBE_HEIGHTS = 2.5;
const EDGE_HEIGHTS = 5;

function testFilter(design: Design, name: string, hairpins: number, changes: Dimensions): Design {
  const { height } = design.substrate;
  const [leg, feeder] = [dimension(design, 'resX1'), dimension(design, 'feedW')];
  const probe = { feedX: (leg - feeder) / 2, portL: Math.max(feeder, leg / 2), d: PROBE_HEIGHTS * height };
  const { feedW, portW, resX1, resW, resG, dc } = design.dimensions;
  return {
    ...design,
    name,
    topology: 'filter',
    hairpins,
    substrate: { ...design.substrate, lossTangent: TEST_LOSS_TANGENT },
    dimensions: {
      ...{ feedL: dimension(design, 'feedL'), feedW, portW, resX1, resW, resG, dc },
      ...{ ...probe, dOut: probe.d, portOutL: probe.portL, Wg: 2 * (leg + feeder + EDGE_HEIGHTS * height) },
      ...changes,
    },
  };
}

export const probedHairpin = (design: Design): Design => testFilter(design, 'probed hairpin', 1, {});

export const probedPair = (design: Design, gapMm: number): Design =>
  testFilter(design, 'probed pair', 2, { d1: gapMm });

/** One hairpin with the design's feed at this gap, and a probe on its far side. */
export const fedHairpin = (design: Design, gapMm: number): Design =>
  testFilter(design, 'fed hairpin', 1, {
    d: gapMm,
    feedX: dimension(design, 'feedX'),
    portL: dimension(design, 'portL'),
    portOutL: dimension(design, 'feedW'),
  });

/** The patch and its matching line, on a feeder as long as the filter's. */
export function lonePatch(design: Design): Design {
  const patch: Design = { ...design, name: 'lone patch', topology: 'patch', hairpins: 0 };
  const given = dimensionNames(patch).filter((name) => name in design.dimensions);
  const dimensions = Object.fromEntries(given.map((name) => [name, dimension(design, name)]));
  return { ...patch, dimensions: { ...dimensions, AfeedL: dimension(design, 'feedL') } };
}

/** What a test board's response shows; null if it has no clear resonance of that kind. */
export async function readBoard(
  simulate: Simulate,
  board: Design,
  parameter: 'S11' | 'S21',
): Promise<Extraction | null> {
  const [centre, reach] = [centreHz(board.band), board.topology === 'patch' ? 0.12 : 0.18];
  const network = await simulate(board, { startHz: centre * (1 - reach), stopHz: centre * (1 + reach), points: 1201 });
  try {
    return extract(network, { parameter, resonators: board.hairpins === 2 ? 2 : 1 });
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}
