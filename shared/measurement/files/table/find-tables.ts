import type { UserError } from '#base/user-error.ts';
import { counted, EXPORT_AGAIN, quoted, refusal, type Reading } from '../reading.ts';
import { numberedLines } from '../text/lines.ts';
import { findSeparator, isComment, looksNumeric, splitCells, usedWidth, type Separator } from './cells.ts';
import { frequencyColumns } from './column-names.ts';
import { findHeading, isRule } from './find-heading.ts';

/** Rows of numbers under one heading. A file may hold several. */
export interface Table {
  /** The titles and comments above it. */
  readonly preamble: readonly string[];
  /** One for each column; empty where there is no heading. */
  readonly names: readonly string[];
  readonly separator: Separator;
  readonly rows: string[];
  /** Each row's line number. */
  readonly lines: number[];
}

const MAX_PREAMBLE_LINES = 2000;
const SEARCHED_LINES = 60;
const MAX_LINE_LENGTH = 1_000_000;

/** A line that is not a row of a table. */
interface TextLine {
  readonly text: string;
  readonly number: number;
  /** It is neither a comment nor a rule, so between rows it is damage. */
  readonly stray: boolean;
  readonly hasNumber: boolean;
}

export function findTables(text: string, reading: Reading): Table[] {
  const separator = findSeparator(text);
  const tables: Table[] = [];
  let above: TextLine[] = [];
  let frequencyColumn = -1;

  for (const [line, number] of numberedLines(text)) {
    if (line.length > MAX_LINE_LENGTH)
      throw refusal(reading, 'no-table', `the line is too long to be a row of a sweep. ${EXPORT_AGAIN}`, number);
    if (/^[\s,;|"]*$/.test(line) || (number === 1 && /^"?sep=/i.test(line))) continue;
    const cells = isComment(line) ? [] : splitCells(line, separator);
    const numbers = cells.filter(looksNumeric).length;
    const allNumbers = numbers >= 2 && numbers === cells.filter(Boolean).length;
    const table = tables.at(-1);
    const headingIn = (lines: readonly TextLine[]): string[] | undefined =>
      findHeading(
        lines.slice(-SEARCHED_LINES).map(({ text }) => text),
        cells,
        separator,
      );

    const names = numbers >= 2 && above.length > 0 ? headingIn(above) : undefined;
    const [named = -1] = names ? frequencyColumns(names) : [];
    if (looksNumeric(cells[named] ?? '') || (allNumbers && frequencyColumn < 0 && (!table || names))) {
      // A damaged first row must not pass for part of the heading.
      const last = above.findLastIndex(({ stray }) => stray);
      if (named >= 0 && above[last]?.hasNumber && headingIn(above.slice(0, last))?.join() === names?.join())
        throw notARow(above[last], reading);
      checkWidth(names, cells, number, reading);
      const width = Math.max(usedWidth(cells), names?.length ?? 0);
      const preamble = above.map(({ text }) => text);
      tables.push({
        preamble,
        names: Array.from({ length: width }, (_, index) => names?.[index] ?? ''),
        separator,
        rows: [line],
        lines: [number],
      });
      frequencyColumn = named;
      above = [];
    } else if (table && (allNumbers || looksNumeric(cells[Math.max(0, frequencyColumn)] ?? ''))) {
      const stray = above.find(({ stray }) => stray);
      if (stray) throw notARow(stray, reading);
      table.rows.push(line);
      table.lines.push(number);
      above = [];
    } else {
      above.push({ text: line, number, stray: cells.length > 0 && !isRule(line), hasNumber: numbers > 0 });
      if (above.length > MAX_PREAMBLE_LINES) throw noTable(above, reading);
    }
  }

  if (tables.length === 0) throw noTable(above, reading);
  const footer = above.find(({ stray }) => stray);
  if (footer) reading.warnings.add(`The text below the table, from line ${footer.number}, was ignored.`);
  const headed = tables.filter(({ names }) => frequencyColumns(names).length > 0);
  if (headed.length > 0 && headed.length < tables.length)
    reading.warnings.add('Numbers above the heading were skipped.');
  return headed.length > 0 ? headed : tables;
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
