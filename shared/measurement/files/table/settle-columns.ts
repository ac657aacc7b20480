import type { FrequencyUnit } from '../frequency-units.ts';
import { quoted, refusal, type Reading } from '../reading.ts';
import { nameColumns } from './column-names.ts';
import { parseColumnWord, type Column, type Quantity, type ValueColumn } from './column-roles.ts';
import type { Table } from './find-tables.ts';
import { UnclearTable } from './unclear-table.ts';

/** A measured reflection can exceed 1, but not by this much. */
const LARGEST_REFLECTION = 1.5;
/** In any unit but Hz, a sweep that reached this would end above 100 GHz. */
const SURELY_HZ = 1e8;
/** LibreVNA's columns are known to be in Hz, but only once its numbers look so. */
const LIKELY_HZ = 1e5;

/** Each column's role: from the user where given, otherwise from the heading. */
export function chooseColumns(table: Table, reading: Reading): Column[] {
  const named = nameColumns(table.names);
  const given = reading.options.columns?.map(parseColumnWord);
  const fits = given?.length === named.length;
  const columns = fits
    ? given.map((column, index) =>
        column.role === 'frequency' && named[index].role === 'frequency' ? named[index] : column,
      )
    : named;
  const has = (role: Column['role']): boolean => columns.some((column) => column.role === role);

  if (!fits && !has('frequency') && /^\W*(time|distance)\b/i.test(table.names[0])) {
    throw refusal(
      reading,
      'not-a-sweep',
      `its first column is ${quoted(table.names[0])}, not frequency. Export the trace against frequency.`,
    );
  }
  if (has('frequency') && has('value')) {
    if (given && !fits)
      reading.warnings.add(
        `The ${given.length} columns given do not fit its ${named.length}, so its own heading was used.`,
      );
    const unknown = table.names.filter((name, index) => name !== '' && columns[index].role === 'unknown');
    if (unknown.length > 0)
      reading.warnings.add(
        `Columns that were not understood were skipped: ${unknown.slice(0, 5).map(quoted).join(', ')}.`,
      );
    return columns;
  }
  const cause = given
    ? `It has ${named.length} columns, which must include the frequency and a value.`
    : table.names.some(Boolean)
      ? `The heading does not say which column holds ${has('frequency') ? 'which S-parameter, in what form' : 'the frequency'}.`
      : 'It has no heading or option line to say what its columns hold.';
  throw new UnclearTable('columns', cause, table, columns, reading);
}

function spread(values: Float64Array): { least: number; median: number; most: number } {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  return { least: sorted[0], median: sorted[sorted.length >> 1], most: sorted[sorted.length - 1] };
}

/** The unit of a frequency column that states none, or undefined when only the user can say. */
export function settleUnit(
  values: Float64Array,
  libreVna: boolean,
  { options, warnings }: Reading,
): FrequencyUnit | undefined {
  const { most } = spread(values);
  if (libreVna && most >= LIKELY_HZ) return 'Hz';
  if (options.unit || !(most >= SURELY_HZ)) return options.unit;
  warnings.add('The frequency column states no unit. Its numbers make sense only in Hz.');
  return 'Hz';
}

/** What a column's numbers are, where its name is vague or at odds with them; undefined when only the user can say. */
export function settleQuantity(
  { quantity, to, from }: ValueColumn,
  name: string,
  values: Float64Array,
  { warnings, options }: Reading,
): Quantity | undefined {
  if (!['db', 'loss', 'size', 'level', 'libre'].includes(quantity)) return quantity as Quantity;
  const { least, median, most } = spread(values);
  const asDb = (reason: string): Quantity => {
    warnings.add(`${quoted(name)} ${reason}, so it was read as S${to}${from} in dB.`);
    return 'db';
  };
  switch (quantity) {
    case 'loss':
      return median < 0 && !options.columns ? asDb('is negative, although a loss is positive') : 'loss';
    case 'size':
      if (least < 0) return asDb('has negative values');
      return most <= LARGEST_REFLECTION || to !== from || /\bmag\b/i.test(name) ? 'mag' : undefined;
    case 'level':
      return least < -LARGEST_REFLECTION && most < LARGEST_REFLECTION
        ? asDb('states no unit and has values below -1.5')
        : undefined;
    case 'libre':
      return least >= 0 && most <= LARGEST_REFLECTION ? undefined : 'db';
    default:
      if (to === from && least > 0 && median > 1)
        warnings.add(`${quoted(name)} is above 0 dB throughout. If it is return loss, name it so.`);
      return 'db';
  }
}
