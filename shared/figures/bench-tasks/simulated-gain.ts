import { least } from 'd3-array';
import type { GainTable } from '#analysis/gain/gain.ts';
import type { SimulatedGain } from '#analysis/task-results.ts';
import { drawnPcb, isImported, type Board } from '#board/filtenna/board.ts';
import type { Network } from '#rf/network.ts';
import { interpolate } from '#rf/resample.ts';
import type { FieldSample, FullWaveFields } from '#simulation/fullwave/fullwave.ts';
import { axisPlaneNames, fieldPlaneNames, type CutName } from '../antenna/cut-names.ts';
import { realisedGainDbi } from '../antenna/realised-gain.ts';

export const PLANES = ['ePlane', 'hPlane'] as const;
export type Plane = (typeof PLANES)[number];

/** As the Antenna view names them. */
export function planeNames(board: Board, fields?: FullWaveFields): Record<Plane, CutName> {
  const pcb = drawnPcb(board);
  const [ePlane, hPlane] = isImported(board)
    ? axisPlaneNames(pcb, fields?.currentMesh.turnDeg ?? 0, board.yDown)
    : fieldPlaneNames(pcb);
  return { ePlane, hPlane };
}

export const sampleNearest = ({ samples }: FullWaveFields, hz: number): FieldSample =>
  least(samples, (sample) => Math.abs(sample.hz - hz))!;

/** The gain before mismatch in one direction, at each solved frequency. */
export function gainTowards({ samples }: FullWaveFields, plane: Plane, degrees: number): GainTable {
  const angle = Float64Array.of((((degrees % 360) + 540) % 360) - 180);
  return {
    hz: samples.map(({ hz }) => hz),
    dbi: samples.map(
      ({ [plane]: cut, gainDbi, directivityDbi }) =>
        interpolate(cut.degrees, cut.directivityDbi, angle)[0] + gainDbi - directivityDbi,
    ),
  };
}

/** What the solver expects a gain measurement to give. A beam may squint, and the other antenna sees only broadside. */
export function simulatedGain(
  board: Board,
  fields: FullWaveFields,
  network: Network,
  plane: Plane,
  cutHz?: number,
): SimulatedGain {
  const ahead = gainTowards(fields, plane, 0).dbi;
  const samples = fields.samples.map((sample, n) => ({ ...sample, gainDbi: ahead[n] }));
  const curves = {
    curve: { hz: [...network.hz], dbi: [...realisedGainDbi({ ...fields, samples }, network)] },
    bestDirectionDbi: [...realisedGainDbi(fields, network)],
  };
  if (cutHz === undefined) return curves;
  const { hz, [plane]: cut, realisedGainDbi: peakDbi, directivityDbi } = sampleNearest(fields, cutHz);
  const dbi = Array.from(cut.directivityDbi, (value) => value + peakDbi - directivityDbi);
  return { ...curves, cut: { name: planeNames(board, fields)[plane].name, hz, degrees: [...cut.degrees], dbi } };
}
