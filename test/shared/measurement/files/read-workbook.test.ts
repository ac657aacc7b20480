import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readAnySweepFile } from '#measurement/files/read-workbook.ts';
import { bytesOf, firstPoint } from './support.ts';

function workbook(sheets: Record<string, (string | number)[][]>) {
  const names = Object.keys(sheets);
  const cell = (value, place) =>
    typeof value === 'number'
      ? `<c r="${place}"><v>${value}</v></c>`
      : `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, column) => cell(value, `${'ABC'[column]}${at + 1}`)).join('')}</row>`;
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => `<Relationship Id="r${at}" Type="${type}/worksheet" Target="worksheets/${at}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/${at}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, bytesOf(xml)])));
}

const sweep = (db) => [['Board 3'], [], ['Frequency\n(GHz)', 'S11, measured (dB)'], [2.401, db], [2.501, -3]];

test('every sheet that holds a sweep is a trace', async () => {
  const file = await readAnySweepFile(
    workbook({ Notes: [['etched twice']], Before: sweep(-20), After: sweep(-40) }),
    'a.xlsx',
  );
  expect(file.traces.map((trace) => [trace.origin.label, trace.hz[0], firstPoint(trace)])).toEqual([
    ['a.xlsx, sheet "Before"', 2.401e9, [[0.1, 0]]],
    ['a.xlsx, sheet "After"', 2.401e9, [[0.01, 0]]],
  ]);
  expect(file.warnings).toEqual([expect.stringContaining('Skipped sheet "Notes"')]);
});

test('a sheet is asked about like any table, and its rows keep their numbers', async () => {
  const bare = workbook({
    One: [
      [2400, -20],
      [2500, -3],
    ],
  });
  await expect(readAnySweepFile(bare, 'a.xlsx')).rejects.toThrow('--columns');
  expect((await readAnySweepFile(bare, 'a.xlsx', { columns: ['freq', 'db'], unit: 'MHz' })).traces[0].hz[0]).toBe(
    2.4e9,
  );
  const { warnings } = await readAnySweepFile(workbook({ One: [...sweep(-20), [2.6, 'lost']] }), 'a.xlsx');
  expect(warnings.join()).toContain('line 6');
});

test('a cut-off workbook and another zip are refused as what they are', async () => {
  await expect(readAnySweepFile(workbook({ One: sweep(-20) }).subarray(0, 300), 'a.xlsx')).rejects.toThrow('damaged');
  await expect(readAnySweepFile(zipSync({ 'a.s1p': bytesOf('1') }), 'a.zip')).rejects.toThrow('zip file');
});
