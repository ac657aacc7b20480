import { etchFrom, heightFromThickness, KNOWABLE, knownSchema, type Known } from '#analysis/diagnosis/known.ts';
import type { Board } from '#board/filtenna/board.ts';
import { UserError } from '#base/user-error.ts';
import { validate } from '#base/versioned-json.ts';
import { parseNumber } from '../arguments.ts';

export const KNOWN_HELP = `something that you measured (repeatable): thickness=MM over copper and mask, width=DRAWN:MEASURED, gap=DRAWN:MEASURED, or one of ${KNOWABLE.join(', ')}`;

function readingOf(text: string, board: Board): [string, { value: number }] {
  const [, name, first, second] = /^(\w+)=([^:]+)(?::([^:]+))?$/.exec(text) ?? [];
  if ((name === 'width' || name === 'gap') && second)
    return ['overEtch', { value: etchFrom(name, parseNumber(first), parseNumber(second)) }];
  if (name === 'thickness' && !second) return ['height', { value: heightFromThickness(board, parseNumber(first)) }];
  if (KNOWABLE.some((one) => one === name) && !second) return [name, { value: parseNumber(first) }];
  throw new UserError(
    'argument.known',
    `"--known ${text}" is not a measurement. Write it as in thickness=1.62, width=3.05:2.98 (drawn, then measured), gap=0.2:0.24 or permittivity=4.38.`,
  );
}

export const knownFrom = (texts: readonly string[], board: Board): Known =>
  validate(knownSchema, Object.fromEntries(texts.map((text) => readingOf(text, board))), '--known');
