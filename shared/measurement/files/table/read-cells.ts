import { counted, quoted } from '#base/message-words.ts';
import type { Fault } from '../damage.ts';
import { findFrequencyUnit, toHz } from '../frequency-units.ts';
import { refusal, type Reading } from '../reading.ts';
import { parseComplex } from '../text/complex-cell.ts';
import { looksNumeric, looksReal, splitCells } from './cells.ts';
import type { Column } from './column-roles.ts';
import type { Table } from './find-tables.ts';
import { DECIMAL_COMMAS, findDecimalMark, parseLocaleNumber, UNIT_SUFFIX } from './locale-numbers.ts';
import { COMMA, POINT, scanRow } from './scan-row.ts';
import { UnclearTable } from './unclear-table.ts';

/** One column of a table. */
export interface Cells {
  /** NaN for a cell that is empty or damaged. */
  readonly values: Float64Array;
  /** Where each cell is a complex number. */
  readonly imaginary?: Float64Array;
  /** 1 for each row whose cell is neither empty nor a number. */
  damaged?: Uint8Array;
  /** The unit that the cells themselves carry, in lower case. Frequencies with one are in Hz now. */
  unit?: string;
}

const SAMPLED_CELLS = 4000;

/** The cells of each column that holds numbers. */
export function readCells(table: Table, columns: readonly Column[], reading: Reading): (Cells | undefined)[] {
  const { rows, separator } = table;
  const sample = rows.sample(Math.ceil(SAMPLED_CELLS / columns.length)).map((row) => splitCells(row, separator));
  const read = columns.map((column, index): Cells | undefined => {
    if (!['frequency', 'value', 'reference'].includes(column.role)) return undefined;
    const isComplex = holdsComplex(
      column,
      sample.map((cells) => cells[index] ?? ''),
    );
    return { values: new Float64Array(rows.length), ...(isComplex && { imaginary: new Float64Array(rows.length) }) };
  });
  const mark = reading.options.decimal ?? findDecimalMark(sample.flat());
  if (mark === 'comma' && sample.some((cells) => cells.some((cell, index) => read[index] && cell.includes(','))))
    reading.warnings.add(DECIMAL_COMMAS);
  // Columns pasted from elsewhere may each have a mark of their own.
  const marks = columns.map((_, index) =>
    mark === 'unknown' ? findDecimalMark(sample.map((cells) => cells[index] ?? '')) : mark,
  );
  const isMixed = mark === 'unknown' && marks.includes('comma');
  const withUnit = columns.map(() => 0);

  const readCell = (cell: string, into: Cells, index: number, row: number): number => {
    const column = columns[index];
    const real = into.imaginary && cell.startsWith('(') ? NaN : parseLocaleNumber(cell, marks[index], reading);
    if (real === undefined)
      throw new UnclearTable(
        'decimal',
        `The comma in ${quoted(cell)} could mark decimals or thousands.`,
        table,
        columns,
        reading,
      );
    if (Number.isNaN(real)) {
      const value = parseComplex(cell, column.role === 'value' && column.quantity === 'db');
      if (value && into.imaginary) into.imaginary[row] = value.im;
      return value && (into.imaginary || value.im === 0) ? value.re : NaN;
    }
    const suffix = UNIT_SUFFIX.exec(cell)?.[1].toLowerCase();
    const unit = column.role === 'frequency' ? findFrequencyUnit(suffix ?? '') : undefined;
    if (unit) withUnit[index]++;
    if (unit || (suffix && column.role !== 'frequency')) into.unit = suffix;
    return unit ? toHz(real, unit) : real;
  };

  const arrays = read.map((cells) => cells?.values);
  const [separatorCode, markCode] = [separator.charCodeAt(0), mark === 'comma' ? COMMA : POINT];
  for (let row = 0; row < rows.length; row++) {
    if (!isMixed && scanRow(rows.bytes, rows.start(row), separatorCode, markCode, arrays, row)) continue;
    const cells = splitCells(rows.text(row), separator);
    const misfit = findMisfit(cells, table, columns);
    if (misfit && row === rows.length - 1 && cells.length < columns.length)
      throw refusal(
        reading,
        'row-length',
        `${misfit}. The file may be cut off: copy or export it again.`,
        rows.line(row),
      );
    read.forEach((into, index) => {
      if (!into) return;
      into.values[row] = misfit || cells[index] === '' ? NaN : readCell(cells[index], into, index, row);
      if (Number.isNaN(into.values[row]) && (misfit || cells[index] !== ''))
        (into.damaged ??= new Uint8Array(rows.length))[row] = 1;
    });
  }

  withUnit.forEach((count, index) => {
    if (count > 0 && count < (arrays[index]?.filter((value) => !Number.isNaN(value)).length ?? 0))
      throw refusal(reading, 'frequency', 'some frequencies have a unit and some have none. Write them all alike.');
  });
  return read;
}

/** Why the cells of a row cannot be trusted to stand under their own names, if they cannot. */
function findMisfit(cells: readonly string[], { separator }: Table, columns: readonly Column[]): string | undefined {
  // With blanks as separators, a missing cell would move the later ones under the wrong names.
  const needed =
    separator === ' ' && columns.at(-1)?.role !== 'unknown'
      ? columns.length
      : columns.findLastIndex(({ role }) => ['frequency', 'value', 'reference'].includes(role)) + 1;
  if (cells.length >= needed && !cells.slice(columns.length).some(looksNumeric)) return undefined;
  return `the row has ${counted(cells.length, 'value')}, but the table has ${counted(columns.length, 'column')}`;
}

/** What is wrong with a cell that gave no usable number. */
export function describeFault(table: Table, columns: readonly Column[], row: number, column: number): Fault {
  const cells = splitCells(table.rows.text(row), table.separator);
  const [cell, name] = [cells[column], quoted(table.names[column] || `column ${column + 1}`)];
  const ofCell = cell
    ? looksNumeric(cell)
      ? `${name} cannot be ${cell}`
      : `${quoted(cell)} is not a number`
    : `${name} is empty`;
  const cause = cells.some(looksNumeric)
    ? (findMisfit(cells, table, columns) ?? ofCell)
    : `${quoted(table.rows.text(row))} is not a row of numbers`;
  return { cause, line: table.rows.line(row) };
}

/** A writer of complex numbers may drop a zero imaginary part, or give one to a quantity that is real. */
function holdsComplex(column: Column, cells: readonly string[]): boolean {
  if (column.role === 'frequency') return false;
  const values = cells
    .map((cell) => (cell.startsWith('(') && looksReal(cell) ? undefined : parseComplex(cell)))
    .filter((value) => value !== undefined);
  if (column.role === 'value' && column.quantity === 'complex') return true;
  const isMost = 2 * values.length > cells.filter(Boolean).length;
  if (column.role === 'value' && (column.quantity === 'level' || column.quantity === 'z'))
    return isMost || values.length > 1;
  return isMost && values.some(({ im }) => im !== 0);
}
