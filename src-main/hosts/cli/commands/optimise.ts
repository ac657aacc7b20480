import { Option, type Command } from 'commander';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { isDesign } from '#board/filtenna/board.ts';
import type { Design } from '#board/filtenna/design.ts';
import { MESH_QUALITIES, type MeshQuality } from '#simulation/fullwave/fullwave.ts';
import { DEFAULT_LIMITS } from '#board/rules/design-rules.ts';
import { figureFields, figureRows } from '#design/optimiser/figure-rows.ts';
import {
  dimensionChanges,
  formatReturnLoss,
  keptDesign,
  type Candidate,
  type Optimised,
} from '#design/optimiser/outcome.ts';
import {
  DEFAULT_MARGIN_DB,
  DEFAULT_MAX_RUNS,
  DEFAULT_RETURN_LOSS_DB,
  type TuningSpecificationInput,
} from '#design/optimiser/tuning-specification.ts';
import type { Band } from '#rf/frequency.ts';
import { messageOf, UserError } from '#base/user-error.ts';
import { checkWritable, writeUserFile } from '#main/storage/user-files.ts';
import { loadBoard, parseBand, parseCount, parseNumber, setOption, subcommand, type Settings } from '../arguments.ts';
import { callBackend } from '../call-backend.ts';
import { EXIT_FAILS_LIMITS, printResult, printWarnings } from '../output.ts';
import { optimiseStretches } from './optimise-stretches.ts';

type Bounds = Record<string, [number, number]>;

interface Options {
  readonly output: string;
  readonly band?: Band;
  readonly returnLoss: number;
  readonly margin: number;
  readonly yield: boolean;
  readonly minGap: number;
  readonly minLine: number;
  readonly maxRuns: number;
  readonly quality: MeshQuality;
  readonly bound?: Bounds;
  readonly fix?: string[];
  readonly set?: Settings;
  readonly cache: boolean;
  readonly threads?: number;
  readonly json?: boolean;
}

function parseBound(text: string, earlier?: Bounds): Bounds {
  const match = /^([^=]+)=([^:]+):([^:]+)$/.exec(text);
  if (match) return { ...earlier, [match[1].trim()]: [parseNumber(match[2]), parseNumber(match[3])] };
  throw new UserError('argument.bound', `"--bound ${text}" is not a range. Write it as in --bound AfeedL=5:20.`);
}

const specificationOf = (options: Options): TuningSpecificationInput => ({
  band: options.band,
  returnLossDb: options.returnLoss,
  marginDb: options.margin,
  forYield: options.yield,
  limits: { minGapMm: options.minGap, minLineMm: options.minLine },
  maxRuns: options.maxRuns,
  quality: options.quality,
  bounds: options.bound,
  fixed: options.fix,
});

/** Saves the best design however the search ends, since each run behind it took time. */
async function optimiseAndSave(design: Design, options: Options): Promise<Optimised> {
  const save = (candidate: Candidate): Promise<void> =>
    writeUserFile(options.output, writeBoardFile(keptDesign(candidate)));
  let best: Candidate | undefined;
  const order = { design, specification: specificationOf(options) };
  const result = await callBackend('optimiser.run', order, options, (update) => {
    best = update.best ?? best;
  }).catch(async (error: unknown) => {
    if (!best) throw error;
    await save(best);
    const kept = `The best design so far (${formatReturnLoss(best.returnLossDb)}) is in ${options.output}.`;
    throw new UserError('optimiser.stopped', `${messageOf(error)} ${kept}`);
  });
  await save(result.best);
  return result;
}

async function run(name: string, options: Options): Promise<void> {
  const design = await loadBoard(name, options.set);
  await checkWritable(options.output);
  if (!isDesign(design)) return optimiseStretches(design, specificationOf(options), options);
  const { best, history, met, stoppedBy, summary, yield: made, warnings } = await optimiseAndSave(design, options);
  const changes = dimensionChanges(design, best.design);
  const { returnLossDb } = best;
  const { band } = best.design;
  const search = { runs: history.length, history, stoppedBy, changes, summary, warnings };
  printResult(options, { returnLossDb, met, band, ...figureFields(best.radiation, made), dips: best.dips, ...search }, [
    summary,
    ...figureRows(best.radiation, made).map(([label, value]) => `${label}: ${value}`),
    `Full-wave runs: ${history.map(formatReturnLoss).join(', ')}`,
    ...changes.map(({ name, from, to }) => `  ${name.padEnd(9)}${String(from).padStart(7)} -> ${to} mm`),
    `Wrote ${options.output}`,
  ]);
  printWarnings(warnings);
  if (!met) process.exitCode = EXIT_FAILS_LIMITS;
}

export function addOptimiseCommand(program: Command): void {
  subcommand(
    program,
    'optimise',
    'tune a design for return loss and yield across a band, checked by full-wave runs',
    'filtenna optimise model-1 --band 2400M:2483.5M --return-loss 15 -o tuned.json',
  )
    .alias('optimize')
    .argument('<DESIGN>', 'a built-in name, a design file, or a board file with stretches')
    .requiredOption('-o, --output <FILE>', 'the design file to write')
    .option('--band <F:F>', "the band to cover (default: the design's own)", parseBand)
    .option('--return-loss <DB>', 'the least return loss in that band', parseNumber, DEFAULT_RETURN_LOSS_DB)
    .option('--margin <DB>', 'go on until there is this much to spare', parseNumber, DEFAULT_MARGIN_DB)
    .option('--no-yield', 'neither centre a design against the tolerances, nor spend five runs on its yield')
    .option('--min-gap <MM>', "the fabricator's narrowest gap", parseNumber, DEFAULT_LIMITS.minGapMm)
    .option('--min-line <MM>', "the fabricator's narrowest line", parseNumber, DEFAULT_LIMITS.minLineMm)
    .option('--max-runs <N>', 'the most full-wave runs to spend on tuning', parseCount, DEFAULT_MAX_RUNS)
    .option('--bound <NAME=MIN:MAX>', 'let a dimension move between these, in mm (repeatable)', parseBound)
    .option('--fix <NAME>', 'leave a dimension as it is (repeatable)', (name, earlier?: string[]) => [
      ...(earlier ?? []),
      name,
    ])
    .addOption(setOption())
    .addOption(new Option('--quality <MESH>', 'the full-wave mesh').choices(MESH_QUALITIES).default('normal'))
    .option('--no-cache', 'solve every run afresh')
    .option('--threads <N>', 'threads for the field solver', parseCount)
    .action(run);
}
