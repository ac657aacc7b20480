import type { Command } from 'commander';
import { addAddCommand, addImportCommand } from './archive/add-commands.ts';
import { addExportCommand, addVerifyCommand } from './archive/backup-commands.ts';
import { addListCommand, addShowCommand } from './archive/read-commands.ts';

export function addArchiveCommand(program: Command): void {
  const archive = program
    .command('archive')
    .description('keep sweeps, and find them again')
    .option('--archive <DIR>', "the archive's folder (default: the app's own)")
    .configureHelp({ showGlobalOptions: true })
    .addHelpText('after', '\nExample:\n  filtenna archive add board-3.s1p --label "Board 3" --design model-1');
  for (const add of [
    addAddCommand,
    addImportCommand,
    addListCommand,
    addShowCommand,
    addExportCommand,
    addVerifyCommand,
  ]) {
    add(archive);
  }
}
