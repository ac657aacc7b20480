import { Option, type Command } from 'commander';
import { extract } from '#analysis/extraction/extract.ts';
import { extractionFigures } from '#analysis/extraction/extraction-figures.ts';
import { EXTRACTION_METHODS } from '#analysis/extraction/extraction.ts';
import type { Band } from '#rf/frequency.ts';
import { renormalise } from '#rf/renormalise.ts';
import { parseBand, subcommand } from '../arguments.ts';
import { printResult, printWarnings } from '../output.ts';
import { addReadingOptions, loadNetwork, type ReadingFlags } from '../sweep-files.ts';

interface ExtractFlags extends ReadingFlags {
  readonly parameter?: 'S11' | 'S21';
  readonly resonators?: '1' | '2';
  readonly band?: Band;
  readonly json?: boolean;
}

export function addExtractCommand(program: Command): void {
  const command = subcommand(
    program,
    'extract',
    "find a test resonator's f0 and Qe, or a coupled pair's k, from a sweep",
    'filtenna extract pair.s2p --band 2.3G:2.6G',
  )
    .argument('<FILE>', 'a measured or simulated sweep')
    .addOption(new Option('--parameter <Sij>', 'what to read (default: whichever suits)').choices(['S11', 'S21']))
    .addOption(
      new Option('--resonators <N>', 'one resonator or a pair (default: as the trace shows)').choices(['1', '2']),
    )
    .option('--band <F:F>', 'look only in this span', parseBand);
  addReadingOptions(command).action(async (path: string, flags: ExtractFlags) => {
    const network = await loadNetwork(path, flags);
    const found = extract(network.hasPhase ? renormalise(network) : network, {
      parameter: flags.parameter,
      resonators: flags.resonators && (flags.resonators === '1' ? 1 : 2),
      span: flags.band,
    });
    printResult(flags, found, [
      `From ${EXTRACTION_METHODS[found.method]}:`,
      ...extractionFigures(found).map(([label, value]) => `  ${label.padEnd(34)}${value}`),
    ]);
    printWarnings(found.warnings);
  });
}
