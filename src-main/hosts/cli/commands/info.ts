import type { Command } from 'commander';
import { minIndex } from 'd3-array';
import { describeCalibration } from '#measurement/calibration/calibration.ts';
import { parameterNames } from '#measurement/files/parameter-names.ts';
import { pickTrace } from '#measurement/files/pick-trace.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { formatBand, formatFrequency } from '#rf/frequency.ts';
import { decibels, ORIGIN_LABELS, spanOf, type Network } from '#rf/network.ts';
import { loadCalibration } from '#main/calibration/calibration-files.ts';
import { subcommand } from '../arguments.ts';
import { printResult } from '../output.ts';
import { addReadingOptions, loadSweepFile, type ReadingFlags } from '../sweep-files.ts';

type InfoFlags = ReadingFlags & { readonly json?: boolean };
type Row = readonly [name: string, value: string | number | undefined];

export function addInfoCommand(program: Command): void {
  const command = subcommand(program, 'info', 'describe a sweep file', 'filtenna info board.s1p').argument(
    '<file>',
    'a sweep file of any kind, or a .cal calibration',
  );
  addReadingOptions(command).action((path: string, flags: InfoFlags) =>
    /\.cal$/i.test(path) ? printCalibration(path, flags) : printSweep(path, flags),
  );
}

async function printSweep(path: string, flags: InfoFlags): Promise<void> {
  const { traces, format } = await loadSweepFile(path, flags);
  const network = pickTrace(traces, flags.trace ?? '1');
  const { ports, hz, z0, hasPhase, origin, portImpedance } = network;
  const parameters = parameterNames(ports).filter((_, index) => network.s[index]);
  const dip = deepestDip(network);
  const labels = traces.map((trace) => trace.origin.label);
  const { warnings = [], ...source } = origin;
  printResult(
    flags,
    {
      format,
      ports,
      points: hz.length,
      z0,
      z0Varies: portImpedance !== undefined,
      hasPhase,
      ...spanOf(network),
      parameters,
      lowestS11: dip,
      origin: source,
      traces: traces.length,
      traceLabels: labels,
      warnings,
    },
    table([
      ['Format', format],
      ['Origin', ORIGIN_LABELS[origin.kind]],
      ['Instrument', origin.instrument],
      ['Calibration', origin.calibration],
      ['Design', origin.design],
      ['Time', origin.time],
      ['Ports', `${ports} (${parameters.slice(0, 16).join(' ')}${parameters.length > 16 ? ' …' : ''})`],
      ['Span', formatBand(spanOf(network))],
      ['Points', hz.length],
      [
        'Reference',
        `${z0.map((ohms) => Number(ohms.toPrecision(6))).join(', ')} ohm${portImpedance ? ' at the first point; complex or changing' : ''}`,
      ],
      ['Phase', hasPhase ? 'yes' : 'no, magnitudes only'],
      ['Lowest S11', dip && `${dip.db.toFixed(2)} dB at ${formatFrequency(dip.hz)}`],
      ...(labels.length > 1 ? labels.map((label, index): Row => [`--trace ${index + 1}`, label]) : []),
    ]),
  );
}

async function printCalibration(path: string, flags: InfoFlags): Promise<void> {
  const calibration = await loadCalibration(path);
  const { hz, readings } = calibration;
  const z0 = readings.through ? [SYSTEM_OHMS, SYSTEM_OHMS] : [SYSTEM_OHMS];
  const standards = Object.entries(readings).flatMap(([name, values]) => (values ? [name] : []));
  printResult(
    flags,
    {
      format: 'calibration',
      ports: z0.length,
      points: hz.length,
      z0,
      hasPhase: true,
      startHz: hz[0],
      stopHz: hz[hz.length - 1],
      standards,
    },
    table([
      ['Calibration', describeCalibration(calibration)],
      ['Points', hz.length],
    ]),
  );
}

function deepestDip({ s: [s11], hz }: Network): { db: number; hz: number } | undefined {
  if (!s11) return undefined;
  const db = decibels(s11);
  const point = minIndex(db);
  return { db: db[point], hz: hz[point] };
}

/** Text from a file must not steer the terminal. */
const table = (rows: readonly Row[]): string[] =>
  rows.flatMap(([name, value]) =>
    value === undefined ? [] : [`${name.padEnd(12)} ${String(value).replace(/\p{Cc}/gu, ' ')}`],
  );
