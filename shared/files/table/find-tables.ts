import { counted, quoted, refusal, type Reading } from '../reading.ts';
import { numberedLines, withoutCellMarks } from '../text/lines.ts';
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

const MAX_PREAMBLE_LINES = 10_000;
const MAX_LINE_LENGTH = 1_000_000;

export function findTables(text: string, reading: Reading): Table[] {
  const separator = findSeparator(text);
  const tables: Table[] = [];
  let above: string[] = [];
  let stray: readonly [string, number] | undefined;
  let firstText: readonly [string, number] | undefined;
  let frequencyColumn = -1;

  for (const [line, number] of numberedLines(text)) {
    if (line.length > MAX_LINE_LENGTH)
      throw refusal(
        reading,
        'no-table',
        'the line is too long to be a row of a sweep. Export the sweep as Touchstone or CSV.',
        number,
      );
    if (/^[\s,;|"]*$/.test(line) || (number === 1 && /^"?sep=.?/i.test(line))) continue;
    const cells = isComment(line) ? [] : splitCells(line, separator);
    const numbers = cells.filter(looksNumeric).length;
    const allNumbers = numbers >= 2 && numbers === cells.filter(Boolean).length;
    const table = tables.at(-1);

    const names = numbers >= 2 && (above.length > 0 || !table) ? findHeading(above, cells, separator) : undefined;
    const [named = -1] = frequencyColumns(names ?? []);
    const opens =
      looksNumeric(cells[named] ?? '') || (allNumbers && frequencyColumn < 0 && (!table || names !== undefined));
    if (opens) {
      const blank = new Array<string>(Math.max(usedWidth(cells), names?.length ?? 0)).fill('');
      tables.push({
        preamble: above,
        names: blank.map((_, index) => names?.[index] ?? ''),
        separator,
        rows: [line],
        lines: [number],
      });
      checkWidth(names, cells, number, reading);
      frequencyColumn = named;
    } else if (table && (allNumbers || looksNumeric(cells[Math.max(0, frequencyColumn)] ?? ''))) {
      if (stray)
        throw refusal(
          reading,
          'not-a-number',
          `${quoted(stray[0])} is not a row of numbers. Correct or delete the line.`,
          stray[1],
        );
      table.rows.push(line);
      table.lines.push(number);
    } else {
      firstText ??= [line, number];
      if (cells.length > 0 && !isRule(line)) stray ??= [line, number];
      above.push(line);
      if (above.length > MAX_PREAMBLE_LINES) break;
      continue;
    }
    above = [];
    stray = undefined;
  }

  if (tables.length === 0) {
    const [line, number] = stray ?? firstText ?? ['', 1];
    throw refusal(
      reading,
      'no-table',
      `no rows of frequencies and values follow ${quoted(withoutCellMarks(line))}. Export the sweep as Touchstone or CSV.`,
      number,
    );
  }
  if (stray) reading.warnings.add(`The text below the table, from line ${stray[1]}, was ignored.`);
  const headed = tables.filter(({ names }) => frequencyColumns(names).length > 0);
  if (headed.length > 0 && headed.length < tables.length)
    reading.warnings.add('Numbers above the heading were skipped.');
  return headed.length > 0 ? headed : tables;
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
