import { counted, quoted } from '#base/message-words.ts';
import type { UserError } from '#base/user-error.ts';
import { EXPORT_AGAIN, refusal, type Reading } from '../reading.ts';
import { toText } from '../text/decode-text.ts';
import { endOfLine, nextLine } from '../text/scan-numbers.ts';
import {
  findSeparator,
  isComment,
  looksMissing,
  looksNumeric,
  splitCells,
  usedWidth,
  type Separator,
} from './cells.ts';
import { frequencyColumns } from './column-names.ts';
import { findHeading, isRule } from './find-heading.ts';
import { Rows } from './rows.ts';
import { hasNumberAt } from './scan-row.ts';

/** Rows of numbers under one heading. A file may hold several. */
export interface Table {
  /** The titles and comments above it. */
  readonly preamble: readonly string[];
  /** One for each column; empty where there is no heading. */
  readonly names: readonly string[];
  readonly separator: Separator;
  /** The damaged ones too. */
  readonly rows: Rows;
}

const MAX_PREAMBLE_LINES = 2000;
const SEARCHED_LINES = 60;
const MAX_LINE_LENGTH = 1_000_000;

/** A line that is not a row of a table. */
interface TextLine {
  readonly text: string;
  readonly start: number;
  readonly number: number;
  /** It is neither a comment nor a rule, so between rows it is damage. */
  readonly stray: boolean;
  readonly hasNumber: boolean;
  /** It has the look of a damaged row, and not of a title. */
  readonly isRowLike: boolean;
}

export function findTables(bytes: Uint8Array, reading: Reading): Table[] {
  const separator = findSeparator(bytes);
  const separatorCode = separator.charCodeAt(0);
  const tables: Table[] = [];
  let table: Table | undefined;
  let above: TextLine[] = [];
  let frequencyColumn = -1;

  const takeLine = (line: string, start: number, number: number): void => {
    if (/^[\s,;|"]*$/.test(line) || (number === 1 && /^"?sep=/i.test(line))) return;
    const cells = isComment(line) ? [] : splitCells(line, separator);
    const numbers = cells.filter(looksNumeric).length;
    const allNumbers = numbers >= 2 && numbers === cells.filter(Boolean).length;
    const { names, damaged } =
      numbers >= 2 && above.length > 0 ? headingAbove(above, cells, separator) : { damaged: [] };
    const [named = -1] = names ? frequencyColumns(names) : [];

    if (looksNumeric(cells[named] ?? '') || (allNumbers && frequencyColumn < 0 && (!table || names))) {
      checkWidth(names, cells, number, reading);
      const width = Math.max(usedWidth(cells), names?.length ?? 0);
      table = {
        preamble: above.slice(0, above.length - damaged.length).map(({ text }) => text),
        names: Array.from({ length: width }, (_, index) => names?.[index] ?? ''),
        separator,
        rows: new Rows(bytes),
      };
      tables.push(table);
      for (const row of damaged) table.rows.push(row.start, row.number);
      frequencyColumn = named;
    } else if (table && (allNumbers || looksNumeric(cells[Math.max(0, frequencyColumn)] ?? ''))) {
      const strays = above.filter(({ stray }) => stray);
      const title = strays.find(({ isRowLike }) => !isRowLike);
      // Where the frequency starts again after some words, they are the title of something else.
      if (title && startsAgain(table, line)) throw notARow(title, reading);
      for (const row of strays) table.rows.push(row.start, row.number);
    } else {
      const stray = cells.length > 0 && !isRule(line);
      const isRowLike =
        stray && (cells.length > 1 ? numbers > 0 || cells.every((cell) => !cell || looksMissing(cell)) : numbers > 0);
      above.push({ text: line, start, number, stray, hasNumber: numbers > 0, isRowLike });
      if (above.length > MAX_PREAMBLE_LINES) throw noTable(above, reading);
      return;
    }
    table.rows.push(start, number);
    above = [];
  };

  for (let start = 0, number = 1; start < bytes.length; number++) {
    const end = endOfLine(bytes, start);
    if (end - start > MAX_LINE_LENGTH)
      throw refusal(reading, 'no-table', `the line is too long to be a row of a sweep. ${EXPORT_AGAIN}`, number);
    if (table && above.length === 0 && hasNumberAt(bytes, start, separatorCode, Math.max(0, frequencyColumn)))
      table.rows.push(start, number);
    else if (end > start) takeLine(toText(bytes.subarray(start, end)), start, number);
    start = nextLine(bytes, end);
  }

  // Damaged rows at the end count like any others. A summary, such as "Minimum,-20", does not.
  const isLastRow = ({ text, isRowLike }: TextLine): boolean =>
    isRowLike && looksMissing(splitCells(text, separator)[Math.max(0, frequencyColumn)] || '?');
  while (table && above.length > 0 && isLastRow(above[0])) {
    table.rows.push(above[0].start, above[0].number);
    above.shift();
  }

  if (tables.length === 0) throw noTable(above, reading);
  const footer = above.find(({ stray }) => stray);
  if (footer) reading.warnings.add(`The text below the table, from line ${footer.number}, was ignored.`);
  const headed = tables.filter(({ names }) => frequencyColumns(names).length > 0);
  if (headed.length > 0 && headed.length < tables.length)
    reading.warnings.add('Numbers above the heading were skipped.');
  return headed.length > 0 ? headed : tables;
}

/** The names over a first sound row, and the damaged rows between, which must not pass for part of the heading. */
function headingAbove(
  above: readonly TextLine[],
  row: readonly string[],
  separator: Separator,
): { names?: string[]; damaged: TextLine[] } {
  const headingIn = (count: number): string[] | undefined =>
    findHeading(
      above.slice(Math.max(0, count - SEARCHED_LINES), count).map(({ text }) => text),
      row,
      separator,
    );
  const count = above.findLastIndex(({ isRowLike }) => !isRowLike) + 1;
  const names = count < above.length ? headingIn(count) : undefined;
  return names && frequencyColumns(names).length > 0
    ? { names, damaged: above.slice(count) }
    : { names: headingIn(above.length), damaged: [] };
}

/** A row's frequency, well enough to tell which of two is higher. */
export const roughFrequency = ({ names, separator }: Table, row: string): number =>
  parseFloat(splitCells(row, separator)[frequencyColumns(names)[0] ?? 0]?.replace(',', '.'));

function startsAgain(table: Table, row: string): boolean {
  const [first, last] = [0, table.rows.length - 1].map((index) => roughFrequency(table, table.rows.text(index)));
  return last >= first ? roughFrequency(table, row) <= last : roughFrequency(table, row) >= last;
}

const notARow = ({ text, number }: TextLine, reading: Reading): UserError =>
  refusal(reading, 'not-a-number', `${quoted(text)} is not a row of numbers. Correct or delete the line.`, number);

function noTable(lines: readonly TextLine[], reading: Reading): UserError {
  const strays = lines.filter(({ stray }) => stray);
  const first = strays.find(({ hasNumber }) => hasNumber) ?? strays.at(0);
  if (!first) return refusal(reading, 'no-data', `it has no rows of data. ${EXPORT_AGAIN}`);
  return refusal(
    reading,
    'no-table',
    `no table of frequencies and values starts at ${quoted(first.text)} or after it. ${EXPORT_AGAIN}`,
    first.number,
  );
}

/** More numbers than names is what decimal commas look like in a comma-separated file, so it is never read by position. */
function checkWidth(
  names: readonly string[] | undefined,
  cells: readonly string[],
  line: number,
  reading: Reading,
): void {
  if (!names || reading.options.columns || !cells.slice(names.length).some(looksNumeric)) return;
  throw refusal(
    reading,
    'row-length',
    `the row has ${counted(usedWidth(cells), 'value')} under ${counted(names.length, 'heading')}. Name every column, or save it with decimal points.`,
    line,
  );
}
