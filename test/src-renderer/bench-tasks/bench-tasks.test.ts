import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { writeTouchstone } from '#measurement/files/touchstone/write-touchstone.ts';
import { resonator } from '#test/shared/analysis/matching/loads.ts';
import { PI_BOARD } from '#test/shared/analysis/matching/pi-board.ts';
import { openApp, type App } from '#test/support/app.ts';
import { lacks } from '#test/support/needs.ts';
import { scratchFolder } from '#test/support/paths.ts';

describe.skipIf(lacks('chromium'))('the guided tasks, on the virtual analyser', () => {
  let app: App;
  const press = (name: string) => app.page.getByRole('button', { name, exact: true }).click();
  const shown = (text: string | RegExp) => app.page.getByRole('dialog').getByText(text).first();
  const settled = () => app.page.locator('dialog [aria-busy=false] > section').waitFor();
  const figure = async (name: RegExp) =>
    parseFloat((await app.page.locator('dt', { hasText: name }).locator('+ dd').innerText()).replace('−', '-'));

  beforeAll(async () => {
    app = await openApp();
    await app.page.getByRole('button', { name: 'Options for Virtual analyser' }).waitFor();
    await press('Tasks');
  });
  afterAll(() => app.close());

  test('gain from four distances lies on the simulated curve, and turning the board gives a pattern', async () => {
    await press('Measure gain…');
    for (const metres of [0.8, 1, 1.2, 1.4]) {
      await press('Sweep here');
      await shown(`Virtual, ${metres} m`).waitFor();
    }
    await settled();
    expect(Math.abs((await figure(/^Peak/)) - (await figure(/^Simulated/)))).toBeLessThan(0.4);
    await shown('a surface 0.9 m off the path').waitFor();
    await press('Sweep turned');
    await app.page.getByRole('img', { name: /as the board is turned/ }).waitFor();
    await settled();
    expect(await app.axe()).toEqual([]);
    await press('Save to the archive');
    await shown('Saved to the archive').waitFor();
    await press('Close');
  });

  test('a match is drawn, and goes into the report with the gain', async () => {
    await press('Match this board…');
    await settled();
    await shown('50 Ω port').waitFor();
    await press('Save to the archive');
    await shown('Saved to the archive').waitFor();
    await press('Show on the chart');
    await app.page.getByRole('button', { name: /Options for .*predicted with/ }).waitFor();
    const download = app.page.waitForEvent('download');
    await press('Report…');
    const report = readFileSync(await (await download).path(), 'utf8');
    for (const part of [
      '<h2>Gain',
      '<h2>Matching network',
      'Realised gain (dBi)',
      'This comes from the virtual analyser',
    ])
      expect(report).toContain(part);
  });

  test("two lines give the virtual board's laminate, which one click gives to the design", async () => {
    await press('Measure the laminate…');
    await press('Sweep the short line');
    await shown('Virtual, short line').waitFor();
    await press('Sweep the long line');
    await settled();
    const permittivity = await figure(/^Permittivity/);
    expect(permittivity).toBeGreaterThan(2.995);
    expect(permittivity).toBeLessThan(3.045);
    await press('Save to the archive');
    await shown('Saved to the archive').waitFor();
    await press('Use for model-1-tuned');
    await app.page.getByText(`now has permittivity ${permittivity} `).waitFor();
  });

  test('a match for an imported board uses its pads, and is fitted to them', async () => {
    const folder = scratchFolder();
    const files = {
      'tag.json': writeBoardFile(PI_BOARD),
      'tag.s1p': writeTouchstone(resonator({ ohms: 18, q: 12, centreHz: 2.56e9, delayPs: 113 })),
    };
    for (const [name, text] of Object.entries(files)) {
      writeFileSync(join(folder, name), text);
      const chooser = app.page.waitForEvent('filechooser');
      await press('Open…');
      await (await chooser).setFiles(join(folder, name));
    }
    await app.page.getByRole('button', { name: 'Options for tag.s1p' }).waitFor();
    await press('Match this board…');
    await shown('C1 in shunt, L1 in series, C2 in shunt').waitFor();
    await shown(/These parts meet/).waitFor();
    await press('Fit to tag');
    await app.page.getByText(/"tag" now has C1 .+, L1 .+, C2 /).waitFor();
  });

  test('the archive shows a result again', async () => {
    await app.page.keyboard.press('Control+3');
    await app.page.getByRole('row', { name: /gain/ }).click();
    await app.page.getByRole('region', { name: 'Gain' }).getByText('Peak realised gain').waitFor();
    expect(app.errors).toEqual([]);
  });
});
