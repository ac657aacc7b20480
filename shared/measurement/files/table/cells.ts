import Papa from 'papaparse';
import { parseComplex } from '../text/complex-cell.ts';
import { toText } from '../text/decode-text.ts';
import { numberedLines } from '../text/lines.ts';

/** In order of preference. A space stands for any run of blanks. */
const SEPARATORS = ['\t', ';', '|', ' ', ','] as const;
export type Separator = (typeof SEPARATORS)[number];

const SAMPLED_BYTES = 20_000;
const NUMBER_LIKE =
  /^(?:[-+−–]?[.,]?\d(?:[.,'’]?\d|\s\d{3}(?!\d))*\.?(?:[ed][-+−]?\d+)?\s?(?:[kmgt]?hz|db|deg|°|rad|ohms?|Ω|:1)?|[-+]?(?:inf|infinity|∞))$/i;

/** A spreadsheet's accounting formats write -5 as `(5)` or `5-`. */
export const withLeadingMinus = (cell: string): string => cell.replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2');

/** Whether a cell is a number in some locale. What it is worth depends on the rest of the table. */
export const looksReal = (cell: string): boolean => cell.length < 400 && NUMBER_LIKE.test(withLeadingMinus(cell));

export const looksNumeric = (cell: string): boolean => looksReal(cell) || parseComplex(cell) !== undefined;

/** What programs write in place of a number that they do not have. */
export const looksMissing = (cell: string): boolean => /^([-+]?nan|n\/?a|null|none|\?+|-+|#.+)$/i.test(cell);

/** The blanks within `1 - 2i`, `0.5 / -67`, `(1, 2)`, `1.0, 2.0` and `2.4 GHz`. */
const INNER_BLANKS =
  /(?<=\d) ([-+]) (?=[ij]\*?[\d.]|[\d.]+(?:e[-+]?\d+)?\*?[ij])|(?<=\d|db) ?([/∠<]) ?(?=[-+]?[\d.])|(?<=\([-+\d.edb]{1,40})(,) |(?<=\.\d[\de+-]{0,30})(,)\s(?=[-+]?\d+\.)|(?<=\d) (?=[kmgt]?hz\b)/gi;
/** Not the one within a cell such as `(1,2)`. */
const COMMA_BETWEEN_CELLS = /(?<!(?:^|,) {0,9}\([-+\d.edb ]{1,40}),/i;

/** A spreadsheet's errors, such as #N/A and #DIV/0!, are damaged cells and not comments. */
export const isComment = (line: string): boolean => /^\s*"?(?:[!%]|#(?!N\/A|#{3,}[,;\t]|[A-Z/0]+[!?])|\/\/)/.test(line);

export function splitCells(line: string, separator: Separator): string[] {
  if (separator === ' ')
    return (
      line
        .replace(INNER_BLANKS, '$1$2$3$4')
        .match(/"[^"]*"|\S+/g)
        ?.map((cell) => cell.replaceAll('"', '')) ?? []
    );
  if (!line.includes('"'))
    return line
      .split(separator === ',' && line.includes('(') ? COMMA_BETWEEN_CELLS : separator)
      .map((cell) => cell.trim());
  const tidy = line
    .replace(new RegExp(`(^|[${separator}]) +"`, 'g'), '$1"')
    // FEKO and the PNA close their quotes before the unit, as in "a2/b2,1"(DB), which no CSV reader accepts.
    .replace(new RegExp(`(?<=^|[${separator}])"([^"]*)"( ?[([][^"${separator}]*)(?=[${separator}]|$)`, 'g'), '"$1$2"');
  const [cells = []] = Papa.parse<string[]>(tidy, { delimiter: separator, newline: '\n' }).data;
  // A spreadsheet that expected another separator saves the whole line as one quoted cell.
  const whole = cells.length === 1 && cells[0].length < line.length - 1 && /^"[^"]*(""[^"]*)*"$/.test(tidy);
  return whole ? splitCells(cells[0], separator) : cells.map((cell) => cell.trim());
}

/** How many cells there are, not counting the empty ones that end the line. */
export const usedWidth = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** The separator under which the lines at both ends of the text look most like rows of numbers. */
export function findSeparator(bytes: Uint8Array): Separator {
  const sample =
    bytes.length > 2 * SAMPLED_BYTES
      ? `${toText(bytes.subarray(0, SAMPLED_BYTES))}\n${toText(bytes.subarray(-SAMPLED_BYTES))}`
      : toText(bytes);
  const all = [...numberedLines(sample)].map(([line]) => line).filter((line) => /\d/.test(line) && !isComment(line));
  const lines = all.length > 200 ? [...all.slice(0, 100), ...all.slice(-100)] : all;
  const scores = SEPARATORS.map((separator) =>
    lines.reduce((sum, line) => {
      const cells = splitCells(line, separator).filter(Boolean);
      const numbers = cells.filter(looksNumeric).length;
      return numbers < 2 ? sum : sum + numbers / cells.length;
    }, 0),
  );
  // A title or a line cut by the sampling must not outvote the preference.
  return SEPARATORS[scores.findIndex((score) => score >= 0.9 * Math.max(...scores))];
}
