import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { SIMULATED_STYLE, traceStyle } from '#figures/chart/palette.ts';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { layoutOf, withParameters } from '#board/filtenna/board.ts';
import { builtInDesign } from '#board/filtenna/built-in-designs.ts';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { openApp, type App } from '../support/app.ts';
import { lacks } from '../support/needs.ts';
import { outsidePath, referencePath } from '../support/paths.ts';

const PATIENT = { timeout: 60_000, interval: 50 };

// One window and one story: each step starts where the last one ended.
describe.skipIf(lacks('chromium'))('the Bench in Chromium', () => {
  let app: App;
  beforeAll(async () => {
    app = await openApp();
    app.page.setDefaultTimeout(PATIENT.timeout);
  });
  afterEach(() => expect(app.errors).toEqual([]));
  afterAll(() => app?.close());

  const button = (name: string) => app.page.getByRole('button', { name, exact: true });
  const chart = () => app.page.getByRole('application').first();
  const legend = () => app.page.getByRole('group', { name: 'Traces' });
  const board = () => app.page.getByLabel('Board', { exact: true });
  const marker = (id: number) => app.page.getByLabel(`Marker ${id} frequency`);
  const readBack = (path: string, name = path) => readSweepFile(readFileSync(path), name).traces[0];

  /** How many pixels of the main chart have a trace's colour. */
  const pixelsOf = (style: number) =>
    chart()
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement, hex) => {
        const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
        const wanted = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
        let count = 0;
        for (let at = 0; at < data.length; at += 4) {
          if (data[at + 3] > 128 && wanted.every((value, part) => Math.abs(data[at + part] - value) < 4)) count++;
        }
        return count;
      }, traceStyle(style).light);

  async function open(files: Parameters<App['page']['setInputFiles']>[1]) {
    const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), button('Open…').click()]);
    await chooser.setFiles(files);
  }

  async function exported(item: string) {
    await button('Export').click();
    const chosen = app.page.getByRole('menuitem', { name: item }).click();
    const [download] = await Promise.all([app.page.waitForEvent('download'), chosen]);
    return { path: await download.path(), name: download.suggestedFilename() };
  }

  test('a first start lays a virtual sweep that passes over its design, on a chart that fills most of the window', async () => {
    await button('Options for Virtual analyser').waitFor();
    expect(await board().inputValue()).toBe('model-1-tuned');
    expect(await app.page.getByRole('region', { name: 'Verdict' }).innerText()).toMatch(
      /Pass\s+Virtual\s+Meets the limit/,
    );
    expect(await app.page.getByRole('region', { name: 'Welcome' }).getByRole('button').count()).toBe(4);
    expect(await app.axe()).toEqual([]);
    await button('Close the welcome').click();
    await expect.poll(() => pixelsOf(0), PATIENT).toBeGreaterThan(500);
    await expect.poll(() => pixelsOf(SIMULATED_STYLE), PATIENT).toBeGreaterThan(500);
    const area = (await app.page.getByRole('region', { name: 'Charts' }).boundingBox())!;
    expect((area.width * area.height) / (1280 * 720)).toBeGreaterThan(0.6);
    for (const name of ['Verdict', 'Instrument', 'Calibration']) {
      const { y, height } = (await app.page.getByRole('region', { name, exact: true }).boundingBox())!;
      expect(y + height).toBeLessThanOrEqual(720);
    }
  });

  test('a sweep replaces the one before, and its export says that it is virtual', async () => {
    await board().selectOption('model-1-tuned');
    await app.page.getByLabel('Points', { exact: true }).fill('101');
    await button('Sweep').click();
    await button('Options for Virtual analyser').click();
    await app.page.getByRole('menuitem', { name: 'Name, colour and origin' }).click();
    await app.page.getByRole('dialog').getByText('101 points').waitFor();
    await app.page.keyboard.press('Escape');
    const { path, name } = await exported('Export sweep as Touchstone');
    expect(readBack(path, name)).toMatchObject({
      hz: { length: 101 },
      origin: { kind: 'virtual', design: 'model-1-tuned' },
    });
    expect(await legend().getByRole('checkbox').count()).toBe(2);
  });

  test('a sweep that is on the chart is not drawn twice when it is overlaid from the archive', async () => {
    await button('Archive').click();
    await app.page.getByRole('button', { name: /^Overlay Virtual/ }).click();
    await legend().waitFor();
    expect(await legend().getByRole('checkbox').count()).toBe(2);
  });

  test.skipIf(lacks('measured'))('a real measurement opens, and its export reads back the same', async () => {
    const file = outsidePath('measured', 'patch', 'measured.s1p');
    await open(file);
    await expect.poll(() => pixelsOf(2), PATIENT).toBeGreaterThan(300);
    const { path, name } = await exported('Export sweep as Touchstone');
    const [ours, theirs] = [readBack(path, name), readBack(file)];
    expect(ours.hz).toEqual(theirs.hz);
    for (const part of ['re', 'im'] as const) {
      theirs.s[0]![part].forEach((value, index) => expect(ours.s[0]![part][index]).toBeCloseTo(value, 9));
    }
  });

  test('a broken file gets one message, and the traces stay', async () => {
    const before = await legend().textContent();
    await open({ name: 'broken.s1p', mimeType: 'text/plain', buffer: Buffer.from('# Hz S RI R 50\n1e9 0.1 x\n') });
    await app.page.getByRole('alert').getByText('broken.s1p').waitFor();
    expect(await legend().textContent()).toBe(before);
  });

  test('a dropped trace without phase disables the Smith chart, with the reason', async () => {
    await button('Chart').click();
    await app.page.getByRole('menuitem', { name: 'Remove all traces' }).click();
    const dataTransfer = await app.page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['Frequency (MHz),S11 (dB)\n2400,-3\n2450,-20\n2500,-4\n'], 'bare.csv'));
      return transfer;
    });
    await chart().dispatchEvent('drop', { dataTransfer });
    await legend().getByText('no phase').waitFor();
    expect(await button('Smith').isDisabled()).toBe(true);
    expect(await button('Smith').getAttribute('title')).toMatch(/bare\.csv" has no phase/);
    expect(await button('VSWR').isDisabled()).toBe(false);
  });

  test('a marker follows the dip, can be dragged, and goes into the exported charts', async () => {
    await open(referencePath('patch.s1p'));
    await legend().getByText('patch.s1p').waitFor();
    await app.page.keyboard.press('Control+k');
    // openEMS puts this patch at 2443 MHz.
    expect(parseFloat(await marker(1).inputValue())).toBeCloseTo(2443, -0.5);

    await chart().getByText('1', { exact: true }).hover({ force: true });
    await app.page.mouse.down();
    await chart().hover({ position: { x: 200, y: 200 }, force: true });
    await app.page.mouse.up();
    expect(parseFloat(await marker(1).inputValue())).toBeLessThan(2400);
    await marker(1).fill('2.45');
    await marker(1).press('Enter');

    const svg = readFileSync((await exported('chart as SVG')).path, 'utf8');
    expect(svg).toContain('1: 2450.00 MHz');
    expect(svg).toContain('patch.s1p · Imported');
    const png = readFileSync((await exported('chart as PNG')).path);
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 3040]);
  });

  test('the keyboard moves a cursor that reads every trace, and zooms the linked charts', async () => {
    await chart().press('Home');
    for (let step = 0; step < 5; step++) await chart().press('PageUp');
    expect(await app.page.locator('[aria-live=polite] .readout').innerText()).toMatch(
      /patch\.s1p.*Δ.*full-wave.*bare\.csv/s,
    );
    await app.page.keyboard.press('Control+b');
    expect(await app.page.getByRole('application').last().textContent()).toMatch(/2360.*2520Frequency/);
  });

  test('the next start restores the traces, the markers, the axes and the recent files', async () => {
    const before = await legend().textContent();
    await app.page.reload();
    await expect.poll(() => legend().textContent(), PATIENT).toBe(before);
    expect(await marker(1).inputValue()).toBe('2450 MHz');
    expect(await button('Fit').isVisible()).toBe(true);
    await button('File').click();
    await app.page.getByRole('menuitem', { name: 'patch.s1p' }).click();
    await legend().getByText('patch.s1p').nth(1).waitFor();
  });

  test('the simulated trace is full-wave where there is a result, and says what it is where there is none', async () => {
    const patch = builtInDesign('patch')!;
    const openBoard = (board) =>
      open({ name: 'board.json', mimeType: 'application/json', buffer: Buffer.from(writeBoardFile(board)) });
    await board().selectOption('patch');
    await legend().getByText('patch, full-wave').waitFor();

    await openBoard(withParameters(patch, { patchY1: 33.3 }));
    await legend().getByText('aligned to full-wave').waitFor();
    expect(await legend().textContent()).not.toContain('too far');
    await openBoard(withParameters(patch, { patchY1: 30 }));
    await legend().getByText('too far').waitFor();

    await openBoard({ ...layoutOf(withParameters(patch, { patchY1: 30 })), name: 'copper' });
    await button('Simulation').click();
    await app.page.getByText('has no quick estimate').waitFor();
    await expect.poll(() => pixelsOf(SIMULATED_STYLE), PATIENT).toBe(0);
    await app.page.getByLabel('Mesh').selectOption('draft');
    await button('Run full-wave').click();
    await app.page.getByText('Full-wave, draft mesh').waitFor();
    await expect.poll(() => pixelsOf(SIMULATED_STYLE), PATIENT).toBeGreaterThan(300);
    await board().selectOption('model-1');
    await app.page.getByText('Not explained').waitFor();
  });

  test.each(['Bench', 'Design', 'Archive'])('the %s screen has no axe violations, light or dark', async (screen) => {
    await app.page.getByRole('navigation').getByRole('button', { name: screen }).click();
    await app.page.emulateMedia({ colorScheme: 'light' });
    expect(await app.axe()).toEqual([]);
    // The theme changes nothing but colours.
    await app.page.emulateMedia({ colorScheme: 'dark' });
    expect(await app.axe('color-contrast', 'link-in-text-block')).toEqual([]);
  });
});
