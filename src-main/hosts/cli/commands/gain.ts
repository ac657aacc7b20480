import type { Command } from 'commander';
import { range } from 'd3-array';
import { parseDistanceM } from '#analysis/gain/distance.ts';
import { DIPOLE_DBI, readGainTable, writeGainTable } from '#analysis/gain/gain-table.ts';
import { gainRows, type GainTable, type MeasuredGain } from '#analysis/gain/gain.ts';
import { fixed } from '#analysis/wording/numbers.ts';
import { counted } from '#base/message-words.ts';
import { UserError } from '#base/user-error.ts';
import { readUserText, writeUserFile } from '#main/storage/user-files.ts';
import { formatFrequency, parseFrequency } from '#rf/frequency.ts';
import { parseNumber, subcommand } from '../arguments.ts';
import { callBackend } from '../call-backend.ts';
import { addKeepOptions, keepTask, type KeepFlags } from '../keep-task.ts';
import { namedLines, printResult, printWarnings, virtualWarning } from '../output.ts';
import { addReadingOptions, loadNetwork, type ReadingFlags } from '../sweep-files.ts';

interface Flags extends ReadingFlags, KeepFlags {
  readonly json?: boolean;
  readonly distance?: readonly number[];
  readonly angle?: readonly number[];
  readonly reference?: string;
  readonly size?: number;
  readonly at?: number;
  readonly output?: string;
}

const PRINTED_POINTS = 21;

async function loadReference(text: string): Promise<number | GainTable> {
  const [, digits, unit] = /^([+-]?(?:\d+[.,]?\d*|\.\d+))\s*(?:dB([id]?))?$/i.exec(text.trim()) ?? [];
  if (!digits) return readGainTable(await readUserText(text, 50e6), text);
  return Number(digits.replace(',', '.')) + (/d/i.test(unit ?? '') ? DIPOLE_DBI : 0);
}

function curveLines({ hz, realisedGainDbi, uncertaintyDb, hidden, pattern }: MeasuredGain): string[] {
  const reading = (n: number): string =>
    hidden[n]
      ? `${fixed(realisedGainDbi[n], 0)} dBi or less`
      : `${fixed(realisedGainDbi[n], 2)}${uncertaintyDb ? ` ± ${uncertaintyDb[n].toFixed(2)}` : ''} dBi`;
  const points = range(0, hz.length, Math.ceil((hz.length - 1) / (PRINTED_POINTS - 1)) || 1);
  const curve = namedLines(points.map((n) => [formatFrequency(hz[n]), reading(n)]));
  if (!pattern) return curve;
  const cut = pattern.degrees.map(
    (degrees, n) => [`${degrees}°`, `${fixed(pattern.realisedGainDbi[n], 1)} dBi`] as const,
  );
  return [...curve, '', `Pattern at ${formatFrequency(pattern.hz)}`, ...namedLines(cut)];
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { distance = [], angle } = flags;
  // A board that is turned stays where it is.
  const distancesM = angle && distance.length === 1 ? paths.map(() => distance[0]) : distance;
  if (distancesM.length !== paths.length)
    throw new UserError(
      'gain.distance',
      `${distance.length === 0 ? 'No distance was given' : `${counted(distance.length, 'distance')} cannot go with ${counted(paths.length, 'file')}`}. Give one distance for each file, in the same order, as in --distance 80cm,1m,1.2m.`,
    );
  if (angle && angle.length !== paths.length)
    throw new UserError(
      'gain.angle',
      `${counted(angle.length, 'angle')} cannot go with ${counted(paths.length, 'file')}. Give one for each file, as in --angle 0,30,60.`,
    );
  const sweeps = [];
  for (const [n, path] of paths.entries())
    sweeps.push({ network: await loadNetwork(path, flags), distanceM: distancesM[n], degrees: angle?.[n] });
  const reference = flags.reference === undefined ? undefined : await loadReference(flags.reference);
  const gain = await callBackend('bench.gain', { sweeps, reference, sizeMm: flags.size, patternHz: flags.at });
  if (flags.output) await writeUserFile(flags.output, writeGainTable(gain));
  printWarnings([...virtualWarning(gain), ...gain.warnings]);
  const networks = sweeps.map(({ network }) => network);
  const kept = await keepTask({ name: 'gain', results: { gain }, sweeps: networks }, flags);
  printResult(flags, { ...gain, ...kept.json }, [
    ...namedLines(gainRows(gain)),
    '',
    ...curveLines(gain),
    ...kept.lines,
  ]);
}

export function addGainCommand(program: Command): void {
  const command = subcommand(
    program,
    'gain',
    'find realised gain from S21 between two antennas',
    'filtenna gain a.s2p b.s2p c.s2p d.s2p --distance 80cm,1m,1.2m,1.4m',
  )
    .argument('<files...>', 'sweeps with S21')
    .option('--distance <D,D...>', 'between the antennas, one for each file: 1.2m, 80cm', (list) =>
      list.split(',').map(parseDistanceM),
    )
    .option('--reference <DBI|FILE>', "the other antenna's gain, or a table of it (default: two like antennas)")
    .option('--size <mm>', "the larger antenna's greatest dimension, for the near-field warning", parseNumber)
    .option('--angle <A,A...>', 'degrees that the board was turned, one for each file: gives a pattern', (list) =>
      list.split(',').map(parseNumber),
    )
    .option('--at <frequency>', 'where to take the pattern (default: at the peak)', parseFrequency)
    .option('-o, --output <OUT.csv>', 'write the curve as a table, which --reference can read');
  addReadingOptions(addKeepOptions(command)).action(run);
}
