import { existsSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import type { NamedBytes, ShellBridge } from '#api/shell-api.ts';
import { createClient } from '#renderer/backend/client.ts';
import { loadShell, startShell } from '#test/support/electron-shell.ts';
import { scratchFolder } from '#test/support/paths.ts';

const soon = (check: () => void) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

function clientOn({ bridge }: { bridge: ShellBridge }) {
  const client = createClient(bridge.send);
  bridge.listen(client.receive);
  return client;
}

function sweepFile(name: string) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, name);
  utimesSync(path, 1000, 1000);
  return path;
}

describe('security', () => {
  test('the window is isolated and sandboxed, and the page gets two functions', async () => {
    const { window, preload, contextBridge } = await startShell();
    expect(window.options.webPreferences).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
    });
    expect(Object.keys(preload().bridge)).toEqual(['send', 'listen']);
    expect(contextBridge.exposeInMainWorld).toHaveBeenCalledExactlyOnceWith('filtennaShell', expect.anything());
  });

  test('its scheme serves the page under the policy, and no other file', async () => {
    const { state, window } = await startShell();
    const page = state.serve({ url: window.loadURL.mock.calls[0][0] });
    expect(page.headers.get('Content-Security-Policy')).toContain("default-src 'none'; script-src 'self';");
    const script = /src="([^"]+)"/.exec(await page.text())![1];
    expect(state.serve({ url: new URL(script, 'app://filtenna/').href }).status).toBe(200);
    for (const url of ['app://filtenna/../main/cli.js', 'app://filtenna/..%2fmain/cli.js', 'app://other/index.html'])
      expect(state.serve({ url }).status, url).toBe(404);
  });

  test('navigation, new windows, web views and devices are refused', async () => {
    const { window, defaultSession } = await startShell();
    const isPrevented = (name: string, url?: string) => {
      const event = { url, preventDefault: vi.fn() };
      window.webContents.emit(name, event);
      return event.preventDefault.mock.calls.length > 0;
    };
    expect(isPrevented('will-navigate', 'file:///dropped.s1p')).toBe(true);
    expect(isPrevented('will-navigate', 'app://filtenna/index.html')).toBe(false);
    expect(isPrevented('will-attach-webview')).toBe(true);
    expect(window.webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
    expect(defaultSession.setPermissionCheckHandler.mock.calls[0][0](null, 'serial')).toBe(false);
    const grant = vi.fn();
    defaultSession.setPermissionRequestHandler.mock.calls[0][0](null, 'media', grant);
    expect(grant).toHaveBeenCalledWith(false);
  });

  test('only the top frame of its own page is connected', async () => {
    const { preload } = await startShell();
    for (const frame of [
      null,
      { origin: 'http://example.test', parent: null },
      { origin: 'app://filtenna', parent: {} },
    ])
      expect(preload(frame).mainPort.close).toHaveBeenCalled();
    expect(preload().mainPort.close).not.toHaveBeenCalled();
  });

  test('calls reach the backend, and every input is checked', async () => {
    const { call } = clientOn((await startShell()).preload());
    await expect(call('constructor', null)).rejects.toMatchObject({ code: 'api.unknown' });
    await expect(call('simulation.known', {})).rejects.toMatchObject({ code: 'input.invalid' });
    await expect(call('shell.saveFile', { name: 3 })).rejects.toMatchObject({ code: 'input.invalid' });
  });
});

describe('dialogs', () => {
  test('a file is saved where the user chose, whatever the page named', async () => {
    const { preload, dialog } = await startShell();
    const { call } = clientOn(preload());
    const filePath = join(scratchFolder(), 'chosen.s1p');
    const save = () => call('shell.saveFile', { name: '../up/board.s1p', content: Uint8Array.of(35, 10) });
    dialog.showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: '' });
    expect([await save(), existsSync(filePath)]).toEqual([false, false]);
    dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath });
    expect([await save(), readFileSync(filePath, 'utf8')]).toEqual([true, '#\n']);
    expect(dialog.showSaveDialog.mock.calls[0][1].defaultPath).toBe(
      join(process.env.FILTENNA_HOME!, '..-up-board.s1p'),
    );
  });

  test('chosen files arrive by name and date, and an unreadable one is reported', async () => {
    const { preload, dialog } = await startShell();
    dialog.showOpenDialog.mockResolvedValue({ filePaths: [join(scratchFolder(), 'gone.s1p'), sweepFile('a.s1p')] });
    expect(await clientOn(preload()).call('shell.chooseFiles', { extensions: ['s1p'] })).toEqual([
      { name: 'a.s1p', bytes: new TextEncoder().encode('a.s1p'), modifiedMs: 1e6 },
    ]);
    expect(dialog.showMessageBox).toHaveBeenCalledWith(expect.anything(), {
      type: 'error',
      message: expect.stringMatching(/gone\.s1p: there is no such file/),
    });
  });
});

test('a menu item reaches the page, whether it is chosen by keyboard or by mouse', async () => {
  const { preload, choose } = await startShell();
  const commands: unknown[] = [];
  const items = ['Start', 'Stop'].map((label) => ({ id: label, label }));
  void clientOn(preload()).call('shell.menus', [{ label: 'Sweep', items }], { onUpdate: (id) => commands.push(id) });
  await choose(/Start/, { triggeredByAccelerator: true });
  await choose(/Stop/);
  await soon(() => expect(commands).toEqual(['Start', 'Stop']));
});

describe('one instance', () => {
  test('files from the command line, the Finder and a second start wait for the page', async () => {
    const { app, window, preload } = await startShell([
      '--flag',
      sweepFile('a.s1p'),
      pathToFileURL(sweepFile('b c.s2p')).href,
    ]);
    app.emit('open-file', { preventDefault() {} }, sweepFile('d.s1p'));
    const names: string[] = [];
    const onUpdate = (files: unknown) => names.push(...(files as NamedBytes[]).map(({ name }) => name));
    void clientOn(preload()).call('shell.openedFiles', null, { onUpdate });
    await soon(() => expect(names).toEqual(['a.s1p', 'b c.s2p', 'd.s1p']));
    window.focus.mockClear();
    app.emit('second-instance', {}, [], '', { paths: [sweepFile('e.s1p')] });
    await soon(() => expect(names.slice(3)).toEqual(['e.s1p']));
    expect(window.focus).toHaveBeenCalled();
    expect(window.show).toHaveBeenCalled();
  });

  test("a switch before an unpacked app's folder does not make that folder a file to open", async () => {
    const { app } = await loadShell(['--no-sandbox', 'folder', 'a.s1p'], { isPackaged: false });
    expect(app.requestSingleInstanceLock).toHaveBeenCalledWith({ paths: [join(process.cwd(), 'a.s1p')] });
  });

  test('a start with --quit opens nothing, and ends the running app', async () => {
    const second = await loadShell(['--quit']);
    expect(second.app.quit).toHaveBeenCalled();
    const { app } = await startShell();
    app.emit('second-instance', {}, [], '', (second.app.requestSingleInstanceLock.mock.calls as unknown[][])[0][0]);
    expect(app.quit).toHaveBeenCalled();
  });

  test('a second start hands over its files and quits', async () => {
    const { app, protocol } = await loadShell(['a.s1p'], { isFirstInstance: false });
    expect(app.requestSingleInstanceLock).toHaveBeenCalledWith({ paths: [join(process.cwd(), 'a.s1p')] });
    expect(app.quit).toHaveBeenCalled();
    expect(protocol.registerSchemesAsPrivileged).not.toHaveBeenCalled();
  });
});

test('the window shows without waiting for a frame, and About has the version', async () => {
  const { app, window } = await startShell();
  expect(window.isVisible()).toBe(true);
  expect(app.setAboutPanelOptions.mock.calls[0][0].applicationVersion).toMatch(/^\d+\.\d+\.\d+/);
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'] as const)('each %s becomes an orderly quit', async (signal) => {
  const before = process.listeners(signal);
  const { app } = await startShell();
  for (let time = 0; time < 2; time++)
    for (const listener of process.rawListeners(signal)) if (!before.includes(listener as never)) listener(signal);
  expect(app.quit).toHaveBeenCalledTimes(2);
});

test('a crashed page is offered a reload', async () => {
  const { window } = await startShell();
  window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
  await soon(() => expect(window.reload).toHaveBeenCalled());
});

test('quitting waits for the backend to close, also when asked twice', async () => {
  const { app } = await startShell();
  const event = { preventDefault: vi.fn() };
  for (let time = 0; time < 2; time++) app.emit('will-quit', event);
  expect(event.preventDefault).toHaveBeenCalledTimes(2);
  expect(app.exit).not.toHaveBeenCalled();
  await soon(() => expect(app.exit).toHaveBeenCalledWith(0));
});
