import { quoted } from '#base/message-words.ts';
import type { FrequencyUnit } from '../frequency-units.ts';
import { extent, LARGEST_REFLECTION, SURELY_HZ } from '../plausibility.ts';
import { refusal, type Reading } from '../reading.ts';
import { nameColumns } from './column-names.ts';
import { parseColumnWord, type Column, type Quantity, type ValueColumn } from './column-roles.ts';
import type { Table } from './find-tables.ts';
import type { Cells } from './read-cells.ts';
import { UnclearTable } from './unclear-table.ts';

/** Some makers' columns are known to be in Hz, but only once their numbers look so. */
const LIKELY_HZ = 1e5;
/** As large as rounding makes it. */
const PI = 3.15;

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
  const quantities = columns.flatMap((column) => (column.role === 'value' ? [column.quantity] : []));
  if (has('frequency') && quantities.some((quantity) => !quantity.startsWith('z') || quantities.includes('z'))) {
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

/** The unit of a frequency column that states none, or undefined when only the user can say. */
export function settleUnit(
  most: number,
  usuallyHz: boolean | undefined,
  { options, warnings }: Reading,
): FrequencyUnit | undefined {
  if (usuallyHz && most >= LIKELY_HZ) return 'Hz';
  if (options.unit || !(most >= SURELY_HZ)) return options.unit;
  warnings.add('The frequency column states no unit. Its numbers make sense only in Hz.');
  return 'Hz';
}

/** What a column's numbers are, where its name is vague or at odds with them; undefined when only the user can say. */
export function settleQuantity(
  { quantity, to, from, unitless, usuallyDegrees }: ValueColumn,
  name: string,
  { values, unit }: Cells,
  { options }: Reading,
): { quantity: Quantity; doubt?: string } | undefined {
  const { least, most } = extent(values);
  const mostlyBelow = (limit: number): boolean =>
    values.reduce((lead, value) => lead + (value < limit ? 1 : value >= limit ? -1 : 0), 0) > 0;
  const asDb = (reason: string): { quantity: Quantity; doubt: string } => ({
    quantity: 'db',
    doubt: `${reason}, so it was read as S${to}${from} in dB.`,
  });
  switch (quantity) {
    case 'deg':
    case 'zdeg': {
      const radians = quantity === 'deg' ? 'rad' : 'zrad';
      if (!unitless || unit || (least === 0 && most === 0)) return { quantity: unit === 'rad' ? radians : quantity };
      const withinOneTurn = least >= 0 ? most <= 2 * PI : least >= -PI && most <= PI;
      if (usuallyDegrees)
        return withinOneTurn
          ? { quantity, doubt: 'was read as degrees, although it stays so small that it may be in radians.' }
          : { quantity };
      return withinOneTurn
        ? {
            quantity: radians,
            doubt: `states no unit and stays within ${most > PI ? '2π' : '±π'}, so it was read as radians.`,
          }
        : { quantity, doubt: 'states no unit, and was read as degrees.' };
    }
    case 'loss':
      return mostlyBelow(0) && !options.columns ? asDb('is negative, although a loss is positive') : { quantity };
    case 'size':
      if (least < 0) return asDb('has negative values');
      return most <= LARGEST_REFLECTION || to !== from || /\bmag\b/i.test(name) ? { quantity: 'mag' } : undefined;
    case 'level':
      if (unit === 'db') return { quantity: 'db' };
      return least < -LARGEST_REFLECTION && most < LARGEST_REFLECTION
        ? asDb('states no unit and has values below -1.5')
        : undefined;
    case 'libre':
      return least >= 0 && most <= LARGEST_REFLECTION ? undefined : { quantity: 'db' };
    case 'db':
      return to === from && least > 0 && !mostlyBelow(1)
        ? { quantity, doubt: 'is above 0 dB throughout. If it is return loss, name it so.' }
        : { quantity };
    default:
      return { quantity };
  }
}
