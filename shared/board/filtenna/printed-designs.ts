// From Elastal, "Design and Development of Filtering Microstrip Antenna for 2.4GHz Applications", MSc thesis, Islamic
// University of Gaza, 2015. Its drawings are not available, so the placement of the parts is this project's reading.
import { ISM_BAND } from '#rf/frequency.ts';
import type { Design, Dimensions } from './design.ts';
import { SUBSTRATE_PRESETS } from './substrate-presets.ts';

const common = {
  band: ISM_BAND,
  substrate: SUBSTRATE_PRESETS.RO3003,
  laminate: 'RO3003',
  connector: 'edge-sma',
  overEtch: 0,
} as const;

const hairpins: Dimensions = {
  feedL: 10,
  feedW: 3.82,
  feedX: 9.5,
  portL: 12.015,
  portW: 2.22,
  resX1: 19.33,
  resW: 2.22,
  resG: 4.44,
};
const patch: Dimensions = { patchX1: 43.29, patchY1: 33.6, margin: 12.741, Wg: 44.81 };
const matchedLine: Dimensions = { AfeedL: 33, AfeedW: 3.82, AefeedL: 24.2, AefeedW: 1.4 };

const filtenna = (name: string, description: string, antennaLine: Dimensions): Design => ({
  name,
  description,
  topology: 'filtenna',
  hairpins: 3,
  ...common,
  dimensions: { ...hairpins, d: 0.15, d1: 2.9, dc: 0.5, dc1: 0.4, ...antennaLine, ...patch },
});

export const PRINTED_DESIGNS = {
  'model-1': filtenna('model-1', 'Filter, matching line and patch, as printed', matchedLine),
  'model-2': filtenna('model-2', 'Filter, narrow line and patch, as printed', { AfeedL: 31, AfeedW: 0.42 }),
  'model-3': filtenna('model-3', 'Filter, line with two stubs and patch, as printed', {
    AfeedL: 33,
    AfeedW: 3.82,
    stubL: 4,
    stub1L: 6,
    stubW: 3.82,
  }),
  patch: {
    name: 'patch',
    description: 'The patch alone, as printed',
    topology: 'patch',
    hairpins: 0,
    ...common,
    dimensions: { ...matchedLine, ...patch },
  },
  filter: {
    name: 'filter',
    description: 'The hairpin filter alone, as printed',
    topology: 'filter',
    hairpins: 3,
    ...common,
    dimensions: { ...hairpins, d: 0.1, d1: 2.8, dc: 0.6, dc1: 0.3, Wg: 44.81 },
  },
} as const satisfies Record<string, Design>;
