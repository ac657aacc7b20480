import { magnitudes } from '#base/math/complex-array.ts';
import { gridFrequencies, type Band, type Grid } from '#rf/frequency.ts';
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
  readonly warnings: readonly string[];
  readonly cells: number;
  readonly steps: number;
  readonly seconds: number;
}

/** −1 dB. */
const TOTAL_REFLECTION = 0.89;
const DEAD_PORT =
  'Port 1 reflects nearly everything over the whole span. If the board should work here, check the port, and whether a part bridges a gap in its line.';

export function networkOf(
  { records, warnings: known }: Pick<Solution, 'records' | 'warnings'>,
  { layout: { name }, grid }: Pick<FullWaveRequest, 'layout' | 'grid'>,
): Network {
  const hz = gridFrequencies(grid);
  const driven = records.map((record) => scatteringColumn(record, hz));
  // A port that was not driven is the mirror of the first, or is still to come.
  const columns = driven[0].map((_, port) => driven[port] ?? driven[0].toReversed());
  const warnings = magnitudes(driven[0][0]).every((value) => value > TOTAL_REFLECTION) ? [...known, DEAD_PORT] : known;
  return createNetwork(
    hz,
    columns.flatMap((_, row) => columns.map((column) => column[row])),
    {
      kind: 'fullwave',
      label: `${name}, full-wave`,
      design: name,
      ...(warnings.length > 0 && { warnings }),
    },
  );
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
  const { quality, cells, steps, seconds, fields } = solution;
  return {
    network: networkOf(solution, request),
    quality,
    cells,
    steps,
    seconds,
    solverVersion: SOLVER_VERSION,
    source,
    ...(request.fields && fields && { fields: fieldsWithin(fields, request.grid) }),
  };
}
