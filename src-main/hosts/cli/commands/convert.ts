import { Option, type Command } from 'commander';
import { counted } from '#base/message-words.ts';
import { PAIR_FORMATS, type PairFormat } from '#measurement/files/pair-formats.ts';
import { renormalise } from '#rf/renormalise.ts';
import { UserError } from '#base/user-error.ts';
import { parseNumber, subcommand } from '../arguments.ts';
import { printResult, printWarnings } from '../output.ts';
import { addReadingOptions, loadNetwork, s21Option, saveNetwork, type ReadingFlags } from '../sweep-files.ts';

interface ConvertFlags extends ReadingFlags {
  readonly format?: PairFormat;
  readonly touchstone?: '1' | '2';
  readonly renormalise?: number;
  readonly json?: boolean;
}

export function addConvertCommand(program: Command): void {
  const command = subcommand(
    program,
    'convert',
    'convert any sweep file to Touchstone or CSV',
    'filtenna convert hfss-report.csv board.s1p --format db',
  )
    .argument('<in>', 'a sweep file of any kind')
    .argument('<out>', 'a .sNp, .ts or .csv file')
    .addOption(
      new Option('--format <pairs>', 'number pairs (default: ri for Touchstone, db for CSV)').choices(PAIR_FORMATS),
    )
    .addOption(
      new Option('--touchstone <version>', 'Touchstone version (default: 1, or 2 for .ts)').choices(['1', '2']),
    )
    .option('--renormalise <ohms>', 'refer every port to this impedance', parseOhms)
    .addOption(s21Option());
  addReadingOptions(command).action(async (input: string, output: string, flags: ConvertFlags) => {
    const read = await loadNetwork(input, flags);
    const network = flags.renormalise ? renormalise(read, flags.renormalise) : read;
    printWarnings(network.origin.warnings?.filter((warning) => !read.origin.warnings?.includes(warning)));
    const version = flags.touchstone && (Number(flags.touchstone) as 1 | 2);
    const { ports, hz, hasPhase } = await saveNetwork(output, network, { format: flags.format, version });
    printResult(flags, { path: output, ports, points: hz.length, hasPhase }, [
      `Wrote ${output}: ${counted(ports, 'port')}, ${counted(hz.length, 'point')}.`,
    ]);
  });
}

function parseOhms(text: string): number {
  if (parseNumber(text) > 0) return parseNumber(text);
  throw new UserError('argument.ohms', `${text} ohm cannot be a reference. Give a positive number, such as 50.`);
}
