#!/usr/bin/env node
import { CommanderError } from 'commander';
import { messageOf } from '#base/user-error.ts';
import { errorCode } from '../../storage/user-files.ts';
import { EXIT_NOT_DONE } from './output.ts';
import { createProgram } from './program.ts';

// A reader that stops early, as `head` does, is no failure of the command.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error;
});

try {
  await createProgram().parseAsync();
} catch (error) {
  // Commander has already printed its own errors, and ends --help and --version this way too.
  if (!(error instanceof CommanderError)) console.error(`filtenna: ${messageOf(error).replace(/\s*\n\s*/g, ' ')}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_NOT_DONE;
}
