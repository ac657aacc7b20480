import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { entryIds, readEntry } from '#main/archive/read-entry.ts';
import { startLibreVna } from '../../src-main/instruments/librevna-stand-in.ts';
import { behindPseudoTerminal } from '../../src-main/instruments/pseudo-terminal.ts';
import { virtualRig } from '../../src-main/instruments/virtual-rig.ts';
import { openApp, type App } from '../../support/app.ts';
import { lacks } from '../../support/needs.ts';

describe.skipIf(lacks('chromium'))('the instrument panel in Chromium', () => {
  let app: App;
  beforeAll(async () => {
    app = await openApp();
    app.page.setDefaultTimeout(60_000);
  });
  afterAll(() => app?.close());

  const panel = () => app.page.getByRole('region', { name: 'Instrument' });
  const button = (name: string) => panel().getByRole('button', { name, exact: true });
  const sees = (text: string | RegExp) => panel().getByText(text).first().waitFor();
  const archive = () => join(app.home, 'archive');
  const archived = (count: number) => expect.poll(() => entryIds(archive()), { timeout: 60_000 }).toHaveLength(count);

  async function type(label: string, text: string) {
    await panel().getByLabel(label, { exact: true }).fill(text);
    await app.page.keyboard.press('Enter');
  }

  test("the first start's demonstration is not archived, and the user's own sweep is", async () => {
    await app.page.getByRole('region', { name: 'Verdict' }).getByText('Pass', { exact: true }).waitFor();
    await archived(0);
    await type('Points', '101');
    await button('Sweep').click();
    await archived(1);
    const { measurement, board, simulated } = await readEntry(archive(), (await entryIds(archive()))[0]);
    expect([measurement.network.hz.length, measurement.network.origin.kind]).toEqual([101, 'virtual']);
    expect([board?.name, simulated?.origin.kind]).toEqual(['model-1-tuned', 'fullwave']);
  });

  test('a cancelled sweep keeps nothing, and live mode keeps only what is held', async () => {
    await type('Points', '100001');
    await button('Sweep').click();
    await button('Cancel').click();
    await type('Points', '201');
    await button('Live').click();
    await button('Hold').click();
    await app.page
      .getByText(/Virtual analyser, held/)
      .first()
      .waitFor();
    await button('Live').click();
    await archived(2);
  });

  test("the form follows the model's limits", async () => {
    await panel().getByLabel('Analyser').selectOption('virtual:h4');
    await button('Connect').click();
    await sees(/H4 is rated only to 1500 MHz/);
    await type('Stop', '3.5G');
    await sees(/cannot sweep 2200–3500 MHz/);
    expect(await button('Sweep').isDisabled()).toBe(true);
    await type('Stop', '2.7G');
    await button('Sweep settings').click();
    await app.page.getByLabel('IF bandwidth').selectOption('100 Hz');
    expect(await app.axe()).toEqual([]);
    await app.page.keyboard.press('Escape');
  });

  test('a lost instrument says so, and can be reconnected', async () => {
    const gui = await startLibreVna();
    onTestFinished(gui.stop);
    await panel().getByLabel('Analyser').selectOption('librevna');
    await type('SCPI port', gui.port.split(':')[1]);
    await button('Connect').click();
    await sees(/^Connected$/);
    gui.hangUp();
    await sees(/The LibreVNA was lost/);
    await button('Reconnect').click();
    await sees(/^Connected$/);
    await button('Sweep').click();
    await archived(3);
    expect(app.errors).toEqual([]);
  });

  test.skipIf(lacks('socat'))('a typed port connects, is back after a pulled cable, and has a transcript', async () => {
    const { device } = virtualRig('f-v2', { msPerPoint: 0.2 });
    const first = await behindPseudoTerminal(device);
    await panel().getByLabel('Analyser').selectOption('Another port…');
    await type('Port name or path', first.port);
    await button('Disconnect').waitFor();
    device.faults.inject('pulled-cable');
    await button('Sweep').click();
    await sees(/F V2 was lost/);
    await first.stop();
    device.plugIn();
    onTestFinished((await behindPseudoTerminal(device, first.port)).stop);
    await sees(/The analyser is back/);
    expect(await panel().innerText()).not.toContain('lost');
    expect(await app.axe()).toEqual([]);
    await button('Sweep settings').click();
    const saved = app.page.waitForEvent('download');
    await app.page.getByRole('button', { name: 'Save transcript…' }).click();
    expect(readFileSync(await (await saved).path(), 'utf8')).toContain('"received":"info');
    await app.page.keyboard.press('Escape');
  });

  test('a typed span is there again at the next start', async () => {
    await type('Start', '2.25G');
    const stored = () => readFileSync(join(app.home, 'session.json'), 'utf8');
    await expect.poll(stored, { timeout: 60_000 }).toContain('2250000000');
    await app.page.reload();
    expect(await panel().getByLabel('Start', { exact: true }).inputValue()).toBe('2250 MHz');
  });
});
