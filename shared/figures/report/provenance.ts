import { withoutFlags } from '#analysis/wording/without-flags.ts';
import { describeCalibration, isUncorrected } from '#measurement/calibration/calibration.ts';
import type { Measurement } from '#measurement/calibration/measurement.ts';
import { describeExtension } from '#measurement/calibration/port-extension.ts';
import { legendText } from '../chart/chart-spec.ts';
import type { Row } from '#analysis/compare/figure-rows.ts';
import { isDesign, isImported, type Board } from '#board/filtenna/board.ts';
import type { FullWaveResult } from '#simulation/fullwave/fullwave.ts';
import { describeSettings } from '#measurement/instruments/describe-settings.ts';
import { formatBand } from '#rf/frequency.ts';
import { spanOf, type Network } from '#rf/network.ts';

export type SolverSettings = Pick<FullWaveResult, 'quality' | 'cells' | 'steps' | 'solverVersion'>;

const UNRECORDED = 'not recorded';
const rowIf = (label: string, text: string | undefined): Row[] => (text ? [[label, text]] : []);
const points = (network: Network): string =>
  `${formatBand(spanOf(network))}, ${network.hz.length} points${network.hasPhase ? '' : ', magnitude only'}`;
const pairs = (values: object): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} ${String(value)}`)
    .join(', ');

export function sweepRows({ network, calibration, extension, settings }: Measurement): Row[] {
  const { origin } = network;
  return [
    ['Sweep', legendText({ network })],
    ['Frequencies', points(network)],
    ['Taken', origin.time ?? UNRECORDED],
    ['Instrument', origin.instrument ?? UNRECORDED],
    ...rowIf('Instrument settings', describeSettings(settings)),
    [
      'Calibration',
      calibration
        ? describeCalibration(calibration)
        : (origin.calibration ?? (isUncorrected(network) ? 'none' : UNRECORDED)),
    ],
    ...rowIf('After calibration', extension && describeExtension(extension)),
    ...rowIf('Warnings', origin.warnings?.join(' ')),
  ];
}

export function simulationRows(simulated: Network, solver?: SolverSettings): Row[] {
  const count = (value: number): string => value.toLocaleString('en-GB');
  return [
    ['Simulation', legendText({ network: simulated, isSimulation: true })],
    ['Frequencies', points(simulated)],
    ...rowIf(
      'Solver',
      solver &&
        `FDTD, version ${solver.solverVersion}, ${solver.quality} mesh, ${count(solver.cells)} cells, ${count(solver.steps)} steps`,
    ),
    ...rowIf('Warnings', simulated.origin.warnings?.join(' ')),
  ];
}

export function boardRows(board: Board): Row[] {
  const { permittivity, height, lossTangent, copperThickness } = board.substrate;
  return [
    ['Board', board.name],
    ['Substrate', `permittivity ${permittivity}, height ${height} mm, loss tangent ${lossTangent}`],
    [
      'Copper',
      `${copperThickness ? `${copperThickness} mm` : 'an ideal sheet'}${board.overEtch ? `, over-etch ${board.overEtch} mm` : ''}`,
    ],
    ...rowIf('Assumed at import', isImported(board) ? board.assumed?.map(withoutFlags).join(' ') : undefined),
    ...rowIf('Dimensions, mm', isDesign(board) ? pairs(board.dimensions) : undefined),
  ];
}
