import { Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { readBoardFile } from '#board/filtenna/board-file.ts';
import { pcbOf, withParameters, type Board } from '#board/filtenna/board.ts';
import { BUILT_IN_BOARDS, builtInBoard } from '#board/filtenna/built-in-designs.ts';
import { doubtsAbout } from '#board/pcb/doubts.ts';
import { parseFrequency, type Band } from '#rf/frequency.ts';
import { UserError } from '#base/user-error.ts';
import { readUserText } from '../../storage/user-files.ts';
import { printWarning, printWarnings } from './output.ts';

export type Settings = Readonly<Record<string, number>>;

/** The analysers begin at 10 kHz, so a band under it was meant in MHz or GHz. */
const LOWEST_BAND_HZ = 1e4;

export const DESIGN_HELP = 'a built-in name, or a design, layout or board file';

/** A subcommand with what every one has: --json, and an example in its help. */
export function subcommand(parent: Command, name: string, description: string, example: string): Command {
  return parent
    .command(name)
    .description(description)
    .option('--json', 'print the result as JSON')
    .addHelpText('after', `\nExample:\n  ${example}`);
}

export function parseNumber(text: string): number {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) && Number.isFinite(Number(text))) return Number(text);
  throw new UserError('argument.number', `"${text}" is not a number. Type it with a decimal point, as in 0.15.`);
}

export function parseCount(text: string): number {
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new UserError('argument.count', `"${text}" is not a count. Give a whole number above zero.`);
}

export function parseBand(text: string): Band {
  const ends = text.split(':');
  const [startHz, stopHz] = ends.length === 2 ? ends.map(parseFrequency) : [];
  if (startHz > 0 && stopHz > startHz && stopHz < LOWEST_BAND_HZ)
    throw new UserError('argument.band', `"${text}" is in Hz. Give each edge its unit, as in 2400M:2483.5M.`);
  if (startHz > 0 && stopHz > startHz) return { startHz, stopHz };
  throw new UserError('argument.band', `"${text}" is not a band. Give its lower and upper edge, as in 2400M:2483.5M.`);
}

export const setOption = (): Option =>
  new Option('--set <NAME=VALUE>', 'change a parameter; lengths in mm (repeatable)').argParser<Settings | undefined>(
    (text, earlier) => {
      const match = /^([^=]+)=(.*)$/.exec(text);
      if (!match)
        throw new UserError('argument.set', `"--set ${text}" has no value. Write it as in --set patchY1=33.4.`);
      return { ...earlier, [match[1].trim()]: parseNumber(match[2]) };
    },
  );

/** The board that a DESIGN argument and its --set options name, checked to be buildable. */
export async function loadBoard(nameOrPath: string, settings: Settings = {}): Promise<Board> {
  const builtIn = builtInBoard(nameOrPath);
  if (!builtIn && !existsSync(nameOrPath)) {
    const names = BUILT_IN_BOARDS.map((design) => design.name).join(', ');
    throw new UserError(
      'design.unknown',
      `"${nameOrPath}" is neither a file nor a built-in design. Check the path, or choose from: ${names}.`,
    );
  }
  const named = builtIn ?? readBoardFile(await readUserText(nameOrPath, 200e6), nameOrPath, printWarning);
  const board = withParameters(named, settings);
  printWarnings(doubtsAbout(pcbOf(board)));
  return board;
}
