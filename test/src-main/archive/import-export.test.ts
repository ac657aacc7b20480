import { unzipSync, zipSync } from 'fflate';
import { appendFileSync, mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { addEntry } from '#main/archive/add-entry.ts';
import { moveEntries } from '#main/archive/change-entry.ts';
import { exportZip } from '#main/archive/export-zip.ts';
import { importFiles, importPaths } from '#main/archive/import-sources.ts';
import { listEntries } from '#main/archive/list-entries.ts';
import { readEntry } from '#main/archive/read-entry.ts';
import { scratchFolder } from '../../support/paths.ts';
import { sampleEntry } from '../../support/sample-entry.ts';

const sweepText = (re: number) =>
  `!File created by NanoVNA\r\n# Hz S RI R 50\r\n2400000000 ${re} 0.1\r\n2500000000 0.2 0.1\r\n`;
const importZip = (archive: string, bytes: Uint8Array) => importFiles(archive, [{ name: 'in.zip', bytes }]);

async function exported() {
  const archive = scratchFolder();
  const ids = [await addEntry(archive, sampleEntry()), await addEntry(archive, sampleEntry({ centreHz: 2.5e9 }))];
  return { archive, ids, zip: exportZip(archive, ids).zip };
}

describe('a zip', () => {
  test('carries entries to another archive whole, once', async () => {
    const { archive, ids, zip } = await exported();
    const other = scratchFolder();
    expect(await importZip(other, zip)).toEqual({ added: ids, duplicates: 0, refused: [] });
    expect(readEntry(other, ids[1])).toEqual(readEntry(archive, ids[1]));
    expect(await importZip(other, zip)).toEqual({ added: [], duplicates: 2, refused: [] });
  });

  test('imported twice at once gives each entry once', async () => {
    const { ids, zip } = await exported();
    const other = scratchFolder();
    const reports = await Promise.all([importZip(other, zip), importZip(other, zip)]);
    expect(reports.flatMap(({ added }) => added).sort()).toEqual(ids.sort());
  });

  test('restores a damaged entry beside the damaged one, which an export leaves out', async () => {
    const { archive, ids, zip } = await exported();
    appendFileSync(join(archive, 'entries', ids[0], 'sweep.s1p'), 'x');
    expect(exportZip(archive, ids)).toMatchObject({ exported: 1, damaged: [{ id: ids[0] }] });
    const { added, duplicates } = await importZip(archive, zip);
    expect([added.length, duplicates, ids.includes(added[0])]).toEqual([1, 1, false]);
    expect((await importZip(archive, zip)).added).toEqual([]);
  });

  test('with an altered entry gives up only that one', async () => {
    const { ids, zip } = await exported();
    const altered = zipSync({ ...unzipSync(zip), [`entries/${ids[0]}/sweep.s1p`]: Buffer.from(sweepText(0.5)) });
    expect(await importZip(scratchFolder(), altered)).toMatchObject({
      added: [ids[1]],
      refused: [{ problem: expect.stringMatching(/sweep.s1p does not match/) }],
    });
  });

  test("never has a file written under a member's name", async () => {
    const { ids, zip } = await exported();
    const parent = scratchFolder();
    const archive = join(parent, 'a', 'archive');
    const names = [
      '../out.s1p',
      '..\\..\\out.s1p',
      join(parent, 'out.s1p'),
      `entries/${ids[0]}/../../../out.s1p`,
      `entries/${ids[0]}/run.sh`,
    ];
    const odd = Object.fromEntries(names.map((name, index) => [name, Buffer.from(sweepText(index / 10))]));
    const { added } = await importZip(archive, zipSync({ ...unzipSync(zip), ...odd }));
    expect(added).toHaveLength(6);
    const written = readdirSync(parent, { recursive: true, encoding: 'utf8' });
    expect(written.filter((path) => /out|run/.test(path))).toEqual([]);
  });

  test('that is cut short, or claims to unpack to gigabytes, is refused by name', async () => {
    const zip = Buffer.from(zipSync({ 'a.s1p': Buffer.from(sweepText(0.1)) }, { level: 0 }));
    expect((await importZip(scratchFolder(), zip.subarray(0, 60))).refused[0].problem).toMatch(/in.zip is not a whole/);
    zip.writeUInt32LE(3e9, zip.indexOf('PK\x01\x02') + 24);
    expect((await importZip(scratchFolder(), zip)).refused[0].problem).toMatch(/unpacks to over/);
  });
});

describe('a folder', () => {
  test("gives each sweep once, at the file's time, past broken files and clutter", async () => {
    const [card, archive] = [scratchFolder(), scratchFolder()];
    mkdirSync(join(card, 'day 2'));
    const files = {
      'A.S1P': sweepText(0.1),
      'day 2/b.s1p': sweepText(0.2),
      '._A.S1P': '\0\x05',
      'shot.bmp': 'BM',
      'cut.s1p': '# Hz S RI R 50\n1 0.5',
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(card, name), text);
    utimesSync(join(card, 'A.S1P'), 1.7e9, 1.7e9);
    const report = await importPaths(archive, [card], { tags: ['card'] });
    expect([report.added.length, report.refused.map(({ name }) => name)]).toEqual([2, [join(card, 'cut.s1p')]]);
    expect((await listEntries(archive)).entries[1]).toMatchObject({
      name: 'A.S1P',
      time: '2023-11-14T22:13:20.000Z',
      tags: ['card'],
      kind: 'imported',
    });
    expect(await importPaths(archive, [card])).toMatchObject({ added: [], duplicates: 2 });
  });

  test('that is another archive gives its entries, and not its bin', async () => {
    const { archive, ids } = await exported();
    await moveEntries(archive, [ids[0]], 'bin');
    expect(await importPaths(scratchFolder(), [archive])).toEqual({ added: [ids[1]], duplicates: 0, refused: [] });
  });
});
