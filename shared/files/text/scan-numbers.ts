import type { NumberList } from './numbers.ts';

const [TAB, SPACE, BANG, PLUS, MINUS, POINT, ZERO, NINE, UPPER_E, LOWER_E] = [...'\t !+-.09Ee'].map((character) =>
  character.charCodeAt(0),
);
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Appends the blank-separated numbers of the line from `start` to `end`, up to any `!` comment. On meeting anything else
 * it appends nothing and returns false. This loop is where a large file's time goes, so it makes no strings where it can
 * avoid them: one multiplication or division is exact while the digits fit in 53 bits and the power of ten is at most 22
 * (Clinger, "How to read floating point numbers accurately", 1990).
 */
export function scanNumbers(text: string, start: number, end: number, into: NumberList): boolean {
  const lengthBefore = into.length;
  let index = start;
  while (index < end) {
    let code = text.charCodeAt(index);
    if (code === SPACE || code === TAB) {
      index++;
      continue;
    }
    if (code === BANG) break;

    const first = index;
    const negative = code === MINUS;
    if (negative || code === PLUS) index++;
    let mantissa = 0;
    let digits = 0;
    let digitsBeforePoint = -1;
    for (; index < end; index++) {
      code = text.charCodeAt(index);
      if (code >= ZERO && code <= NINE) {
        mantissa = mantissa * 10 + (code - ZERO);
        digits++;
      } else if (code === POINT && digitsBeforePoint < 0) digitsBeforePoint = digits;
      else break;
    }
    let power = digitsBeforePoint < 0 ? 0 : digitsBeforePoint - digits;

    if (index + 1 < end && (code === UPPER_E || code === LOWER_E)) {
      const sign = text.charCodeAt(++index);
      if (sign === MINUS || sign === PLUS) index++;
      const exponentStart = index;
      let exponent = 0;
      for (; index < end; index++) {
        code = text.charCodeAt(index);
        if (code < ZERO || code > NINE) break;
        exponent = exponent * 10 + (code - ZERO);
      }
      if (index === exponentStart) digits = 0;
      power += sign === MINUS ? -exponent : exponent;
    }

    if (digits === 0 || (index < end && code !== SPACE && code !== TAB && code !== BANG)) {
      into.length = lengthBefore;
      return false;
    }
    if (mantissa <= Number.MAX_SAFE_INTEGER && power >= -22 && power <= 22) {
      const size = power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power];
      into.push(negative ? -size : size);
    } else into.push(Number(text.slice(first, index)));
  }
  return true;
}
