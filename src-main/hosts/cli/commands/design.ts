import { Option, type Command } from 'commander';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { withParameters } from '#board/filtenna/board.ts';
import type { Design } from '#board/filtenna/design.ts';
import { PRESET_NAMES, presetNameOf, substratePreset } from '#board/filtenna/substrate-presets.ts';
import { DEFAULT_LIMITS } from '#board/rules/design-rules.ts';
import { parseFrequency } from '#rf/frequency.ts';
import { figureFields } from '#design/optimiser/figure-rows.ts';
import type { GapCurve } from '#design/synthesis/gap-curve.ts';
import { idealTraces } from '#design/synthesis/ideal-traces.ts';
import {
  specificationSchema,
  targetOf,
  type Specification,
  type StopBandNeed,
} from '#design/synthesis/filter-specification.ts';
import { synthesisSteps } from '#design/synthesis/synthesis-steps.ts';
import type { Synthesis } from '#design/synthesis/synthesise.ts';
import { patchResonance, patchSizeFor } from '#simulation/microstrip/patch-line-model.ts';
import { UserError } from '#base/user-error.ts';
import { validate } from '#base/versioned-json.ts';
import { checkWritable, writeUserFile } from '#main/storage/user-files.ts';
import { parseCount, parseNumber, setOption, subcommand, type Settings } from '../arguments.ts';
import { callBackend, type SolverFlags } from '../call-backend.ts';
import { printResult, printWarnings } from '../output.ts';
import { saveNetwork } from '../sweep-files.ts';

interface DesignFlags extends SolverFlags {
  readonly centre: number;
  readonly bandwidth: number;
  readonly order?: number;
  readonly ripple?: number;
  readonly returnLoss?: number;
  readonly stopBand?: StopBandNeed;
  readonly substrate: string;
  readonly set?: Settings;
  readonly minGap: number;
  readonly minLine: number;
  readonly solver: 'circuit' | 'fullwave';
  readonly name?: string;
  readonly ideal?: string;
  readonly output?: string;
  readonly json?: boolean;
}

const CIRCUIT_ADVICE =
  'This is a sketch: the circuit model can place the band up to 1 % off. Leave out --solver circuit, or use "filtenna optimise", before building.';

function parseStopBand(text: string): StopBandNeed {
  const parts = text.split(':');
  if (parts.length === 2) return { hz: parseFrequency(parts[0]), attenuationDb: parseNumber(parts[1]) };
  throw new UserError(
    'argument.stop-band',
    `"${text}" is not a stop-band need. Give a frequency and dB, as in 2.7G:30.`,
  );
}

function specificationOf(flags: DesignFlags): Specification {
  const asked = {
    name: flags.name,
    centreHz: flags.centre,
    bandwidthHz: flags.bandwidth,
    order: flags.order,
    rippleDb: flags.ripple,
    returnLossDb: flags.returnLoss,
    stopBand: flags.stopBand,
    substrate: substratePreset(flags.substrate),
    laminate: presetNameOf(substratePreset(flags.substrate)),
    limits: { minGapMm: flags.minGap, minLineMm: flags.minLine },
  };
  const { name, order, band } = targetOf(asked);
  const blank: Design = {
    name,
    topology: 'filtenna',
    hairpins: order,
    band,
    substrate: asked.substrate,
    overEtch: 0,
    dimensions: {},
  };
  const { substrate, overEtch, dimensions } = withParameters(blank, flags.set ?? {});
  return validate(specificationSchema, { ...asked, substrate, overEtch, fixed: dimensions }, 'The specification');
}

function asJson(synthesis: Synthesis): object {
  const { target, filter, joint, matched, lumped, readings, gaps, design, solver, returnLossDb, warnings } = synthesis;
  const size = patchSizeFor(target.substrate, target.centreHz);
  const { effectivePermittivity } = patchResonance(target.substrate, size);
  const points = (curve: GapCurve, name: string): object[] =>
    curve.map(({ gapMm, value }) => ({ gapMm, [name]: value }));
  return {
    ...filter,
    order: target.order,
    rippleDb: target.rippleDb,
    fractionalBandwidth: target.fractionalBandwidth,
    lumped,
    joint,
    matched,
    patch: { ...size, effectivePermittivity, q: readings.patch.q },
    solver,
    curves: { k: points(readings.kCurve, 'k'), qe: points(readings.qeCurve, 'qe') },
    reachable: gaps.every((gap) => gap.reached),
    dimensions: design.dimensions,
    returnLossDb,
    ...figureFields(synthesis.radiation, synthesis.yield),
    efficiency: synthesis.efficiency,
    runs: synthesis.fullWaveRuns,
    warnings,
  };
}

const asLines = (synthesis: Synthesis): string[] =>
  synthesisSteps(synthesis).flatMap(({ title, rows }, index) => [
    `${index + 1}. ${title}`,
    ...rows.map(([label, value]) => `   ${label.padEnd(35)}${value}`),
  ]);

export function addDesignCommand(program: Command): void {
  subcommand(
    program,
    'design',
    'synthesise a filtenna from a specification',
    'filtenna design --centre 2.45G --bandwidth 100M --order 3 -o mine.json',
  )
    .requiredOption('--centre <F>', 'centre frequency, from 1 to 6 GHz', parseFrequency)
    .requiredOption('--bandwidth <F>', 'width of the pass band', parseFrequency)
    .option('--order <N>', 'number of hairpins, from 1 to 7 (default: 3, or what --stop-band needs)', parseCount)
    .option('--ripple <DB>', 'pass-band ripple (default: 0.1)', parseNumber)
    .option(
      '--return-loss <DB>',
      'pass-band return loss, in place of the ripple (default: tuned to 13 dB and for yield)',
      parseNumber,
    )
    .option('--stop-band <F:DB>', 'attenuation needed at a frequency, as in 2.7G:30', parseStopBand)
    .option('--substrate <name>', PRESET_NAMES.join(', '), 'RO3003')
    .addOption(setOption())
    .option('--min-gap <mm>', "the fabricator's narrowest gap", parseNumber, DEFAULT_LIMITS.minGapMm)
    .option('--min-line <mm>', "the fabricator's narrowest line", parseNumber, DEFAULT_LIMITS.minLineMm)
    .addOption(
      new Option('--solver <solver>', 'fullwave sizes and tunes in at most 25 runs; circuit is an instant sketch')
        .choices(['circuit', 'fullwave'])
        .default('fullwave'),
    )
    .option('--no-cache', 'solve every run afresh')
    .option('--threads <N>', 'threads for the field solver', parseCount)
    .option('--name <name>', "the design's name")
    .option('--ideal <file>', "also write the filtenna's ideal coupling-matrix response (.s2p or .csv)")
    .option('-o, --output <file>', 'the design file to write')
    .action(async (flags: DesignFlags) => {
      const specification = specificationOf(flags);
      if (flags.output) await checkWritable(flags.output);
      const synthesis = await callBackend('designs.synthesise', { specification, solver: flags.solver }, flags);
      if (flags.output) await writeUserFile(flags.output, writeBoardFile(synthesis.design));
      if (flags.ideal) await saveNetwork(flags.ideal, idealTraces(synthesis).filtenna);
      printResult(flags, asJson(synthesis), [
        ...asLines(synthesis),
        ...(flags.solver === 'circuit' ? [CIRCUIT_ADVICE] : []),
        ...(flags.output ? [`Wrote ${flags.output}`] : []),
      ]);
      printWarnings(synthesis.warnings);
    });
}
