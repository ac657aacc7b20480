import { toText } from '../text/decode-text.ts';
import { endOfLine } from '../text/scan-numbers.ts';

/** A table's rows, kept as places in the file's bytes, since a string for each would take several times the file's size. */
export class Rows {
  /** The start and the line number of each. */
  private places = new Uint32Array(64);
  length = 0;

  constructor(readonly bytes: Uint8Array) {}

  push(start: number, line: number): void {
    if (2 * this.length === this.places.length) {
      const larger = new Uint32Array(2 * this.places.length);
      larger.set(this.places);
      this.places = larger;
    }
    this.places[2 * this.length] = start;
    this.places[2 * this.length++ + 1] = line;
  }

  start(row: number): number {
    return this.places[2 * row];
  }

  line(row: number): number {
    return this.places[2 * row + 1];
  }

  text(row: number): string {
    return toText(this.bytes.subarray(this.start(row), endOfLine(this.bytes, this.start(row))));
  }

  /** At most `count` rows, spread over the table. */
  sample(count: number): string[] {
    const taken = Math.min(count, this.length);
    return Array.from({ length: taken }, (_, index) => this.text(Math.floor((index * this.length) / taken)));
  }
}
