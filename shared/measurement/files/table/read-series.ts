import { group } from 'd3-array';
import { toHz } from '../frequency-units.ts';
import { quoted, refusal, type Reading } from '../reading.ts';
import { isLibreVna } from './column-names.ts';
import type { Column, Quantity } from './column-roles.ts';
import type { Table } from './find-tables.ts';
import { readCells } from './read-cells.ts';
import { chooseColumns, settleQuantity, settleUnit } from './settle-columns.ts';
import { UnclearTable } from './unclear-table.ts';

export type ReferenceParts = Partial<Record<'mag' | 'deg' | 're' | 'im', Float64Array>>;

/** One column's numbers against frequency, for one variation of the design. */
export interface Series {
  readonly name: string;
  readonly to: string;
  readonly from: string;
  readonly quantity: Quantity;
  readonly curve: string;
  readonly variation: string;
  readonly hz: Float64Array;
  /** NaN marks an empty cell. */
  readonly values: Float64Array;
  readonly lines: Float64Array;
  readonly reference: ReferenceParts;
}

export function readSeries(table: Table, reading: Reading): Series[] {
  const columns = chooseColumns(table, reading);
  const { numbers, inHz, variables } = readCells(table, columns, reading);
  const nameOf = (index: number): string => table.names[index] || `column ${index + 1}`;

  const frequencies = columns.map((column, index) => {
    const values = numbers[index];
    if (column.role !== 'frequency' || !values) return undefined;
    const unit = inHz.has(index) ? 'Hz' : (column.unit ?? settleUnit(values, isLibreVna(table.names), reading));
    if (!unit)
      throw new UnclearTable(
        'unit',
        `The frequency column states no unit, and starts at ${values[0]}.`,
        table,
        columns,
        reading,
      );
    const hz = values.map((value) => toHz(value, unit));
    const bad = hz.findIndex((value) => value < 0 || value === Infinity);
    if (bad >= 0)
      throw refusal(
        reading,
        'frequency',
        'the frequency is negative or infinite. Correct or delete the line.',
        table.lines[bad],
      );
    return hz;
  });
  const firstHz = frequencies.find(Boolean) ?? new Float64Array();
  const variations = splitVariations(table, columns, variables, firstHz);
  const lines = Float64Array.from(table.lines);

  return columns.flatMap((column, index) => {
    const values = numbers[index];
    if (column.role !== 'value' || !values) return [];
    const name = nameOf(index);
    if (values.every(Number.isNaN)) {
      reading.warnings.add(`${quoted(name)} is empty.`);
      return [];
    }
    const quantity = settleQuantity(column, name, values, reading);
    if (!quantity)
      throw new UnclearTable(
        'columns',
        `${quoted(name)} could be in dB, linear or something else.`,
        table,
        columns,
        reading,
      );
    if (column.assumed && !['deg', 'rad', 'im'].includes(quantity))
      reading.warnings.add(`${quoted(name)} names no S-parameter. It was read as S11.`);
    // Sweeps pasted side by side each have their own frequency column.
    const hz = frequencies.slice(0, index).findLast(Boolean) ?? firstHz;
    const references = referenceParts(columns, numbers, column.to);
    return variations.map(({ label, pick }) => ({
      ...column,
      name,
      quantity,
      variation: [label, column.variation].filter(Boolean).join(', '),
      hz: pick(hz),
      values: pick(values),
      lines: pick(lines),
      reference: Object.fromEntries(Object.entries(references).map(([part, ohms]) => [part, pick(ohms)])),
    }));
  });
}

/** The reference columns of a port, or those of the first port that has any. */
function referenceParts(
  columns: readonly Column[],
  numbers: readonly (Float64Array | undefined)[],
  port: string,
): ReferenceParts {
  const all = columns.flatMap((column, index) =>
    column.role === 'reference' ? [{ ...column, values: numbers[index] }] : [],
  );
  const chosen = all.some((column) => column.port === port) ? port : all[0]?.port;
  return Object.fromEntries(all.filter((column) => column.port === chosen).map(({ part, values }) => [part, values]));
}

interface Variation {
  readonly label: string;
  readonly pick: (values: Float64Array) => Float64Array;
}

/** A parametric report stacks its sweeps, so its frequencies repeat. Where they do not, a leading column is only a row label. */
function splitVariations(
  { names }: Table,
  columns: readonly Column[],
  variables: readonly (readonly string[])[],
  hz: Float64Array,
): Variation[] {
  const whole = [{ label: '', pick: (values: Float64Array) => values }];
  if (variables.length === 0) return whole;
  const groups = [...group(variables.keys(), (row) => variables[row].join('\n')).values()];
  const restarts =
    hz.some((value, row) => row > 0 && value <= hz[row - 1]) &&
    hz.some((value, row) => row > 0 && value >= hz[row - 1]);
  if (groups.length === 1 || groups.length === hz.length || !restarts) return whole;

  const variableNames = names.filter((_, index) => columns[index].role === 'variable');
  const varies = variableNames.map((_, index) => groups.some(([row]) => variables[row][index] !== variables[0][index]));
  return groups.map((rows) => ({
    label: variableNames
      .map((name, index) => {
        const [, bare = name, unit = ''] = /^(.*?) ?\[(.*)\]$/.exec(name) ?? [];
        return `${bare || 'variable'}=${variables[rows[0]][index]}${unit}`;
      })
      .filter((_, index) => varies[index])
      .join(', '),
    pick: (values) => Float64Array.from(rows, (row) => values[row]),
  }));
}
