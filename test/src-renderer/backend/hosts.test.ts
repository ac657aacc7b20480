import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { homeWith, openApp, type App } from '../../support/app.ts';
import { startShell } from '../../support/electron-shell.ts';
import { lacks } from '../../support/needs.ts';
import { referencePath, scratchFolder } from '../../support/paths.ts';

describe.skipIf(lacks('chromium'))('the built page', () => {
  let app: App;
  beforeAll(async () => void (app = await openApp({ home: homeWith('patch', 'none') })));
  afterAll(() => app.close());

  test('in the desktop shell, opens a file from the system and exports it by the native menu and dialog', async () => {
    const shell = await startShell([referencePath('real-patch.s1p')]);
    const { bridge } = shell.preload();
    const page = await app.page.context().newPage();
    await page.exposeFunction('toShell', bridge.send);
    await page.addInitScript('window.filtennaShell = { send: toShell, listen: (to) => (window.toPage = to) }');
    bridge.listen((text) => void page.evaluate(`toPage(${JSON.stringify(text)})`).catch(() => {}));
    await page.goto(app.url);
    await page.getByText('real-patch').first().waitFor();

    const filePath = join(scratchFolder(), 'exported.s1p');
    shell.dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath });
    await shell.choose(/^Export sweep/);
    await vi.waitUntil(() => existsSync(filePath), 60_000);
    expect(readSweepFile(readFileSync(filePath), 'exported.s1p').traces[0].hz).toHaveLength(501);
    await page.close();
  });

  test('in a browser, breaks no content policy, and says when the backend has gone', async () => {
    expect(app.errors).toEqual([]);
    await app.stopBackend();
    await app.page.getByText('lost its connection').first().waitFor();
  });
});
