import { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { productPath } from '../../storage/folders.ts';
import { addAppCommand } from './commands/app.ts';
import { addArchiveCommand } from './commands/archive.ts';
import { addCalibrateCommand } from './commands/calibrate.ts';
import { addCompareCommand } from './commands/compare.ts';
import { addConvertCommand } from './commands/convert.ts';
import { addDesignCommand } from './commands/design.ts';
import { addDevicesCommand } from './commands/devices.ts';
import { addDiagnoseCommand } from './commands/diagnose.ts';
import { addExportCommand } from './commands/export.ts';
import { addExtractCommand } from './commands/extract.ts';
import { addGainCommand } from './commands/gain.ts';
import { addImportCommand } from './commands/import.ts';
import { addInfoCommand } from './commands/info.ts';
import { addLaminateCommands } from './commands/laminate.ts';
import { addMatchCommand } from './commands/match.ts';
import { addOptimiseCommand } from './commands/optimise.ts';
import { addSimulateCommand } from './commands/simulate.ts';
import { addSweepCommand } from './commands/sweep.ts';

const commands = [
  addAppCommand,
  addInfoCommand,
  addConvertCommand,
  addDevicesCommand,
  addSweepCommand,
  addCalibrateCommand,
  addImportCommand,
  addSimulateCommand,
  addCompareCommand,
  addDiagnoseCommand,
  addMatchCommand,
  addGainCommand,
  addLaminateCommands,
  addDesignCommand,
  addExtractCommand,
  addOptimiseCommand,
  addExportCommand,
  addArchiveCommand,
];

export function createProgram(): Command {
  const { version, description } = JSON.parse(readFileSync(productPath('package.json'), 'utf8')) as Record<
    string,
    string
  >;
  const program = new Command('filtenna')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) =>
        write(
          `filtenna: ${text
            .replace(/^error: /, '')
            .trim()
            .replace(/\n/g, ' ')}\n`,
        ),
    });
  for (const add of commands) add(program);
  return program;
}
