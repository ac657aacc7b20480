import { UserError } from '#base/user-error.ts';
import type { Reading } from '../reading.ts';
import { splitCells } from './cells.ts';
import { columnWord, type Column } from './column-roles.ts';
import type { Table } from './find-tables.ts';

const PREVIEW_ROWS = 5;

/** What only the user can say about a table, with enough of the table to decide by. */
export interface TableQuestion {
  /** The reading option that answers it. */
  readonly asks: 'columns' | 'unit' | 'decimal';
  readonly cause: string;
  readonly names: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** What the heading does say, in the words of the `columns` option; empty where it does not. */
  readonly columns: readonly string[];
}

export class UnclearTable extends UserError {
  readonly question: TableQuestion;

  constructor(
    asks: TableQuestion['asks'],
    cause: string,
    table: Table,
    columns: readonly Column[],
    { fileName }: Reading,
  ) {
    const words = columns.map(columnWord);
    super(`sweep-file.unclear-${asks}`, `${fileName}: ${cause} ${remedy(asks, words)}`);
    const rows = Array.from({ length: Math.min(PREVIEW_ROWS, table.rows.length) }, (_, row) =>
      splitCells(table.rows.text(row), table.separator).slice(0, words.length),
    );
    this.question = { asks, cause, names: table.names, rows, columns: words };
  }
}

function remedy(asks: TableQuestion['asks'], words: readonly string[]): string {
  if (asks === 'unit') return 'Give --unit Hz, kHz, MHz or GHz.';
  if (asks === 'decimal') return 'Give --decimal point or --decimal comma.';
  const unused = ['freq', 's11-db', 's11-deg'].filter((word) => !words.includes(word));
  const example = words.slice(0, 12).map((word) => word || (unused.shift() ?? 'skip'));
  return `Give --columns with a word for each of the ${words.length}, such as --columns ${example.join(',')} (others: s11-mag, s11-re, s11-im, s11-vswr, s11-loss, s11-rad, s11-complex, z, zdeg).`;
}
