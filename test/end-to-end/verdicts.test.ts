import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { listEntries } from '#main/archive/list-entries.ts';
import { readEntry } from '#main/archive/read-entry.ts';
import { openApp, type App } from '../support/app.ts';
import { filtenna } from '../support/cli.ts';
import { lacks } from '../support/needs.ts';
import { outsidePath, referencePath } from '../support/paths.ts';

describe.skipIf(lacks('chromium'))('verdicts in Chromium, at 1366 x 768', () => {
  let app: App;
  beforeAll(async () => {
    app = await openApp({ viewport: { width: 1366, height: 768 } });
    await sees(/Meets the limit/);
  });
  afterEach(() => expect(app.errors).toEqual([]));
  afterAll(() => app?.close());

  const button = (name: string | RegExp) => app.page.getByRole('button', { name, exact: true });
  const verdict = () => app.page.getByRole('region', { name: 'Verdict' });
  const sees = (text: string | RegExp) => verdict().getByText(text).first().waitFor();
  const board = () => app.page.getByLabel('Board', { exact: true });
  const markers = () => app.page.getByRole('table', { name: 'Markers' });
  const archived = async () => (await listEntries(join(app.home, 'archive'))).entries;

  async function open(files: Parameters<App['page']['setInputFiles']>[1]) {
    const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), button('Open…').click()]);
    await chooser.setFiles(files);
  }

  async function downloaded(act: () => Promise<void>) {
    const [download] = await Promise.all([app.page.waitForEvent('download'), act()]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
  }

  async function choose(menu: string, item: string) {
    await button(menu).click();
    await app.page.getByRole('menu').getByText(item, { exact: true }).click();
  }

  async function saveAs(label: string) {
    await app.page.keyboard.press('Control+s');
    await app.page.getByLabel('Board label').fill(label);
    await app.page.keyboard.press('Enter');
    await app.page.getByRole('group', { name: 'Traces' }).getByText(label).waitFor();
  }

  async function clear() {
    await choose('Chart', 'Remove all traces');
    await board().selectOption('none:');
  }

  test('a load left on is asked about, and does not pass', async () => {
    await button('Sweep settings').click();
    await app.page.getByLabel('Attached to the virtual analyser').selectOption('load');
    await button('Done').click();
    await app.page.getByLabel('Points', { exact: true }).fill('101');
    await button('Sweep').click();
    await sees('Is the load still attached?');
    expect(await verdict().innerText()).not.toMatch(/Pass|to spare/);
    expect((await archived()).map(({ outcome }) => outcome)).toEqual(['incomplete']);
  });

  test('a raw sweep neither passes nor fails, in the window, its file, the report and the archive', async () => {
    await app.page.getByLabel('Analyser', { exact: true }).selectOption('virtual:v2-plus4');
    await button('Sweep').click();
    await sees(/^Uncorrected$/);
    expect(await app.page.getByText('Typical analyser uncertainty').count()).toBe(0);
    expect((await downloaded(() => button('Report…').click())).text).toContain('>Uncorrected</span>');

    await saveAs('Board 1');
    const { name, text } = await downloaded(() => app.page.keyboard.press('Control+e'));
    expect(name).toMatch(/^Board-1-\d{4}-\d\d-\d\d-\d{4}\.s1p$/);
    expect(text).toMatch(/Label: Board 1, \d{4}-.*Warning: The data is uncorrected/s);

    await button('Archive').click();
    await app.page.getByRole('searchbox').fill('raw past 2 days');
    await app.page.getByText(/1 of 2 sweeps, from \d{4}/).waitFor();
    await app.page
      .getByRole('row', { name: /Board 1.*Uncorrected/ })
      .getByRole('checkbox')
      .press('End');
    await app.page.keyboard.press('Delete');
    await app.page.getByText('No sweep matches').waitFor();
    await app.page.keyboard.press('Control+z');
    await app.page.getByRole('row', { name: /Board 1.*Uncorrected/ }).waitFor();
    await app.page.getByRole('searchbox').fill('');
    await button('Bench').click();
  });

  test.skipIf(lacks('corpus'))(
    'a FieldFox sweep and its CST run are compared, reported and kept with no board',
    async () => {
      const files = ['fieldfox', 'cst-sim'].map((name) => outsidePath('corpus', 'antenna', `antenna-2g9-${name}.s2p`));
      await open(files.toReversed());
      const { sentence, measured } = JSON.parse((await filtenna('compare', ...files, '--json')).stdout);
      expect(sentence).toMatch(/^The sweep sits 1\.\d MHz .* the same shape/);
      await sees(sentence);
      await sees(measured.sentence);
      expect(await board().inputValue()).toBe('none:');

      await button(/^Use 2\d+–3\d+ MHz$/).click();
      await sees(/^Pass$/);
      const report = await downloaded(() => button('Report…').click());
      expect(report.name).toBe('antenna-2g9-fieldfox-report.html');
      expect(report.text).toMatch(/Pass<.*antenna-2g9-cst-sim\.s2p · Simulation.*>3000</s);
      expect(report.text).not.toContain('model-1');

      await saveAs('Dipole');
      const { id } = (await archived()).find(({ label }) => label === 'Dipole')!;
      expect(readEntry(join(app.home, 'archive'), id)).toMatchObject({
        board: undefined,
        simulated: { origin: { label: 'antenna-2g9-cst-sim.s2p' } },
        record: { verdict: { outcome: 'pass' } },
      });

      await app.page.reload();
      await sees(sentence);
      await sees(/^Pass$/);
      await clear();
      await button('Archive').click();
      await app.page.getByRole('checkbox', { name: /^Select Dipole/ }).check();
      await button('Open with its simulation').click();
      await sees(sentence);

      await board().selectOption('ro4003c-3450');
      await app.page.getByText(/The limits now follow "ro4003c-3450"/).waitFor();
      await app.page.keyboard.press('Control+s');
      await app.page.getByLabel('as they are now').check();
      await button('Save').click();
      await app.page.getByRole('dialog').waitFor({ state: 'detached' });
      expect((await archived()).filter(({ label }) => label === 'Dipole')).toMatchObject([{ design: 'ro4003c-3450' }]);
    },
  );

  test('a two-port filter gets a filter’s figures, and markers that follow them', async () => {
    await clear();
    await board().selectOption('filter');
    await open(referencePath('filter.s2p'));
    await button('Options for filter.s2p · Imported').waitFor();
    await verdict()
      .getByRole('row', { name: /^Insertion loss 0\.\d\d dB/ })
      .waitFor();
    await button('S21').click();
    for (let count = 0; count < 4; count++) await button('Add marker').click();
    await app.page.getByLabel('Marker 4 frequency').fill('2300');
    await app.page.keyboard.press('Enter');
    const row = markers()
      .getByRole('row', { name: /^filter (?!.*full-wave)/ })
      .first();
    const [peak, lower, upper, stop] = (await row.getByRole('cell').allInnerTexts()).map((text) =>
      parseFloat(text.slice(1)),
    );
    expect([lower - peak, upper - peak]).toEqual([expect.closeTo(3, 1), expect.closeTo(3, 1)]);
    const rejection = await verdict()
      .getByRole('row', { name: /^Rejection at 2300 MHz/ })
      .getByRole('cell')
      .first()
      .innerText();
    expect(parseFloat(rejection)).toBeCloseTo(stop - peak, 0);
    expect(await app.axe()).toEqual([]);
  });

  test('the verdict, the cause and the Sweep button stay in view beside an open panel', async () => {
    await button('Simulation').click();
    for (const part of [verdict(), app.page.getByRole('region', { name: 'Diagnosis' })]) {
      const isInView = await part
        .locator('p')
        .first()
        .evaluate((line) => {
          const { x, y } = line.getBoundingClientRect();
          return [5, 22].every((down) => line.closest('section')!.contains(document.elementFromPoint(x + 5, y + down)));
        });
      expect(isInView).toBe(true);
    }
    const { y, height } = (await button('Sweep').boundingBox())!;
    expect(y + height).toBeLessThan(768);
  });

  test('the marker table holds ten traces, each read three ways', async () => {
    await clear();
    await choose('Chart', 'Remove all markers');
    await button('S11').click();
    const rows = (mhz: number) => [2300, 2400, mhz, 2500, 2600].map((at) => `${at} ${at === mhz ? 0.2 : 0.9} 0`);
    await open(
      Array.from({ length: 10 }, (_, index) => ({
        name: `board${index}.s1p`,
        mimeType: 'text/plain',
        buffer: Buffer.from(['# MHz S RI R 50', ...rows(2430 + 3 * index), ''].join('\n')),
      })),
    );
    await button('Options for board9.s1p · Imported').waitFor();
    for (let count = 0; count < 3; count++) await button('Add marker').click();
    await app.page.getByLabel('Marker 1 frequency').fill('2457');
    await app.page.keyboard.press('Enter');
    await markers()
      .getByRole('row', { name: /^board9 13\.98 dB 1\.50 75\.0 \+ j0\.0 Ω/ })
      .waitFor();
    expect(await markers().locator('tbody tr').count()).toBe(10);
    const overflow = await markers().evaluate(({ parentElement: box }) => [
      box!.scrollWidth - box!.clientWidth,
      box!.scrollHeight - box!.clientHeight,
    ]);
    expect(overflow).toEqual([0, 0]);
  });

  test.skipIf(lacks('corpus'))(
    'an open metre of cable reads 50 ohm and then an open, and a marker finds its end',
    async () => {
      await clear();
      await open(outsidePath('corpus', 'reported', 'open-cable-from-50mhz.s1p'));
      await sees('Is the open or the short still attached');
      await button('Time').click();
      await button('Add marker').click();
      const distance = app.page.getByLabel('Marker 1 distance');
      expect(parseFloat(await distance.inputValue())).toBeCloseTo(1, 2);
      await button('Step').click();
      for (const [metres, reading] of [
        ['1.2', '∞'],
        ['0.5', '50.0 Ω'],
      ]) {
        await distance.fill(metres);
        await distance.press('Enter');
        await markers().getByRole('cell', { name: reading }).waitFor();
      }
      await app.page.getByLabel('Axis', { exact: true }).selectOption('ns');
      await app.page.getByText('Time there and back (ns)').waitFor();
    },
  );

  test('the manual opens offline, and its links lead between its pages', async () => {
    await app.page.keyboard.press('F1');
    const manual = app.page.getByRole('dialog', { name: 'Manual' });
    await manual.getByRole('button', { name: 'Stored formats' }).click();
    await manual.getByRole('link', { name: 'The archive' }).first().click();
    await manual.getByRole('article', { name: 'The archive' }).waitFor();
    expect(await app.axe()).toEqual([]);
  });
});
