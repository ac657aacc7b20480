import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addEntry } from '#main/archive/add-entry.ts';
import { importFiles } from '#main/archive/import-sources.ts';
import { entryIds, readEntry } from '#main/archive/read-entry.ts';
import { homeWith, openApp, type App } from '../../support/app.ts';
import { lacks } from '../../support/needs.ts';
import { scratchFolder } from '../../support/paths.ts';
import { sampleEntry } from '../../support/sample-entry.ts';

describe.skipIf(lacks('chromium'))('the Archive screen in Chromium', () => {
  const home = homeWith('patch', 'none');
  const archive = join(home, 'archive');
  const ids: string[] = [];
  let app: App;

  beforeAll(async () => {
    for (const [day, label, centreHz] of [
      [1, 'Board 1', 2.43e9],
      [2, 'Board 1', 2.45e9],
      [3, '<b>Board 2</b>', 2.6e9],
    ] as const) {
      ids.push(await addEntry(archive, sampleEntry({ label, centreHz, time: `2026-03-0${day}T12:00:00Z` })));
    }
    app = await openApp({ home });
    app.page.setDefaultTimeout(60_000);
    await button('Archive').click();
  });
  afterAll(() => app?.close());

  const button = (name: string) => app.page.getByRole('button', { name, exact: true });
  const sees = (text: string | RegExp) => app.page.getByText(text).first().waitFor();
  const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 60_000 });

  test("searches, shows a board's history and spread, and exports the selection", async () => {
    await sees('<b>Board 2</b>');
    await app.page.getByRole('searchbox').fill('board');
    await app.page.getByRole('combobox', { name: 'Verdict' }).selectOption('pass');
    await sees('2 of 3 sweeps');
    await app.page.locator('[data-row="0"]').check();
    await sees('History of Board 1');
    await app.page.getByLabel('Notes').fill('Trimmed');
    await button('Select all 2 of this board').click();
    await eventually(() => readEntry(archive, ids[1]).notes).toBe('Trimmed');
    await app.page.getByRole('row', { name: /^Resonance, MHz 24(39|40)\.\d 14\.\d/ }).waitFor();
    expect(await app.axe()).toEqual([]);

    const [download] = await Promise.all([app.page.waitForEvent('download'), button('Export zip').click()]);
    const { added } = await importFiles(scratchFolder(), [
      { name: 'a.zip', bytes: readFileSync(await download.path()) },
    ]);
    expect(added.sort()).toEqual(ids.slice(0, 2));
  });

  test('deletes with undo, and overlays on the Bench', async () => {
    await app.page.locator('[data-row="0"]').press('Delete');
    await eventually(() => entryIds(archive, 'bin')).toEqual(ids.slice(0, 2));
    await button('Undo').click();
    await button('Overlay on the Bench').click();
    await button('Calibrate…').waitFor();
    await app.page
      .getByRole('application', { name: /Board 1, 2026-03-0.*Board 1, 2026-03-0/ })
      .first()
      .waitFor();
    expect(entryIds(archive)).toEqual(ids);
  });

  test('saving a trace that is kept already labels it, and adds nothing', async () => {
    await app.page.keyboard.press('Control+s');
    await app.page.getByLabel('Tags').fill('best');
    await app.page.keyboard.press('Enter');
    await eventually(() => readEntry(archive, ids[0]).tags).toEqual(['best']);
    expect(entryIds(archive)).toEqual(ids);
  });

  test('imports a folder past a broken file, and reports damage', async () => {
    const card = scratchFolder();
    writeFileSync(join(card, 'good.s1p'), '# Hz S RI R 50\n2400000000 0.1 0\n2500000000 0.2 0\n');
    writeFileSync(join(card, 'cut.s1p'), '# Hz S RI R 50\n2400000000 0.1');
    await button('Archive').click();
    const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), button('Import folder…').click()]);
    await chooser.setFiles(card);
    await sees('Imported 1 sweep. 1 could not be read.');
    await app.page.keyboard.press('Escape');

    appendFileSync(join(archive, 'entries', ids[2], 'raw.s1p'), '\n');
    await button('Verify').click();
    await sees('raw.s1p does not match its checksum');
    expect(app.errors).toEqual([]);
  });
});
