import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { homeWith, openApp, type App } from '../../support/app.ts';
import { lacks } from '../../support/needs.ts';

describe.skipIf(lacks('chromium'))('the Design screen', () => {
  let app: App;
  beforeAll(async () => void (app = await openApp({ home: homeWith('patch') })));
  afterAll(() => app.close());

  test('a design is changed, flagged, undone, swept, synthesised, saved and opened again', async () => {
    const { page } = app;
    page.setDefaultTimeout(90_000);
    const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
    const gap = page.getByLabel('Coupled line gap (d)', { exact: true });
    const worst = () =>
      page
        .getByText(/^Worst return loss/)
        .locator('strong')
        .first()
        .textContent();
    const type = async (field, text: string) => (await field.fill(text), field.press('Enter'));

    await page.getByRole('navigation').getByText('Design').click();
    await button('Open design…').click();
    await button('Open model-1').click();
    await page.getByText('our reading of the thesis').waitFor();
    await page
      .getByText(/^Full-wave, \w+ mesh/)
      .filter({ visible: true })
      .waitFor();
    const printed = await worst();

    await type(gap, '0.05');
    await page.getByText('2 flagged on the drawing').waitFor();
    expect(await page.locator('svg .flag').count()).toBe(2);
    expect(await page.locator('svg .label.lit').textContent()).toContain('d 0.05');
    expect(await worst()).not.toBe(printed);
    expect(await page.getByRole('slider', { name: 'Slide d' }).inputValue()).toBe('0.05');
    await type(gap, '-1');
    await page.getByText('Give a length above zero').waitFor();
    await gap.press('Escape');
    await page.keyboard.press('Control+z');
    await page.getByText('All met').waitFor();
    expect([await gap.inputValue(), await worst()]).toEqual(['0.15', printed]);

    await button('Parameter sweep').click();
    await button('Draw curves').click();
    await button(/^d 0\.19/).click();
    expect(await gap.inputValue()).toBe('0.19');

    await button('Open design…').click();
    await button('Open model-1').click();
    await page.getByText('"model-1" was not saved').filter({ visible: true }).waitFor();

    await button('New from a specification…').click();
    await page.getByText('1.0316, 1.1474, 1.0316, 1.0000').waitFor();
    expect(await app.axe()).toEqual([]);
    await button('Use the sketch').click();
    await button('Response').click();
    await page
      .getByText(/^Synthesised for 2400/)
      .filter({ visible: true })
      .waitFor();
    expect(await page.getByText(/aligned to/).count()).toBe(0);
    // A shortcut takes what is typed but not yet entered.
    const synthesised = '0.321';
    await gap.fill(synthesised);
    await page.keyboard.press('Control+s');
    await page.getByText('saved', { exact: true }).waitFor();

    await button('Open design…').click();
    await button('Open patch').click();
    await button('Extract f0, Qe and k').click();
    await page.getByRole('combobox', { name: /^Trace/ }).selectOption({ index: 0 });
    await page.getByRole('row', { name: /Centre, f0 24\d\d/ }).waitFor();
    await button('Open design…').click();
    await button(/^Open filtenna 2441/).click();
    expect(await gap.inputValue()).toBe(synthesised);
    expect([await app.axe(), app.errors]).toEqual([[], []]);
  });
});
