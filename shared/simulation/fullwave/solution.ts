import { centreHz, formatFrequency, gridFrequencies, type Band, type Grid } from '#rf/frequency.ts';
import { createNetwork, type Network } from '#rf/network.ts';
import type { RecordedFields } from './fields/field-recorder.ts';
import type { FullWaveFields, FullWaveRequest, FullWaveResult, MeshQuality } from './fullwave.ts';
import { scatteringColumn, type PortRecord } from './signal/port-record.ts';
import { SOLVER_VERSION } from './solver-version.ts';

/** A finished run, from which a result on any grid inside its band follows. This is what the cache holds. */
export interface Solution {
  readonly band: Band;
  readonly quality: MeshQuality;
  /** One for each port, or one alone for two ports that are alike. */
  readonly records: readonly PortRecord[];
  readonly fields?: RecordedFields;
  readonly cells: number;
  readonly steps: number;
  readonly seconds: number;
}

/** The span, as stop over start, beyond which a loss fixed at the centre is worth a warning. */
const WIDE_SPAN = 1.7;

export function networkOf(
  records: readonly PortRecord[],
  { layout, grid }: Pick<FullWaveRequest, 'layout' | 'grid'>,
): Network {
  const hz = gridFrequencies(grid);
  const [first, second = first.toReversed()] = records.map((record) => scatteringColumn(record, hz));
  const lossy = layout.substrate.lossTangent > 0 || (layout.substrate.copperThickness ?? 0) > 0;
  const warning = `Losses are exact at ${formatFrequency(centreHz(grid))} only: over so wide a span they read high below it and low above it.`;
  return createNetwork(hz, first.length === 1 ? first : [first[0], second[0], first[1], second[1]], {
    kind: 'fullwave',
    label: `${layout.name}, full-wave`,
    design: layout.name,
    ...(lossy && grid.stopHz > WIDE_SPAN * grid.startHz && { warnings: [warning] }),
  });
}

function fieldsWithin({ samples: all, currentMesh }: RecordedFields, grid: Grid): FullWaveFields {
  const distance = (hz: number): number => Math.max(0, grid.startHz - hz, hz - grid.stopHz);
  const nearest = Math.min(...all.map(({ hz }) => distance(hz)));
  const samples = all.filter(({ hz }) => distance(hz) <= nearest + 1);
  const peak = samples.reduce((best, sample) => (sample.realisedGainDbi > best.realisedGainDbi ? sample : best));
  return { samples, currentMesh, peakGainDbi: peak.gainDbi, peakHz: peak.hz };
}

export function resultOf(
  solution: Solution,
  request: FullWaveRequest,
  source: FullWaveResult['source'],
): FullWaveResult {
  const { records, quality, cells, steps, seconds, fields } = solution;
  return {
    network: networkOf(records, request),
    quality,
    cells,
    steps,
    seconds,
    solverVersion: SOLVER_VERSION,
    source,
    ...(request.fields && fields && { fields: fieldsWithin(fields, request.grid) }),
  };
}
