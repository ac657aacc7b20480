import { toText } from '../text/decode-text.ts';
import { numberedLines, withoutCellMarks } from '../text/lines.ts';
import { parseOptionLine } from './option-line.ts';

/** Nearly every file shows its kind within the first of these. */
const HEAD_BYTES = [16e3, 2e6];

/** The N of `.sNp`, also as `.yNp` or `.zNp`, and with the `.txt` that an editor adds. */
export function portsInName(fileName: string): number | undefined {
  const match = /\.[syzhg]([1-9]\d*)p(\.txt)?$/i.exec(fileName);
  return match ? Number(match[1]) : undefined;
}

/** Goes by the content, since files get renamed. CST and Rohde & Schwarz tables also start lines with `#`. */
export function isTouchstone(bytes: Uint8Array, fileName: string): boolean {
  for (const length of HEAD_BYTES) {
    const verdict = judgeHead(toText(bytes.subarray(0, length)), length >= bytes.length, fileName);
    if (verdict !== undefined) return verdict;
  }
  return false;
}

function judgeHead(head: string, isWhole: boolean, fileName: string): boolean | undefined {
  const text = isWhole ? head : head.slice(0, head.lastIndexOf('\n') + 1);
  const namedSo = portsInName(fileName) !== undefined || /\.ts$/i.test(fileName);
  let followsHash = false;
  for (const [raw] of numberedLines(text)) {
    const line = withoutCellMarks(raw);
    if (line === '' || line.startsWith('!')) continue;
    if (/^\[\s*(version|number of ports)\s*\]/i.test(line)) return true;
    if (line !== '#' && parseOptionLine(line)) return true;
    if (/^[+-]?[.,]?\d[\d\s.,;eE+-]*(!|$)/.test(line)) return followsHash;
    // A misspelt option line is better reported as such than read as a table's heading.
    followsHash = line === '#' || (namedSo && line.startsWith('#') && !/^#\s*("|--|freq)/i.test(line));
  }
  return isWhole ? followsHash : undefined;
}
