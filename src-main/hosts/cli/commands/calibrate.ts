import type { Command } from 'commander';
import { basename, extname } from 'node:path';
import { writeCalibrationFile } from '#measurement/calibration/calibration-file.ts';
import {
  calibratedSpan,
  DEVICE_CORRECTION,
  methodOf,
  REFLECT_STANDARDS,
  type ReflectStandard,
} from '#measurement/calibration/calibration.ts';
import { readKitFile, tabulateStandard } from '#measurement/calibration/kit-file.ts';
import { IDEAL_KIT, type Kit } from '#measurement/calibration/kit.ts';
import { openShortSwapWarning } from '#measurement/calibration/open-short-swap.ts';
import { solveCalibration } from '#measurement/calibration/solve-calibration.ts';
import { formatBand } from '#rf/frequency.ts';
import { readUserText, writeUserFile } from '#main/storage/user-files.ts';
import { subcommand } from '../arguments.ts';
import { printResult, printWarning, printWarnings } from '../output.ts';
import { addReadingOptions, loadNetwork, type ReadingFlags } from '../sweep-files.ts';

interface Options
  extends ReadingFlags, Record<ReflectStandard, string>, Partial<Record<`kit${Capitalize<ReflectStandard>}`, string>> {
  readonly through?: string;
  readonly isolation?: string;
  readonly kit?: string;
  readonly name?: string;
  readonly output: string;
  readonly json?: boolean;
}

async function loadKit({ kit: path, kitShort, kitOpen, kitLoad }: Options): Promise<Kit> {
  let kit = path ? readKitFile(await readUserText(path, 10e6), path, printWarning) : IDEAL_KIT;
  const files = { short: kitShort, open: kitOpen, load: kitLoad };
  for (const standard of REFLECT_STANDARDS) {
    const file = files[standard];
    if (!file) continue;
    const name = path ? kit.name : 'standards from S1P files';
    kit = { ...kit, name, [standard]: tabulateStandard(await loadNetwork(file), basename(file)) };
  }
  return kit;
}

async function calibrate(options: Options): Promise<void> {
  const { output, unit, decimal } = options;
  // Picking one parameter, or naming a reflection's columns, would lose S21.
  const twoPortFlags = { unit, decimal };
  const sweeps = {
    short: await loadNetwork(options.short, options),
    open: await loadNetwork(options.open, options),
    load: await loadNetwork(options.load, options),
    ...(options.through && { through: await loadNetwork(options.through, twoPortFlags) }),
    ...(options.isolation && { isolation: await loadNetwork(options.isolation, twoPortFlags) }),
  };
  const name = (options.name || basename(output, extname(output))).slice(0, 200);
  const calibration = solveCalibration(sweeps, { name, kit: await loadKit(options), time: new Date().toISOString() });
  await writeUserFile(output, writeCalibrationFile(calibration));

  const { basis, virtual, instrument, time, kit, hz } = calibration;
  const warnings = [
    openShortSwapWarning(calibration),
    basis === 'device-corrected' &&
      `These sweeps hold ${DEVICE_CORRECTION}, so the result is valid only while that is unchanged. Sweep the standards with --raw to avoid this.`,
  ].filter((warning) => typeof warning === 'string');
  printWarnings(warnings);
  const [method, span] = [methodOf(calibration), calibratedSpan(calibration)];
  printResult(
    options,
    { output, name, method, ...span, points: hz.length, kit: kit.name, basis, virtual, instrument, time, warnings },
    [`Wrote ${output}: ${virtual ? 'virtual, ' : ''}${method}, ${formatBand(span)}, ${hz.length} points, ${kit.name}.`],
  );
}

export function addCalibrateCommand(program: Command): void {
  const command = subcommand(
    program,
    'calibrate',
    'solve a calibration from raw sweeps of the standards',
    'filtenna calibrate --open open.s1p --short short.s1p --load load.s1p -o bench.cal',
  )
    .requiredOption('--open <FILE>', 'a raw sweep of the open')
    .requiredOption('--short <FILE>', 'a raw sweep of the short')
    .requiredOption('--load <FILE>', 'a raw sweep of the load')
    .option('--through <FILE>', 'a raw two-port sweep of the through, to correct S21')
    .option('--isolation <FILE>', 'a raw two-port sweep with both ports terminated')
    .option('--kit <FILE>', "the standards' coefficients, as JSON (default: ideal standards)")
    .option('--kit-open <FILE>', "the open's true reflection, as an S1P file")
    .option('--kit-short <FILE>', "the short's true reflection, as an S1P file")
    .option('--kit-load <FILE>', "the load's true reflection, as an S1P file")
    .option('--name <TEXT>', "the calibration's name (default: that of the output file)")
    .requiredOption('-o, --output <OUT.cal>', 'the file to write, which NanoVNA-Saver also loads');
  addReadingOptions(command).action(calibrate);
}
