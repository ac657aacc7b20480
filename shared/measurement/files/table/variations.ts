import { splitCells } from './cells.ts';
import type { Column } from './column-roles.ts';
import type { Table } from './find-tables.ts';
import { skipCells } from './scan-row.ts';

/** The rows of one sweep in a table. */
export interface Variation {
  readonly label: string;
  readonly pick: (values: Float64Array) => Float64Array;
  /** The table's row for one of the sweep's. */
  readonly rowOf: (point: number) => number;
}

/** A parametric report stacks its sweeps, so its frequencies repeat. Where they do not, a leading column is only a row label. */
export function splitVariations(table: Table, columns: readonly Column[], hz: Float64Array): Variation[] {
  const whole = [{ label: '', pick: (values: Float64Array) => values, rowOf: (point: number) => point }];
  const variables = [...columns.keys()].filter((index) => columns[index].role === 'variable');
  if (variables.length === 0 || !restarts(hz)) return whole;
  const groups = groupRows(table, variables, hz);
  if (groups.length === 1 || groups.every(({ runs }) => runs.length === 2 && runs[1] - runs[0] === 1)) return whole;

  const varies = variables.map((_, index) =>
    groups.some(({ settings }) => settings[index] !== groups[0].settings[index]),
  );
  return groups.map(({ settings, runs }) => {
    const [first, end] = runs;
    const scattered = runs.length > 2 ? rowsOf(runs) : undefined;
    return {
      label: variables
        .map((column, index) => {
          const name = table.names[column];
          const [, bare = name, unit = ''] = /^(.*?) ?\[(.*)\]$/.exec(name) ?? [];
          return `${bare || 'variable'}=${settings[index]}${unit}`;
        })
        .filter((_, index) => varies[index])
        .join(', '),
      pick: (values) =>
        scattered
          ? new Float64Array(scattered.length).map((_, point) => values[scattered[point]])
          : values.subarray(first, end),
      rowOf: (point) => scattered?.[point] ?? first + point,
    };
  });
}

function restarts(hz: Float64Array): boolean {
  let [last, fell, rose] = [NaN, false, false];
  for (let row = 0; row < hz.length && !(fell && rose); row++) {
    fell ||= hz[row] <= last;
    rose ||= hz[row] >= last;
    if (!Number.isNaN(hz[row])) last = hz[row];
  }
  return fell && rose;
}

interface Group {
  readonly settings: readonly string[];
  /** The first row of each unbroken run, and the row after it. */
  readonly runs: number[];
}

function rowsOf(runs: readonly number[]): Uint32Array {
  const rows: number[] = [];
  for (let run = 0; run < runs.length; run += 2) for (let row = runs[run]; row < runs[run + 1]; row++) rows.push(row);
  return Uint32Array.from(rows);
}

function groupRows({ rows, separator }: Table, variables: readonly number[], hz: Float64Array): Group[] {
  const { bytes } = rows;
  const groups = new Map<string, Group>();
  let group: Group | undefined;
  let [lastStart, lastLength] = [0, -1];
  const sound = Math.max(
    0,
    hz.findIndex((value) => !Number.isNaN(value)),
  );
  for (let row = 0; row < rows.length; row++) {
    // A row without a frequency may hold anything, and stays with its neighbours.
    if (!group || !Number.isNaN(hz[row])) {
      const shown = Math.max(row, sound);
      const start = rows.start(shown);
      const length = skipCells(bytes, start, separator.charCodeAt(0), variables[variables.length - 1] + 1) - start;
      let same = 0;
      while (same < length && bytes[start + same] === bytes[lastStart + same]) same++;
      if (!group || length !== lastLength || same < length) {
        const cells = splitCells(rows.text(shown), separator);
        const settings = variables.map((column) => cells[column] ?? '');
        group = groups.get(settings.join('\n')) ?? { settings, runs: [] };
        groups.set(settings.join('\n'), group);
        [lastStart, lastLength] = [start, length];
      }
    }
    const { runs } = group;
    if (runs[runs.length - 1] === row) runs[runs.length - 1]++;
    else runs.push(row, row + 1);
  }
  return [...groups.values()];
}
