const LARGEST_EXACT_POWER = 22;
const POWERS_OF_TEN = Float64Array.from({ length: LARGEST_EXACT_POWER + 1 }, (_, power) => Number(`1e${power}`));
const MOST_TAIL_DIGITS = 7;
const SPLITTER = 2 ** 27 + 1;
/** Far more than the error of the correction below, and far less than the correction. */
const DOUBT = 1e-12;

/** What rounding took from `product = a * b` (Dekker, Numer. Math. 18, 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * The double nearest to the digits of `head` (at most 15) followed by those of `tail`, times 10^power.
 * It gives NaN where it cannot be sure, and is otherwise exact.
 */
export function decimalValue(head: number, tail: number, tailDigits: number, power: number): number {
  if (Math.abs(power) > LARGEST_EXACT_POWER) return NaN;
  const scale = POWERS_OF_TEN[Math.abs(power)];
  // Both are exact, so one operation rounds correctly (Clinger, "How to read floating point numbers accurately", 1990).
  if (tailDigits === 0) return power < 0 ? head / scale : head * scale;
  if (power > 0 || tailDigits > MOST_TAIL_DIGITS) return NaN;

  const shift = POWERS_OF_TEN[tailDigits];
  const high = head * shift;
  const low = productError(head, shift, high) + tail;
  const quotient = high / scale;
  const back = quotient * scale;
  const correction = (high - back - productError(quotient, scale, back) + low) / scale;
  const value = quotient + correction * (1 - DOUBT);
  return value === quotient + correction * (1 + DOUBT) ? value : NaN;
}
