// An archive of 10,000 entries: listing it, and in Chromium opening its screen and searching as one types.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addEntry, entryFiles } from '#main/archive/add-entry.ts';
import { glanceAtEntries, listEntries } from '#main/archive/list-entries.ts';
import { foldersUnder } from '#main/storage/folders.ts';
import { openApp } from '../support/app.ts';
import { findProgram } from '../support/needs.ts';
import { sampleEntry } from '../support/sample-entry.ts';

const ENTRIES = 10_000;
const report = (what: string, ms: number) => console.log(`  ${what.padEnd(58)}${ms.toFixed(0).padStart(6)} ms`);

async function time(what: string, work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  report(what, performance.now() - start);
}

/** Unsynced, and without raw data or calibration: a listing never reads those. */
function fill(archive: string) {
  for (let index = 1; index < ENTRIES; index++) {
    const { measurement } = sampleEntry({
      centreHz: 2.4e9 + 1e6 * ((index * 37) % 90),
      time: new Date(1.7e12 + index * 6e6).toISOString(),
    });
    const { id, files } = entryFiles({
      measurement: { network: measurement.network },
      label: `Board ${index % 1500}`,
      tags: [`batch ${index % 40}`],
      notes: index % 7 === 0 ? 'Trimmed the second hairpin with a knife' : '',
    });
    mkdirSync(join(archive, 'entries', id), { recursive: true });
    for (const [name, content] of Object.entries(files)) writeFileSync(join(archive, 'entries', id, name), content);
  }
}

async function inChromium(home: string) {
  const { page, close } = await openApp({ home });
  try {
    // The first start's own sweep and simulation would share the processor.
    await page.getByText("The instrument's own.").waitFor({ timeout: 120_000 });
    await page.waitForTimeout(3000);
    // Timed inside the page, so that the test driver's own work is not counted.
    const openMs = await page.evaluate<number>(`(async () => {
      const start = performance.now();
      [...document.querySelectorAll('nav button')].find((tab) => tab.textContent.includes('Archive')).click();
      do await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
      while (!document.querySelector('[data-row="0"]') && performance.now() - start < 60000);
      return performance.now() - start;
    })()`);
    report('click to first rows on the screen (goal: 1000 ms)', openMs);
    const keystrokesMs = await page.evaluate<number[]>(`(async () => {
      const box = document.querySelector('input[type=search]');
      const times = [];
      for (const letter of 'board 12 knife') {
        const start = performance.now();
        box.value += letter;
        box.dispatchEvent(new Event('input', { bubbles: true }));
        await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
        times.push(performance.now() - start);
      }
      return times;
    })()`);
    keystrokesMs.sort((a, b) => a - b);
    report('keystroke to drawn result, median', keystrokesMs[keystrokesMs.length >> 1]);
    report('keystroke to drawn result, slowest', keystrokesMs.at(-1)!);
  } finally {
    await close();
  }
}

const home = mkdtempSync(join(tmpdir(), 'filtenna-bench-'));
try {
  const { archive } = foldersUnder(home);
  fill(archive);
  await time('add one entry, synced', () => addEntry(archive, sampleEntry()));
  await time(`list ${ENTRIES} entries, rebuilding the index`, () => listEntries(archive));
  await time(`list ${ENTRIES} entries`, () => listEntries(archive));
  await time('glance at them, as the screen does first', async () => glanceAtEntries(archive, 'entries'));
  if (findProgram('chromium')) await inChromium(home);
} finally {
  rmSync(home, { recursive: true, force: true });
}
