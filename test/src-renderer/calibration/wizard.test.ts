import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readCalibrationFile } from '#measurement/calibration/calibration-file.ts';
import { at } from '#base/math/complex-array.ts';
import { s11 } from '#rf/network.ts';
import { entryIds, readEntry } from '#main/archive/read-entry.ts';
import { openApp, type App } from '../../support/app.ts';
import { largestError } from '../../support/error-box.ts';
import { lacks } from '../../support/needs.ts';

describe.skipIf(lacks('chromium'))('calibrating in Chromium', () => {
  let app: App;
  beforeAll(async () => {
    app = await openApp();
    app.page.setDefaultTimeout(60_000);
  });
  afterAll(() => app?.close());

  const button = (name: string) => app.page.getByRole('button', { name, exact: true });
  const panel = () => app.page.getByRole('region', { name: 'Calibration' });
  const sees = (text: string | RegExp) => app.page.getByText(text).first().waitFor();

  async function type(label: string, text: string) {
    await app.page.getByLabel(label, { exact: true }).fill(text);
    await app.page.keyboard.press('Enter');
  }

  async function measure(standard: string, attached = standard) {
    await button(`Measure the ${standard}`).waitFor();
    await app.page.getByLabel('On the virtual analyser').selectOption(attached);
    await button(`Measure the ${standard}`).click();
  }

  async function sweepAndRead() {
    const archive = join(app.home, 'archive');
    const before = entryIds(archive);
    const added = () => entryIds(archive).find((id) => !before.includes(id));
    await app.page
      .getByRole('region', { name: 'Instrument' })
      .getByRole('button', { name: 'Sweep', exact: true })
      .click();
    await expect.poll(added, { timeout: 60_000 }).toBeDefined();
    return readEntry(archive, added()!).measurement;
  }

  test('the wizard catches mistakes, survives a disconnect, and its result corrects the next sweep', async () => {
    await sees("The instrument's own.");
    await type('Points', '101');
    const byDevice = await sweepAndRead();

    await button('Calibrate…').click();
    await app.page.getByLabel('Also correct S21').check();
    await button('Next').click();
    await measure('short', 'open');
    await measure('open');
    await sees('The short and the open read alike');
    expect(await app.axe()).toEqual([]);
    await measure('open', 'short');
    await button('Measure the load').waitFor();

    await button('Continue later').click();
    await button('Disconnect').click();
    await button('Continue…').click();
    await sees('The finished steps are kept.');
    await app.page.getByRole('dialog').getByRole('button', { name: 'Connect' }).click();
    await measure('load');
    await measure('through');
    await button('Measure the isolation').waitFor();
    await button('Skip').click();

    await sees('The open and the short may be swapped');
    await button('Swap them').click();
    await type('Name', 'Blue cable');
    await panel().getByText('Blue cable').waitFor();
    expect(await panel().innerText()).toMatch(/(just now|\d+ min\w* ago)\s+2200–2700 MHz · Virtual/);

    const { network, raw, calibration } = await sweepAndRead();
    const errorOf = (trace: typeof network) => largestError(s11(trace), (index) => at(s11(byDevice.network), index));
    expect(calibration).toMatchObject({ name: 'Blue cable', virtual: true, readings: { through: expect.anything() } });
    expect(errorOf(network)).toBeLessThan(0.02);
    expect(errorOf(raw!)).toBeGreaterThan(0.5);
  });

  test('the panel marks interpolation and a span outside, and the extension travels with the sweep', async () => {
    await type('Stop', '2.8G');
    await sees('Sweep is outside it');
    await type('Stop', '2.65G');
    await sees('Interpolated');
    await button('Port ext.').click();
    await type('Delay, one way', '50');
    await app.page.getByRole('slider', { name: 'Port extension' }).press('ArrowRight');
    expect((await sweepAndRead()).network.origin.calibration).toMatch(
      /Blue cable .*interpolated; port extension 50.5 ps/,
    );

    await button('Find from an open').click();
    const delayPs = async () => Math.abs(Number(await app.page.getByLabel('Delay, one way').inputValue()));
    await expect.poll(delayPs, { timeout: 60_000 }).toBeLessThan(1);
  });

  test('it is still in force after a reload, and can be exported', async () => {
    await app.page.reload();
    await panel().getByText('Blue cable').waitFor();
    await button('Choose…').click();
    const [download] = await Promise.all([app.page.waitForEvent('download'), button('Export Blue cable').click()]);
    expect(readCalibrationFile(readFileSync(await download.path(), 'utf8'), 'x.cal').name).toBe('Blue cable');
    expect(app.errors).toEqual([]);
  });
});
