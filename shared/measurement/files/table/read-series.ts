import { quoted } from '#base/message-words.ts';
import type { Fault } from '../damage.ts';
import { toHz } from '../frequency-units.ts';
import { believableUnit, extent } from '../plausibility.ts';
import type { Reading } from '../reading.ts';
import type { Column, Quantity, ValueColumn } from './column-roles.ts';
import { dialectOf } from './dialects/index.ts';
import type { Table } from './find-tables.ts';
import { describeFault, readCells, type Cells } from './read-cells.ts';
import { chooseColumns, settleQuantity, settleUnit } from './settle-columns.ts';
import { settlePhases } from './settle-phases.ts';
import { UnclearTable } from './unclear-table.ts';
import { splitVariations } from './variations.ts';

export type ReferenceParts = Partial<Record<'mag' | 'deg' | 're' | 'im', Float64Array>>;

/** One real quantity of a table, settled. */
export interface Part extends ValueColumn {
  readonly quantity: Quantity;
  readonly index: number;
  readonly name: string;
  /** NaN marks a cell with no number. */
  readonly values: Float64Array;
  /** What was assumed about it, which the user must hear if it is used. */
  readonly doubts: readonly string[];
}

/** A part against frequency, for one variation of the design. */
export interface Series extends Part {
  readonly hz: Float64Array;
  readonly reference: ReferenceParts;
  /** Whether a point lacks its number through damage, and not through an empty cell. */
  readonly isDamaged: (point: number) => boolean;
  readonly faultAt: (point: number) => Fault;
}

export function readSeries(table: Table, reading: Reading): Series[] {
  const columns = chooseColumns(table, reading);
  const cells = readCells(table, columns, reading);
  const ask = (asks: 'unit' | 'columns', cause: string): never => {
    throw new UnclearTable(asks, cause, table, columns, reading);
  };

  const frequencies = columns.flatMap((column, index) => {
    const own = cells[index];
    if (column.role !== 'frequency' || !own) return [];
    const { values } = own;
    for (let row = 0; row < values.length; row++) {
      if (values[row] < 0 || values[row] === Infinity) {
        values[row] = NaN;
        (own.damaged ??= new Uint8Array(values.length))[row] = 1;
      }
    }
    const unit = own.unit
      ? 'Hz'
      : column.unit
        ? believableUnit(column.unit, values, reading)
        : (settleUnit(extent(values).most, dialectOf(table.names).inHz, reading) ??
          ask('unit', `The frequency column states no unit, and starts at ${values[0]}.`));
    if (unit !== 'Hz') for (let row = 0; row < values.length; row++) values[row] = toHz(values[row], unit);
    return [{ ...own, index }];
  });
  const variations = splitVariations(table, columns, frequencies[0].values).map((variation) => ({
    ...variation,
    grids: frequencies.map(({ values }) => ownCopy(variation.pick(values))),
  }));

  const parts = columns.flatMap((column, index) => {
    const own = cells[index];
    if (column.role !== 'value' || !own) return [];
    const name = table.names[index] || `column ${index + 1}`;
    return (
      partsOf(column, index, name, own, reading) ??
      ask('columns', `${quoted(name)} could be in dB, linear or something else.`)
    );
  });
  return settlePhases(parts, (cause) => ask('columns', cause)).flatMap((part) => {
    // Sweeps pasted side by side each have their own frequency column.
    const grid = Math.max(
      0,
      frequencies.findLastIndex(({ index }) => index < part.index),
    );
    const frequency = frequencies[grid];
    const references = Object.entries(referenceParts(columns, cells, part.to));
    return variations.map(({ label, pick, rowOf, grids }) => ({
      ...part,
      variation: [label, part.variation].filter(Boolean).join(', '),
      hz: grids[grid],
      values: pick(part.values),
      reference: Object.fromEntries(references.map(([name, ohms]) => [name, pick(ohms)])),
      isDamaged: (point: number) =>
        Boolean(frequency.damaged?.[rowOf(point)] || cells[part.index]?.damaged?.[rowOf(point)]),
      faultAt: (point: number) =>
        describeFault(table, columns, rowOf(point), Number.isNaN(grids[grid][point]) ? frequency.index : part.index),
    }));
  });
}

/** A view would drag its whole column along to another thread. */
const ownCopy = (values: Float64Array): Float64Array =>
  values.byteLength < values.buffer.byteLength ? values.slice() : values;

/** None for a column without numbers, two for one of complex numbers, and undefined if only the user can say. */
function partsOf(column: ValueColumn, index: number, name: string, cells: Cells, reading: Reading): Part[] | undefined {
  const { values, imaginary, damaged } = cells;
  // vna/J writes zeros for a transmission that it did not measure.
  const isBlank =
    column.quantity === 'loss' &&
    column.to !== column.from &&
    values.length > 2 &&
    values.every((value) => value === 0);
  if (isBlank || values.every(Number.isNaN)) {
    reading.warnings.add(`${quoted(name)} ${damaged || isBlank ? 'holds no readings, and was skipped' : 'is empty'}.`);
    return [];
  }
  const doubts = column.assumed ? [`${quoted(name)} names no S-parameter. It was read as S11.`] : [];
  const part = { ...column, index, name, values, doubts };
  if (imaginary) {
    const [first, second] = ['z', 'r', 'x'].includes(column.quantity) ? (['r', 'x'] as const) : (['re', 'im'] as const);
    return [
      { ...part, quantity: first },
      { ...part, quantity: second, values: imaginary },
    ];
  }
  const settled = settleQuantity(column, name, cells, reading);
  if (!settled) return undefined;
  const isSecond = ['deg', 'rad', 'im'].includes(settled.quantity);
  return [
    {
      ...part,
      quantity: settled.quantity,
      doubts: [...(isSecond ? [] : doubts), ...(settled.doubt ? [`${quoted(name)} ${settled.doubt}`] : [])],
    },
  ];
}

/** The reference columns of a port, or those of the first port that has any. */
function referenceParts(
  columns: readonly Column[],
  cells: readonly (Cells | undefined)[],
  port: string,
): ReferenceParts {
  const all = columns.flatMap((column, index) => (column.role === 'reference' ? [{ ...column, ...cells[index] }] : []));
  const chosen = all.some((column) => column.port === port) ? port : all[0]?.port;
  const parts: ReferenceParts = {};
  for (const { part, values, imaginary } of all.filter((column) => column.port === chosen))
    Object.assign(parts, imaginary ? { re: values, im: imaginary } : { [part]: values });
  return parts;
}
