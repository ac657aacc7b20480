import { groups } from 'd3-array';
import { refusal, type Reading, type SweepFile } from '../reading.ts';
import { readHeader } from '../sweep-header.ts';
import { toText } from '../text/decode-text.ts';
import { withoutCellMarks } from '../text/lines.ts';
import { buildCurves } from './curves.ts';
import { DIALECTS } from './dialects/index.ts';
import { findTables, roughFrequency, type Table } from './find-tables.ts';
import { buildNetworks } from './networks.ts';
import { readSeries } from './read-series.ts';

const HEAD_BYTES = 16e3;

/** CSV and text exports of any maker. Columns are chosen by their names, never by position. */
export function readTable(bytes: Uint8Array, reading: Reading): Omit<SweepFile, 'warnings'> {
  const tables = joinContinued(findTables(tidied(bytes), reading));
  const headers = tables.map(({ preamble }) =>
    readHeader(
      preamble.map((line) => withoutCellMarks(line).replace(/^!/, '')),
      reading,
    ),
  );
  const variations = cstVariations(tables);
  // Each table that we wrote is a trace with its own origin. Other makers spread one network over several tables.
  const traces = groups(tables.keys(), (index) => (headers[index].notMeasured ? index : -1)).flatMap(([, indices]) => {
    const series = indices.flatMap((index) =>
      readSeries(tables[index], reading).map((one) => ({ ...one, variation: variations[index] || one.variation })),
    );
    return buildNetworks(buildCurves(series, reading), headers[indices[0]].origin, reading);
  });
  if (traces.length === 0)
    throw refusal(reading, 'no-data', 'no row has both a frequency and a value. Export the sweep again.');
  return { traces, format: 'table' };
}

function tidied(bytes: Uint8Array): Uint8Array {
  const head = toText(bytes.subarray(0, HEAD_BYTES));
  const layout = DIALECTS.find(({ layout }) => layout?.mark.test(head))?.layout;
  return layout ? new TextEncoder().encode(layout.tidy(toText(bytes).split('\n')).join('\n')) : bytes;
}

/** A heading that merely repeats while the frequency goes on rising is a page break, not a new trace. */
function joinContinued(tables: readonly Table[]): Table[] {
  const joined: Table[] = [];
  for (const table of tables) {
    const [last, { rows }] = [joined.at(-1), table];
    const repeats = last && table.preamble.length === 1 && table.names.join() === last.names.join();
    if (repeats && roughFrequency(table, rows.text(0)) > roughFrequency(last, last.rows.text(last.rows.length - 1))) {
      for (let row = 0; row < rows.length; row++) last.rows.push(rows.start(row), rows.line(row));
    } else joined.push(table);
  }
  return joined;
}

/** CST lists every design parameter above each curve. Those that differ between curves name the variation. */
function cstVariations(tables: readonly Table[]): string[] {
  const settings = tables.map(
    ({ preamble }) =>
      /Parameters = \{([^}]*)\}/i
        .exec(preamble.join('\n'))?.[1]
        .split(';')
        .map((setting) => setting.trim()) ?? [],
  );
  const common = new Set(settings.reduce((kept, own) => kept.filter((setting) => own.includes(setting))));
  return settings.map((own) => own.filter((setting) => !common.has(setting)).join(', '));
}
