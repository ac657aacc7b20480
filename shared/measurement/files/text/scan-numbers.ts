import { decimalValue } from './decimal-value.ts';
import type { NumberList } from './numbers.ts';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const BANG = 33;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const UPPER_E = 69;
const LOWER_E = 101;
/** Below this, a whole number has room for one more of its 15 exact digits. */
const HEAD_FULL = 1e14;

const decoder = new TextDecoder();

/** Where the line that `index` is in ends. */
export function endOfLine(bytes: Uint8Array, index: number): number {
  while (index < bytes.length && bytes[index] !== LF && bytes[index] !== CR) index++;
  return index;
}

/** Where the next line starts. A file that was converted twice ends its lines in CR CR LF. */
export function nextLine(bytes: Uint8Array, end: number): number {
  if (bytes[end] !== CR) return end + 1;
  return end + (bytes[end + 1] === LF ? 2 : bytes[end + 1] === CR && bytes[end + 2] === LF ? 3 : 1);
}

/** The number that `scanNumber` last read. Returning it beside an index would make an object for each. */
export const scanned = new Float64Array(1);

/**
 * Reads the number at `start`, whose decimal mark has the code `mark`, and returns where it ends, or -1 if there is none.
 * A large file's time goes here, so it seldom makes a string.
 */
export function scanNumber(bytes: Uint8Array, start: number, mark: number): number {
  const end = bytes.length;
  if (start >= end) return -1;
  let index = start;
  let code = bytes[index];
  const negative = code === MINUS;
  if (negative || code === PLUS) index++;
  const digitsStart = index;
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let pointAt = -1;
  for (; index < end; index++) {
    code = bytes[index];
    if (code < ZERO || code > NINE) {
      if (code !== mark || pointAt >= 0) break;
      pointAt = index;
    } else if (head < HEAD_FULL) head = head * 10 + (code - ZERO);
    else {
      tail = tail * 10 + (code - ZERO);
      tailDigits++;
    }
  }
  if (index - digitsStart <= (pointAt < 0 ? 0 : 1)) return -1;
  let power = pointAt < 0 ? 0 : pointAt + 1 - index;

  if (index + 1 < end && (code === UPPER_E || code === LOWER_E)) {
    const sign = bytes[++index];
    if (sign === MINUS || sign === PLUS) index++;
    const exponentStart = index;
    let exponent = 0;
    for (; index < end; index++) {
      code = bytes[index];
      if (code < ZERO || code > NINE) break;
      exponent = exponent * 10 + (code - ZERO);
    }
    if (index === exponentStart) return -1;
    power += sign === MINUS ? -exponent : exponent;
  }

  const size = decimalValue(head, tail, tailDigits, power);
  scanned[0] = Number.isNaN(size)
    ? Number(decoder.decode(bytes.subarray(start, index)).replace(',', '.'))
    : negative
      ? -size
      : size;
  return index;
}

/**
 * Appends the blank-separated numbers from `start` to the end of the line or a `!` comment, and returns where it stopped.
 * On meeting anything else it appends nothing and returns -1.
 */
export function scanNumbers(bytes: Uint8Array, start: number, into: NumberList): number {
  const [lengthBefore, end] = [into.length, bytes.length];
  let index = start;
  while (index < end) {
    const code = bytes[index];
    if (code === SPACE || code === TAB) {
      index++;
      continue;
    }
    if (code === LF || code === CR || code === BANG) break;
    index = scanNumber(bytes, index, POINT);
    if (index < 0 || (index < end && bytes[index] > BANG)) {
      into.length = lengthBefore;
      return -1;
    }
    into.push(scanned[0]);
  }
  return index;
}
