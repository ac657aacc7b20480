import { dialog } from 'electron';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Entry } from '#archive/entry.ts';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { entryIds, readEntry } from '#main/archive/read-entry.ts';
import { defaultFolders } from '#main/storage/folders.ts';
import { PAGE_ORIGIN } from '../page-protocol.ts';
import { until, type WindowDriver } from './window-driver.ts';

export const ARGUMENT_NAME = 'given-as-argument';
const OPENED_NAME = 'chosen-in-dialog';
const LONG_AGO = new Date('2020-02-03T04:05:06Z');

export interface Stage {
  readonly driver: WindowDriver;
  readonly home: string;
  readonly picturePath: string;
}

/** A one-port file with a dip at 2.45 GHz, which states no time. */
export function writeSweep(folder: string, name: string, depth: number): string {
  const path = join(folder, `${name}.s1p`);
  const rows = [0.9, 0.6, depth, 0.6, 0.9].map((size, index) => `${2350 + 50 * index} ${size} 0\n`);
  writeFileSync(path, `# MHz S MA R 50\n${rows.join('')}`);
  return path;
}

/** The entry that `action` adds to the archive. */
async function archivedBy(action: () => Promise<void>): Promise<Entry> {
  const { archive } = defaultFolders();
  const before = entryIds(archive);
  await action();
  return readEntry(archive, await until(() => entryIds(archive).find((id) => !before.includes(id))));
}

/** Waits until a trace is on the Bench. Its name alone could be that of a progress dialog, or of an error. */
async function traceOpens({ driver, home }: Stage, name: string): Promise<void> {
  const stored = join(home, 'session-traces.json');
  await until(() => existsSync(stored) && readFileSync(stored, 'utf8').includes(name));
  await driver.sees(name);
}

export const WINDOW_STEPS: Record<string, (stage: Stage) => Promise<unknown>> = {
  async 'the window shows by itself'({ driver }) {
    await until(() => driver.window.isVisible());
  },

  async 'the page is isolated, and has its bridge'({ driver }) {
    await driver.sees('Filtenna Bench');
    assert.equal(driver.window.webContents.mainFrame.origin, PAGE_ORIGIN);
    const kinds = await driver.inPage('[typeof filtennaShell, typeof require, typeof process].join()');
    assert.equal(kinds, 'object,undefined,undefined');
  },

  async "the native menu holds the page's commands"({ driver }) {
    for (const label of ['Open…', 'Sweep', 'Shortcuts']) await driver.menuItem(label);
  },

  'a file given as an argument opens': (stage) => traceOpens(stage, ARGUMENT_NAME),

  async 'the menu starts a virtual sweep without a mouse'({ driver }) {
    // A real analyser may be plugged in, and is left alone.
    await driver.inPage(`{
      const picker = document.querySelector('select[aria-label="Analyser"]');
      picker.value = 'virtual';
      picker.dispatchEvent(new Event('change', { bubbles: true }));
    }`);
    const { measurement } = await archivedBy(() => driver.choose('Sweep', { triggeredByAccelerator: true }));
    assert.equal(measurement.network.origin.kind, 'virtual');
  },

  async 'a sweep is exported through the save dialog'({ driver, home }) {
    const filePath = join(home, 'exported.s1p');
    dialog.showSaveDialog = () => Promise.resolve({ canceled: false, filePath });
    await driver.choose('Export sweep as Touchstone…');
    await until(() => existsSync(filePath));
    assert.ok(readSweepFile(readFileSync(filePath), filePath).traces[0].hz.length > 1);
  },

  async 'a file is opened, and saved to the archive'(stage) {
    const { driver, home } = stage;
    dialog.showOpenDialog = () => Promise.resolve({ canceled: false, filePaths: [writeSweep(home, OPENED_NAME, 0.2)] });
    await driver.choose('Remove all traces');
    await driver.choose('Open…');
    await traceOpens(stage, OPENED_NAME);
    const { measurement } = await archivedBy(async () => {
      await driver.choose('Save to the archive');
      await driver.press('Save');
    });
    assert.ok(measurement.network.origin.label.includes(OPENED_NAME));
    await driver.sees('Saved to the archive');
  },

  async 'an imported file keeps its date'({ driver, home }) {
    const path = writeSweep(home, 'imported', 0.3);
    utimesSync(path, LONG_AGO, LONG_AGO);
    dialog.showOpenDialog = () => Promise.resolve({ canceled: false, filePaths: [path] });
    await driver.choose('Archive');
    const { measurement } = await archivedBy(() => driver.press('Import files…'));
    assert.equal(measurement.network.origin.time, LONG_AGO.toISOString());
  },

  async 'the work is there after a reload'({ driver }) {
    const { webContents } = driver.window;
    const loaded = once(webContents, 'did-finish-load');
    webContents.reload();
    await loaded;
    await driver.press('Bench');
    await driver.sees(OPENED_NAME);
  },

  async 'the window is painted'({ driver, picturePath }) {
    const picture = await driver.window.webContents.capturePage();
    writeFileSync(picturePath, picture.toPNG());
    const pixels = picture.toBitmap();
    assert.ok(
      pixels.some((byte, index) => byte !== pixels[index % 4]),
      'The picture is of one colour.',
    );
  },
};
