// The quick way through ordinary rows, on their bytes. Whatever these functions decline is read from its text.
import { scanned, scanNumber } from '../text/scan-numbers.ts';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
export const COMMA = 44;
export const POINT = 46;
const COMMENT_MARKS = [...'!#%/'].map((mark) => mark.charCodeAt(0));

const isEnd = (bytes: Uint8Array, index: number): boolean =>
  index >= bytes.length || bytes[index] === LF || bytes[index] === CR;

const endsCell = (bytes: Uint8Array, index: number, separator: number): boolean =>
  isEnd(bytes, index) || bytes[index] === separator || (separator === SPACE && bytes[index] === TAB);

function skipBlanks(bytes: Uint8Array, index: number, separator: number): number {
  while (index < bytes.length && (bytes[index] === SPACE || (bytes[index] === TAB && separator !== TAB))) index++;
  return index;
}

function endOfCell(bytes: Uint8Array, index: number, separator: number): number {
  for (let isQuoted = false; isQuoted ? !isEnd(bytes, index) : !endsCell(bytes, index, separator); index++)
    if (bytes[index] === QUOTE) isQuoted = !isQuoted;
  return index;
}

/** Where the cell after the first `count` starts, or the end of the line. */
export function skipCells(bytes: Uint8Array, start: number, separator: number, count: number): number {
  let index = skipBlanks(bytes, start, separator);
  for (let cell = 0; cell < count && !isEnd(bytes, index); cell++) {
    index = endOfCell(bytes, index, separator);
    if (!isEnd(bytes, index)) index = skipBlanks(bytes, index + 1, separator);
  }
  return index;
}

/** Reads a cell that is one plain number into `scanned`, and returns where the cell ends, or else -1. */
function scanCell(bytes: Uint8Array, start: number, separator: number, mark: number): number {
  const isQuoted = bytes[start] === QUOTE;
  let index = scanNumber(bytes, isQuoted ? start + 1 : start, isQuoted || mark !== separator ? mark : -1);
  if (index < 0 || (isQuoted && bytes[index++] !== QUOTE)) return -1;
  if (separator !== SPACE) index = skipBlanks(bytes, index, separator);
  return endsCell(bytes, index, separator) ? index : -1;
}

/** Whether a line is surely a row: no comment, and with a number in the given column. */
export function hasNumberAt(bytes: Uint8Array, start: number, separator: number, column: number): boolean {
  const first = skipBlanks(bytes, start, SPACE);
  if (column > 0 && COMMENT_MARKS.includes(bytes[bytes[first] === QUOTE ? first + 1 : first])) return false;
  const cell = skipCells(bytes, start, separator, column);
  return scanCell(bytes, cell, separator, POINT) >= 0 || scanCell(bytes, cell, separator, COMMA) >= 0;
}

/** Fills in `row` of each column that has an array, with NaN for an empty cell. False if the row is not ordinary. */
export function scanRow(
  bytes: Uint8Array,
  start: number,
  separator: number,
  mark: number,
  columns: readonly (Float64Array | undefined)[],
  row: number,
): boolean {
  let index = start;
  for (let column = 0; column < columns.length; column++) {
    const values = columns[column];
    if (column > 0) {
      if (isEnd(bytes, index)) return separator !== SPACE && !columns.slice(column).some(Boolean);
      index++;
    }
    index = skipBlanks(bytes, index, separator);
    if (endsCell(bytes, index, separator)) {
      if (separator === SPACE) return false;
      if (values) values[row] = NaN;
    } else if (values) {
      index = scanCell(bytes, index, separator, mark);
      if (index < 0) return false;
      values[row] = scanned[0];
    } else index = endOfCell(bytes, index, separator);
  }
  while (!isEnd(bytes, index))
    if (bytes[index] !== separator && bytes[index] > SPACE) return false;
    else index++;
  return true;
}
