const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)([eEdD][+-]?\d+)?$/;
const INFINITE = /^([+-]?)(inf|infinity|∞|1\.#inf0*)$/i;

/** A number with a decimal point, or NaN. `Number` alone would also take an empty cell and `0x10`. */
export function parseDecimal(token: string): number {
  if (PLAIN.test(token)) return Number(token) || Number(token.replace(/d/i, 'e'));
  // Typeset minus signs arrive with text pasted from a document.
  if (/[−–]/.test(token)) return parseDecimal(token.replace(/[−–]/g, '-'));
  const infinite = INFINITE.exec(token);
  return infinite ? Number(`${infinite[1]}Infinity`) : NaN;
}

/** A list of doubles that grows without boxing them. */
export class NumberList {
  private store: Float64Array;
  length = 0;

  constructor(expected = 0) {
    this.store = new Float64Array(Math.ceil(expected) + 64);
  }

  push(value: number): void {
    if (this.length === this.store.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.store);
      this.store = larger;
    }
    this.store[this.length++] = value;
  }

  view(): Float64Array {
    return this.store.subarray(0, this.length);
  }
}
