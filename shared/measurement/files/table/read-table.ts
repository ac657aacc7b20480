import { groups } from 'd3-array';
import { refusal, type Reading, type SweepFile } from '../reading.ts';
import { readHeader } from '../sweep-header.ts';
import { withoutCellMarks } from '../text/lines.ts';
import { splitCells } from './cells.ts';
import { frequencyColumns } from './column-names.ts';
import { buildCurves } from './curves.ts';
import { findTables, type Table } from './find-tables.ts';
import { buildNetworks } from './networks.ts';
import { readSeries } from './read-series.ts';

/** CSV and text exports of any maker. Columns are chosen by their names, never by position. */
export function readTable(text: string, reading: Reading): Omit<SweepFile, 'warnings'> {
  if (/^\W*Calibration data for NanoVNA-Saver/i.test(text.slice(0, 200))) {
    throw refusal(reading, 'calibration', 'it is a calibration, not a sweep. Load it as a calibration.');
  }
  if (/^\s*\{\s*"/.test(text.slice(0, 200))) {
    throw refusal(reading, 'json', 'it is JSON, like a design, and not a sweep. Choose a Touchstone or CSV file.');
  }
  const tables = joinContinued(findTables(text, reading));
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

/** A heading that merely repeats while the frequency goes on rising is a page break, not a new trace. */
function joinContinued(tables: readonly Table[]): Table[] {
  const frequencyIn = ({ names, separator }: Table, row: string): number =>
    Number(splitCells(row, separator)[frequencyColumns(names)[0]]?.replace(',', '.'));
  const joined: Table[] = [];
  for (const table of tables) {
    const last = joined.at(-1);
    const repeats = last && table.preamble.length === 1 && table.names.join() === last.names.join();
    if (repeats && frequencyIn(table, table.rows[0]) > frequencyIn(last, last.rows[last.rows.length - 1])) {
      table.rows.forEach((row, index) => {
        last.rows.push(row);
        last.lines.push(table.lines[index]);
      });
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
