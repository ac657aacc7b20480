import { Option, type Command } from 'commander';
import { access, constants } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Measurement } from '#measurement/calibration/measurement.ts';
import { defaultGridOf, type Board } from '#board/filtenna/board.ts';
import { portsInName } from '#measurement/files/touchstone/detect-touchstone.ts';
import { ATTACHMENTS, type Attachment } from '#measurement/instruments/instrument.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import { checkGrid, DEFAULT_GRID, formatBand, parseFrequency } from '#rf/frequency.ts';
import { spanOf } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import { addEntry } from '#main/archive/add-entry.ts';
import { loadCalibration } from '#main/calibration/calibration-files.ts';
import { AllPorts } from '#main/instruments/all-ports.ts';
import { isVirtualPort } from '#main/instruments/virtual/virtual-bench.ts';
import { defaultFolders } from '#main/storage/folders.ts';
import { fileError } from '#main/storage/user-files.ts';
import { DESIGN_HELP, loadBoard, parseCount, parseNumber, setOption, subcommand, type Settings } from '../arguments.ts';
import { solverOptionsOf } from '../call-backend.ts';
import { printResult, printWarnings, withProgress } from '../output.ts';
import { saveNetwork } from '../sweep-files.ts';
import { transcriptOption, withTranscript } from '../transcript-option.ts';
import { simulatedSnapshot } from './archive/snapshot.ts';

interface SweepOptions {
  readonly port?: string;
  readonly start?: number;
  readonly stop?: number;
  readonly points?: number;
  readonly raw?: boolean;
  readonly cal?: string;
  readonly average?: number;
  readonly ifBandwidth?: number;
  readonly power?: number;
  readonly s21?: boolean;
  readonly output?: string;
  readonly archive?: string | true;
  readonly design?: string;
  readonly set?: Settings;
  readonly attach?: Attachment;
  readonly transcript?: string;
  readonly json?: boolean;
}

/** A sweep can take minutes, so find out first whether there is anywhere to put it. */
async function checkDestination({ output, archive, cal, design, transcript }: SweepOptions): Promise<void> {
  if (transcript && [output, cal, design].some((path) => path && resolve(path) === resolve(transcript)))
    throw new UserError('argument.output', `The transcript would overwrite ${transcript}. Give it a file of its own.`);
  if (output === undefined) {
    if (archive) return;
    throw new UserError('argument.output', 'The sweep has nowhere to go. Give -o FILE, or --archive.');
  }
  if ((portsInName(output) ?? 1) > 2)
    throw new UserError(
      'argument.output',
      `A sweep has one or two ports, so it cannot fill ${output}. Name a .s1p or .s2p file.`,
    );
  await access(dirname(output), constants.W_OK).catch((error: unknown) =>
    Promise.reject(fileError('write', output, error)),
  );
}

function planOf(options: SweepOptions, board: Board | undefined): SweepPlan {
  const grid = board ? defaultGridOf(board) : DEFAULT_GRID;
  const { start = grid.startHz, stop = grid.stopHz, points = grid.points, raw, average, power, output = '' } = options;
  const s21 = options.s21 ?? portsInName(output) === 2;
  const plan = { startHz: start, stopHz: stop, points, s21, raw, average, ifBandwidthHz: options.ifBandwidth, power };
  checkGrid(plan);
  return plan;
}

async function onlyAnalyser(ports: AllPorts): Promise<string> {
  const found = (await ports.list()).filter(({ kind }) => kind === 'analyser').map(({ port }) => port);
  if (found.length === 1) return found[0];
  throw new UserError(
    'port.missing',
    found.length === 0
      ? 'No analyser was found on USB. Plug one in, name its port with --port, or try --port virtual.'
      : `Several analysers are plugged in (${found.join(', ')}). Choose one with --port.`,
  );
}

async function sweep(options: SweepOptions, board: Board | undefined): Promise<Measurement> {
  const plan = planOf(options, board);
  const calibration = options.cal === undefined ? undefined : await loadCalibration(options.cal);
  const ports = new AllPorts(solverOptionsOf());
  const port = options.port ?? (await onlyAnalyser(ports));
  if (options.attach && !isVirtualPort(port))
    throw new UserError('argument.attach', '--attach works only on the virtual analyser. Attach the standard by hand.');
  ports.virtualBench.choose({ board, attached: options.attach });
  return withProgress((control) =>
    withTranscript(ports, options, async () => {
      const analyser = await ports.connect(port, control.signal);
      try {
        return await ports.measure(analyser, plan, { calibration }, control);
      } finally {
        await analyser.close();
      }
    }),
  );
}

export function addSweepCommand(program: Command): void {
  subcommand(
    program,
    'sweep',
    'sweep an analyser and save the result',
    'filtenna sweep --port virtual --start 2.2G --stop 2.7G --points 501 -o board.s1p',
  )
    .option(
      '--port <port>',
      'a serial port, virtual[:MODEL] or librevna[[:HOST]:PORT] (default: the one analyser on USB)',
    )
    .option('--start <frequency>', 'first frequency (default: 2.2G, or below the band of --design)', parseFrequency)
    .option('--stop <frequency>', 'last frequency (default: 2.7G, or above the band of --design)', parseFrequency)
    .option('--points <count>', 'any number: long sweeps are taken in segments (default: 501)', parseCount)
    .option('--raw', "bypass the analyser's own calibration")
    .option('--cal <file>', 'correct the sweep with this calibration')
    .option('--average <count>', 'readings averaged at each point', parseCount)
    .option('--if-bandwidth <frequency>', 'IF bandwidth, where the model has one to set', parseFrequency)
    .option('--power <level>', 'drive level 0 to 3, or dBm on a LibreVNA', parseNumber)
    .option('--s21', 'also measure S21, as a .s2p name does')
    .option('-o, --output <file>', 'the file to write: .s1p, .s2p, .ts or .csv')
    .option('--archive [folder]', 'also keep the sweep in the archive')
    .option(
      '--design <design>',
      `the board, to archive with the sweep and for the virtual analyser to copy: ${DESIGN_HELP}`,
    )
    .addOption(setOption())
    .addOption(new Option('--attach <what>', 'what is attached to the virtual analyser').choices(ATTACHMENTS))
    .addOption(transcriptOption())
    .action(async (options: SweepOptions) => {
      await checkDestination(options);
      const { output, archive, design, set } = options;
      const board = design !== undefined || set ? await loadBoard(design ?? 'model-1', set) : undefined;
      const measurement = await sweep(options, board);
      const { network, settings } = measurement;
      const { instrument, calibration, kind, warnings = [] } = network.origin;
      printWarnings(warnings);
      if (output !== undefined) await saveNetwork(output, network);
      const folder = archive === true ? defaultFolders().archive : archive;
      const simulated = folder && board ? await simulatedSnapshot(board, network) : undefined;
      const id = folder && (await addEntry(folder, { measurement, board, simulated }));
      printResult(
        options,
        {
          ...settings,
          ports: network.ports,
          instrument,
          virtual: kind === 'virtual',
          calibration: calibration ?? null,
          warnings,
          output,
          id,
        },
        [
          `Swept ${network.hz.length} points over ${formatBand(spanOf(network))} on the ${instrument}, ${calibration ? `corrected by ${calibration}` : 'uncorrected'}.`,
          ...(output === undefined ? [] : [`Wrote ${output}.`]),
          ...(id ? [`Archived as ${id}.`] : []),
        ],
      );
    });
}
