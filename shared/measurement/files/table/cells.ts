import Papa from 'papaparse';
import { numberedLines } from '../text/lines.ts';

/** In order of preference. A space stands for any run of blanks. */
const SEPARATORS = ['\t', ';', '|', ' ', ','] as const;
export type Separator = (typeof SEPARATORS)[number];

const SAMPLED_CHARACTERS = 20_000;
const NUMBER_LIKE =
  /^(?:[-+−–]?[.,]?\d(?:[.,'’]?\d|\s\d{3}(?!\d))*\.?(?:[ed][-+−]?\d+)?\s?(?:[kmgt]?hz|db|deg|°)?|[-+]?(?:inf|infinity|∞))$/i;

/** Whether a cell is a number in some locale. What it is worth depends on the rest of the table. */
export const looksNumeric = (cell: string): boolean => cell.length < 400 && NUMBER_LIKE.test(cell);

/** A spreadsheet's errors, such as #N/A and #DIV/0!, are damaged cells and not comments. */
export const isComment = (line: string): boolean => /^\s*"?(?:[!%]|#(?!N\/A|#{3,}[,;\t]|[A-Z/0]+[!?])|\/\/)/.test(line);

export function splitCells(line: string, separator: Separator): string[] {
  if (separator === ' ') return line.match(/"[^"]*"|\S+/g)?.map((cell) => cell.replaceAll('"', '')) ?? [];
  if (!line.includes('"')) return line.split(separator).map((cell) => cell.trim());
  const tidy = line.replace(new RegExp(`(^|[${separator}]) +"`, 'g'), '$1"');
  const [cells = []] = Papa.parse<string[]>(tidy, { delimiter: separator, newline: '\n' }).data;
  // A spreadsheet that expected another separator saves the whole line as one quoted cell.
  const whole = cells.length === 1 && cells[0].length < line.length - 1 && /^"[^"]*(""[^"]*)*"$/.test(tidy);
  return whole ? splitCells(cells[0], separator) : cells.map((cell) => cell.trim());
}

/** How many cells there are, not counting the empty ones that end the line. */
export const usedWidth = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** The separator under which the lines at both ends of the text look most like rows of numbers. */
export function findSeparator(text: string): Separator {
  const sample =
    text.length > 2 * SAMPLED_CHARACTERS
      ? `${text.slice(0, SAMPLED_CHARACTERS)}\n${text.slice(-SAMPLED_CHARACTERS)}`
      : text;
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
