import { Option, type Command } from 'commander';
import { counted } from '#base/message-words.ts';
import { findFrequencyUnit, FREQUENCY_UNITS, type FrequencyUnit } from '#measurement/files/frequency-units.ts';
import { withTransmission } from '#measurement/files/held-parameter.ts';
import { pickTrace } from '#measurement/files/pick-trace.ts';
import { readAnySweepFile } from '#measurement/files/read-workbook.ts';
import { MAX_SWEEP_FILE_BYTES, type ReadOptions, type SweepFile } from '#measurement/files/reading.ts';
import { portsInName } from '#measurement/files/touchstone/detect-touchstone.ts';
import {
  mustRenormalise,
  touchstoneExtension,
  writeTouchstone,
  type TouchstoneOptions,
} from '#measurement/files/touchstone/write-touchstone.ts';
import { writeCsv } from '#measurement/files/write-csv.ts';
import type { Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { UserError } from '#base/user-error.ts';
import { readUserFile, writeUserFile } from '../../storage/user-files.ts';
import { printWarnings } from './output.ts';

/** The values of the flags that `addReadingOptions` adds. */
export interface ReadingFlags extends ReadOptions {
  readonly trace?: string;
  /** The path that `s21Option` takes. */
  readonly s21?: string;
}

/** Gives a command the flags that answer what a sweep file leaves open. */
export const addReadingOptions = (command: Command): Command =>
  command
    .option('--trace <N|Sij>', 'which trace of a parametric or multi-port file: 3, S22 or 3:S22')
    .option('--unit <unit>', `frequency unit of a table that states none: ${FREQUENCY_UNITS.join(', ')}`, parseUnit)
    .option('--columns <list>', 'what each column of a table holds, as in freq,s11-db,s11-deg', (list) =>
      list.split(','),
    )
    .addOption(
      new Option('--decimal <mark>', 'decimal mark of a table where it is unclear').choices(['point', 'comma']),
    )
    .addOption(new Option('--holds <Sij>', 'what a one-port file really holds: S11 or S21').argParser(parseHeld));

export const s21Option = (): Option => new Option('--s21 <FILE>', 'the S21 that goes with a file of S11 alone');

function parseHeld(text: string): ReadOptions['holds'] {
  const name = text.toUpperCase();
  if (name === 'S11' || name === 'S21') return name;
  throw new UserError('argument.holds', `"--holds ${text}" is not understood. Give S11 or S21.`);
}

function parseUnit(text: string): FrequencyUnit {
  const unit = findFrequencyUnit(text);
  if (unit) return unit;
  throw new UserError(
    'argument.unit',
    `"${text}" is not a frequency unit. Choose from: ${FREQUENCY_UNITS.join(', ')}.`,
  );
}

/** Every trace of a file. It prints the file's repairs as warnings. */
export async function loadSweepFile(
  path: string,
  { unit, columns, decimal, holds }: ReadOptions = {},
): Promise<SweepFile> {
  const file = await readAnySweepFile(await readUserFile(path, MAX_SWEEP_FILE_BYTES), path, {
    unit,
    columns,
    decimal,
    holds,
  });
  printWarnings(file.warnings.map((warning) => `${path}: ${warning}`));
  if (file.transmissionHint)
    printWarnings([`If ${path} is a transmission, give --holds S21, or name it with --s21 beside its S11.`]);
  return file;
}

/** The trace that `--trace` names, or else the first, at the file's own reference impedance. It prints the file's repairs. */
export async function loadNetwork(path: string, flags: ReadingFlags = {}): Promise<Network> {
  const { traces } = await loadSweepFile(path, flags);
  if (traces.length > 1 && !/^\s*\d/.test(flags.trace ?? '')) {
    printWarnings([
      `${path} holds ${traces.length} traces and the first was used. "filtenna info" lists them, and --trace N picks one.`,
    ]);
  }
  const network = pickTrace(traces, flags.trace ?? '1');
  if (!flags.s21) return network;
  return withTransmission(
    network,
    await loadNetwork(flags.s21, { unit: flags.unit, decimal: flags.decimal, holds: 'S21' }),
  );
}

const isCsvPath = (path: string): boolean => /\.csv$/i.test(path);

/** Writes CSV to a `.csv` path and Touchstone to any other, and returns what it wrote. A `.s1p` path keeps S11 alone. */
export async function saveNetwork(path: string, source: Network, options: TouchstoneOptions = {}): Promise<Network> {
  if (isCsvPath(path)) {
    await writeUserFile(path, writeCsv([source], options.format));
    return source;
  }
  const version = options.version ?? (/\.ts$/i.test(path) ? 2 : 1);
  const network = fitToName(source, path);
  await writeUserFile(path, writeTouchstone(network, { ...options, version }));
  if (portsInName(path) === undefined && !/\.ts$/i.test(path))
    printWarnings([`${path} is Touchstone, which other programs expect to end in ${touchstoneExtension(network)}.`]);
  if (!network.hasPhase)
    printWarnings([`The trace has no phase, so every angle in ${path} is invented as 0, as its header says.`]);
  else if (mustRenormalise(network, version))
    printWarnings([
      `Touchstone ${version} cannot state these ports' references, so ${path} is renormalised to 50 ohm.`,
    ]);
  return network;
}

/** Other programs take the port count from the name, so the content has to agree with it. */
function fitToName(network: Network, path: string): Network {
  const ports = portsInName(path) ?? network.ports;
  if (ports === network.ports) return network;
  if (ports > network.ports) {
    throw new UserError(
      'sweep-file.extension',
      `The trace has ${counted(network.ports, 'port')}, but ${path} is named for ${ports}. End the name in ${touchstoneExtension(network)}.`,
    );
  }
  const { s, z0, ...rest } = renormalise(network);
  const kept = s.filter((_, index) => index < ports * network.ports && index % network.ports < ports);
  // What was not measured is written as zero, which alone in a file would pass for a perfect match.
  if (!kept.some(Boolean)) {
    throw new UserError(
      'sweep-file.extension',
      `The trace holds no S11, so ${path} would hold nothing measured. End the name in ${touchstoneExtension(network)}, or pick a parameter with --trace.`,
    );
  }
  printWarnings([`${path} keeps ${ports} of the trace's ${network.ports} ports. The others end in 50 ohm.`]);
  return { ...rest, ports, z0: z0.slice(0, ports), s: kept };
}
