import { numberedLines, withoutCellMarks } from '../text/lines.ts';
import { parseOptionLine } from './option-line.ts';

const HEADER_LINES = 20_000;

/** The N of `.sNp`, also as `.yNp` or `.zNp`, and with the `.txt` that an editor adds. */
export function portsInName(fileName: string): number | undefined {
  const match = /\.[syzhg]([1-9]\d*)p(\.txt)?$/i.exec(fileName);
  return match ? Number(match[1]) : undefined;
}

/** Goes by the content, since files get renamed. CST and Rohde & Schwarz tables also start lines with `#`. */
export function isTouchstone(text: string, fileName: string): boolean {
  const namedSo = portsInName(fileName) !== undefined || /\.ts$/i.test(fileName);
  let followsHash = false;
  for (const [raw, number] of numberedLines(text)) {
    if (number > HEADER_LINES) break;
    const line = withoutCellMarks(raw);
    if (line === '' || line.startsWith('!')) continue;
    if (/^\[\s*(version|number of ports)\s*\]/i.test(line)) return true;
    if (line !== '#' && parseOptionLine(line)) return true;
    if (/^[+-]?[.,]?\d[\d\s.,;eE+-]*(!|$)/.test(line)) return followsHash;
    // A misspelt option line is better reported as such than read as a table's heading.
    followsHash = line === '#' || (namedSo && line.startsWith('#') && !/^#\s*("|--|freq)/i.test(line));
  }
  return followsHash;
}
