import { findFrequencyUnit, toHz } from '../frequency-units.ts';
import { counted, quoted, refusal, type Reading } from '../reading.ts';
import { parseDecimal } from '../text/numbers.ts';
import { looksNumeric, splitCells } from './cells.ts';
import type { Column } from './column-roles.ts';
import type { Table } from './find-tables.ts';
import { UnclearTable } from './unclear-table.ts';

export interface Cells {
  /** For each column that is read, its numbers, with NaN for an empty cell. */
  readonly numbers: readonly (Float64Array | undefined)[];
  /** The frequency columns whose cells carry their own unit, and are therefore in Hz now. */
  readonly inHz: ReadonlySet<number>;
  /** For each row, the cells of its variable columns. */
  readonly variables: readonly (readonly string[])[];
}

const SUFFIX = /\s?([kmgt]?hz|db|deg|°)$/i;
/** `2,450` and `2.450`: a fraction to some people and thousands to others. */
const EITHER = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;
const WITH_POINT = /^[-+−–]?(\d*|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?([ed][-+−]?\d+)?$/i;
const WITH_COMMA = /^[-+−–]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?([ed][-+−]?\d+)?$/i;

const digitsOf = (cell: string): string => cell.replace(SUFFIX, '').replace(/[\s'’]/g, '');

export function readCells(table: Table, columns: readonly Column[], reading: Reading): Cells {
  const { rows, lines, separator } = table;
  const numbers = columns.map(({ role }) =>
    ['frequency', 'value', 'reference'].includes(role) ? new Float64Array(rows.length) : undefined,
  );
  const needed = numbers.findLastIndex(Boolean) + 1;
  const variableColumns = [...columns.keys()].filter((index) => columns[index].role === 'variable');
  const variables: string[][] = [];
  const withUnit = columns.map(() => 0);
  let mark: 'point' | 'comma' | 'unknown' | undefined = reading.options.decimal;

  const parse = (cell: string): number => {
    const plain = parseDecimal(cell);
    if (!Number.isNaN(plain) && (cell.length > 8 || !EITHER.test(cell))) return plain;
    if (!looksNumeric(cell)) return NaN;
    const digits = digitsOf(cell);
    let comma = !WITH_POINT.test(digits);
    if (EITHER.test(digits)) {
      mark ??= findDecimalMark(table);
      if (mark === 'unknown' && digits.includes(','))
        throw new UnclearTable(
          'decimal',
          `The comma in ${quoted(cell)} could mark decimals or thousands.`,
          table,
          columns,
          reading,
        );
      comma = mark === 'comma';
    } else if (comma && !WITH_COMMA.test(digits)) return NaN;
    if (comma && digits.includes(',')) reading.warnings.add('Commas were read as decimal points.');
    if (digits.includes(comma ? '.' : ','))
      reading.warnings.add(`${comma ? 'Points' : 'Commas'} in numbers were read as thousands separators.`);
    return parseDecimal(comma ? digits.replaceAll('.', '').replace(',', '.') : digits.replaceAll(',', ''));
  };

  rows.forEach((row, index) => {
    const cells = splitCells(row, separator);
    // With blanks as separators, a missing cell would move the later ones under the wrong names.
    const tooFew = cells.length < (separator === ' ' && columns.at(-1)?.role !== 'unknown' ? columns.length : needed);
    if (tooFew || cells.slice(columns.length).some(looksNumeric)) {
      const remedy =
        tooFew && index === rows.length - 1
          ? 'The file may be cut off: copy or export it again.'
          : 'Correct or delete the line.';
      throw refusal(
        reading,
        'row-length',
        `the row has ${counted(cells.length, 'value')}, but the table has ${counted(columns.length, 'column')}. ${remedy}`,
        lines[index],
      );
    }
    numbers.forEach((values, column) => {
      if (!values) return;
      const cell = cells[column];
      values[index] = cell === '' ? NaN : parse(cell);
      if (cell !== '' && Number.isNaN(values[index]))
        throw refusal(
          reading,
          'not-a-number',
          `${quoted(cell)} is not a number. Correct or delete the line.`,
          lines[index],
        );
      const unit =
        columns[column].role === 'frequency' && /z$/i.test(cell)
          ? findFrequencyUnit(SUFFIX.exec(cell)?.[1] ?? '')
          : undefined;
      if (unit) values[index] = toHz(values[index], unit);
      if (unit) withUnit[column]++;
    });
    if (variableColumns.length > 0) variables.push(variableColumns.map((column) => cells[column] ?? ''));
  });

  const inHz = new Set([...withUnit.keys()].filter((column) => withUnit[column] > 0));
  for (const column of inHz) {
    if (withUnit[column] < (numbers[column]?.filter((value) => !Number.isNaN(value)).length ?? 0)) {
      throw refusal(reading, 'frequency', 'some frequencies have a unit and some have none. Write them all alike.');
    }
  }
  return { numbers, inHz, variables };
}

/** The mark that the table's clear numbers use, such as `-10,25` or `0.5`. */
function findDecimalMark({ rows, separator }: Table): 'point' | 'comma' | 'unknown' {
  const seen = new Set<'point' | 'comma'>();
  for (const row of rows) {
    for (const cell of splitCells(row, separator)) {
      const digits = digitsOf(cell);
      if (!/[.,]/.test(digits) || EITHER.test(digits) || !looksNumeric(cell)) continue;
      if (WITH_POINT.test(digits)) seen.add('point');
      else if (WITH_COMMA.test(digits)) seen.add('comma');
    }
  }
  return seen.size === 1 ? [...seen][0] : 'unknown';
}
