import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openApp, type App } from '../../support/app.ts';
import { lacks } from '../../support/needs.ts';

describe.skipIf(lacks('chromium'))('a first start, on the virtual board', () => {
  let app: App;
  const panel = (name: string) => app.page.getByRole('region', { name });
  const press = (name: string) => app.page.getByRole('button', { name, exact: true }).click();

  beforeAll(async () => {
    app = await openApp();
    app.page.setDefaultTimeout(100_000);
    await app.page.getByRole('button', { name: 'Options for Virtual analyser' }).waitFor();
    await app.page.getByLabel('Board', { exact: true }).selectOption('model-1');
    // The example's virtual sweep is not judged against another board.
    await panel('Verdict').getByText('Sweep the board, or open').waitFor();
    await press('Sweep');
  });
  afterAll(() => app.close());

  test('names the cause unasked, and saves the next board in one click', async () => {
    await panel('Diagnosis')
      .getByText(/A substrate permittivity of 3\.0/)
      .waitFor();
    expect(await panel('Diagnosis').innerText()).toMatch(/On the next board.*Save next board.*The fit covers/s);
    await press('Save next board');
    await app.page.getByText('Saved the design “model-1 corrected”').waitFor();
  });

  test('outlines the next board only when asked, in place of the dimensions', async () => {
    const drawn = () => Promise.all(['g.remedy', 'svg .label'].map((part) => app.page.locator(part).count()));
    await press('Design');
    await app.page.getByRole('button', { name: 'Next board', pressed: false }).waitFor();
    expect((await drawn()).map(Boolean)).toEqual([false, true]);
    await press('Bench');
    await press('See it on the drawing');
    await app.page.getByText('The next board is outlined').waitFor();
    expect(await drawn()).toEqual([1, 0]);
    await press('Bench');
  });

  test('takes a measured thickness as known', async () => {
    await press('Known values…');
    await app.page.getByLabel('Over copper and mask').fill('1.57');
    await app.page.keyboard.press('Tab');
    expect(await app.axe()).toEqual([]);
    await press('Apply');
    await panel('Diagnosis').getByRole('button', { name: 'Details…' }).click();
    await app.page.getByText('Substrate height (as measured)').waitFor();
    await app.page.keyboard.press('Escape');
  });

  test('draws the scatter, and puts it in the report with the cause', async () => {
    await press('Yield');
    await press('Show scatter');
    await panel('Yield')
      .getByText(/Boards scatter by/)
      .waitFor();
    const download = app.page.waitForEvent('download');
    await press('Report…');
    const report = readFileSync(await (await download).path(), 'utf8');
    for (const part of ['No real board was measured', 'substrate permittivity of', '95 % of boards'])
      expect(report).toContain(part);
  });

  test('judges by edited limits', async () => {
    await panel('Verdict').getByText('Fail', { exact: true }).waitFor();
    await press('Limits…');
    await app.page.getByLabel('Level').fill('-1');
    expect(await app.axe()).toEqual([]);
    await press('Apply');
    await panel('Verdict').getByText('Pass', { exact: true }).waitFor();
    expect(app.errors).toEqual([]);
  });
});
