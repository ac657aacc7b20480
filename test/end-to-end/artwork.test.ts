import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { readBoardFile } from '#board/filtenna/board-file.ts';
import { drawnPcb } from '#board/filtenna/board.ts';
import { shapeBounds } from '#board/geometry/shape.ts';
import { openApp, type App } from '../support/app.ts';
import { clickOnDrawing, dropPaths, pixelOnDrawing } from '../support/drawing.ts';
import { lacks } from '../support/needs.ts';
import { outsidePath, referencePath, scratchFolder } from '../support/paths.ts';

const at = (x: number, y: number) => `X${x * 1e6}Y${y * 1e6}`;
const region = ([x0, y0, x1, y1]: number[]) =>
  `G36*\n${at(x0, y0)}D02*\n${[at(x1, y0), at(x1, y1), at(x0, y1), at(x0, y0)].join('D01*\n')}D01*\nG37*\n`;
const gerber = (body: string) => `%FSLAX46Y46*%\n%MOMM*%\nG01*\n${body}M02*\n`;

/** A line, a gap for a part, a patch with a probe's hole and a shorting via, and a ground pad. The names say nothing. */
const FILES = {
  'one.gbr': gerber(
    [
      [0, 13.5, 15, 16.5],
      [16, 5, 32, 25],
      [8, 17, 11, 20],
    ]
      .map(region)
      .join(''),
  ),
  'two.gbr': gerber(`${region([0, 0, 50, 30])}%LPC*%\n${region([20.5, 13.5, 23.5, 16.5])}`),
  'holes.drl': 'M48\nMETRIC\nT1C1.0\n%\nT1\nX22.0Y15.0\nX28.0Y15.0\nM30\n',
};

// One window and one story: each step starts where the last one ended.
describe.skipIf(lacks('chromium'))('artwork in Chromium', () => {
  let app: App;
  beforeAll(async () => void (app = await openApp({ viewport: { width: 1366, height: 768 } })));
  afterEach(() => expect(app.errors).toEqual([]));
  afterAll(() => app?.close());

  const button = (name: string) => app.page.getByRole('button', { name, exact: true }).filter({ visible: true }).last();
  const field = (label: string) => app.page.getByLabel(label, { exact: true }).filter({ visible: true }).last();
  const shows = (text: string | RegExp) => app.page.getByText(text).filter({ visible: true }).first().waitFor();
  const click = (x: number, y: number) => clickOnDrawing(app.page, x, y);
  const type = async (label: string, text: string) => (await field(label).fill(text), field(label).press('Enter'));
  const settled = () => button('Open on Design').click({ trial: true });

  function written(name: string, content: string | Uint8Array, folder = scratchFolder()) {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }

  async function exported(offer: string) {
    const [download] = await Promise.all([app.page.waitForEvent('download'), button(offer).click()]);
    return readFileSync(await download.path());
  }

  test('a file that is cut off is named, and the bench stays as it was', async () => {
    await button('Options for Virtual analyser').waitFor();
    await dropPaths(app.page, written('cut.gtl', FILES['one.gbr'].slice(0, 90)));
    expect(await app.page.getByRole('dialog').getByRole('alert').textContent()).toMatch(/cut\.gtl, line \d+/);
    await button('Cancel').click();
    await button('Options for Virtual analyser').waitFor();
  });

  test('a dropped folder is shown upright, measured, and has its roles mended', async () => {
    const folder = join(scratchFolder(), 'student');
    mkdirSync(folder);
    for (const [name, text] of Object.entries(FILES)) written(name, text, folder);
    await dropPaths(app.page, folder);
    await app.page.getByRole('img', { name: 'student from above, 50 × 30 mm' }).waitFor();
    await shows(/laminate's height was taken/);
    expect(await app.axe()).toEqual([]);

    const [low, high] = [await pixelOnDrawing(app.page, 0, 0), await pixelOnDrawing(app.page, 50, 30)];
    expect([high[0] > low[0], high[1] < low[1]]).toEqual([true, true]);
    await button('Ruler').click();
    await click(14.9, 15);
    await click(16.1, 15.2);
    await shows('1 mm: 1 in x, 0 in y');
    await shows(/^x 16\.00, y 1[45]\.\d\d mm$/);
    await app.page.keyboard.press('Escape');

    await type('Meant for, from', '4.2G');
    await type('Meant for, to', '4.4G');
    await app.page.getByLabel(/^Role of .*two\.gbr/).selectOption('none');
    await app.page.getByRole('img', { name: '32 × 20 mm' }).waitFor();
    await app.page.getByLabel(/^Role of .*two\.gbr/).selectOption('bottom');
    await app.page.getByRole('img', { name: '50 × 30 mm' }).waitFor();
    await settled();
    expect(await field('Meant for, from').inputValue()).toBe('4200 MHz');
  });

  test('ports of each kind are placed by clicks, and a shorted one stops the simulation', async () => {
    while (await button('Remove port 1').isVisible()) await button('Remove port 1').click();
    await shows('Add a port to simulate it.');
    await button('Probe').click();
    await click(28, 15);
    await shows(/Port 1 at \(28, 15\) is shorted/);
    expect(await button('Simulate on the Bench').isDisabled()).toBe(true);
    await button('Remove port 1').click();

    await button('Line end').click();
    await click(0.5, 15);
    await shows(/Line end on top, 3 mm wide,\s+at 0\.00, 15\.00/);
    await button('Probe').click();
    await click(22.2, 15);
    await button('Two pads').click();
    await click(9.5, 16);
    await click(9.5, 17.5);
    await shows(/Two pads on top/);
    expect(await app.page.getByRole('dialog').getByRole('alert').count()).toBe(0);
  });

  test('a part, the stack-up and a crop reach the Design screen', async () => {
    await button('Add a part').click();
    await click(14.5, 15);
    await click(16.5, 15);
    await app.page.keyboard.type('1.2nH\n');
    await field('Stack-up preset').selectOption('RO4350B, 0.762 mm');
    await app.page.getByText(/laminate's height was taken/).waitFor({ state: 'detached' });

    await button('Crop').click();
    await app.page.mouse.move(...(await pixelOnDrawing(app.page, 40, 30.5)));
    await app.page.mouse.down();
    await app.page.mouse.move(...(await pixelOnDrawing(app.page, -1, -1)), { steps: 3 });
    await app.page.mouse.up();
    await button('Open on Design').click();
    await app.page.getByRole('img', { name: /^student from above, (39\.9|40|40\.1) × 30 mm/ }).waitFor();
    await shows('All met');
  });

  test('an edge becomes a parameter, and the board is saved, opened again, changed and exported', async () => {
    await field('Name of the next stretch').fill('patch');
    await button('Mark an edge').click();
    await click(32, 15);
    await type('Edge moved out (patch)', '1.5');
    await shows('patch = +1.5 mm');
    await shows('17.5 mm long');
    await button('Parameter sweep').click();
    expect(await app.page.getByRole('combobox', { name: /^Parameter/ }).inputValue()).toBe('patch');
    await button('Mesh').click();
    await shows(/^The normal mesh\. Solving should take about \d+ (s|min), on [\d,]+ cells/);
    expect(await app.page.locator('path.mesh').count()).toBe(1);
    await button('Mesh').click();
    expect(await app.axe()).toEqual([]);

    await button('Save design').click();
    await app.page.getByText('saved', { exact: true }).waitFor();
    for (const name of ['patch', 'student']) {
      await button('Open design…').click();
      await button(`Open ${name}`).click();
    }
    await click(15.5, 15);
    await app.page.keyboard.type('0.8pF\n');
    await button('Remove port 3').click();

    const pcb = drawnPcb(readBoardFile(String(await exported('Board file')), 'student.json'));
    expect(pcb).toMatchObject({
      ports: [
        { kind: 'line', x: 0, y: 15, connector: 'edge-sma' },
        { kind: 'probe', x: 22, y: 15 },
      ],
      parts: [{ fitted: { kind: 'C', value: 0.8e-12 } }],
      dielectrics: [{ name: 'RO4350B', height: 0.762, permittivity: 3.66 }],
      band: { startHz: 4.2e9, stopHz: 4.4e9 },
    });
    expect(shapeBounds(pcb.layers[0].copper)).toEqual([0, 5, 33.5, 25]);
    expect(Object.keys(unzipSync(await exported('Gerber zip')))).toContain('student-top-copper.gtl');
  });

  test('a zip of sweeps goes to the archive', async () => {
    await dropPaths(app.page, written('card.zip', zipSync({ 'patch.s1p': readFileSync(referencePath('patch.s1p')) })));
    await shows('Imported 1 sweep.');
  });

  test.skipIf(lacks('boards'))(
    'a real board house zip and its sweep are overlaid by one drop and one click',
    async () => {
      const fab = outsidePath('boards', 'inset-patch', 'fab');
      const zip = zipSync(Object.fromEntries(readdirSync(fab).map((name) => [name, readFileSync(join(fab, name))])));
      await app.page.getByRole('navigation').getByText('Design').click();
      await app.page.getByRole('combobox', { name: 'Mesh' }).filter({ visible: true }).selectOption('draft');

      await dropPaths(app.page, written('fab.zip', zip), outsidePath('boards', 'inset-patch', 'AutoSave1.s1p'));
      await button('Simulate under the sweep').click();
      await shows(/^Full-wave, draft mesh/);
      const row = app.page.getByRole('row', { name: /^Resonance/ });
      const [measuredMhz, simulatedMhz] = (await row.getByRole('cell').allTextContents()).slice(-2).map(parseFloat);
      expect(measuredMhz).toBeCloseTo(2482.4, 0);
      // FR-4 is taken as 4.4, and the board's author fitted 4.25.
      expect(simulatedMhz / measuredMhz).toBeGreaterThan(0.97);
      expect(simulatedMhz / measuredMhz).toBeLessThan(1.005);

      await button("Check the mesh's error").click();
      await shows(/^Against the \w+ mesh/);
      await app.page.getByText('Antenna', { exact: true }).first().click();
      await app.page.getByRole('img', { name: /^Surface current on the board/ }).waitFor();
      await shows('y–z plane directivity');
    },
  );
});
