import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { onTestFinished, vi } from 'vitest';
import { ENDING_SIGNALS } from '#main/hosts/ending.ts';
import { fakeElectron } from './fake-electron.ts';

/** Runs the real main process on the stand-in, up to the point where Electron would become ready. */
export async function loadShell(args: string[] = [], options?: Parameters<typeof fakeElectron>[1]) {
  const electron = fakeElectron(vi.fn, options);
  const listeners = ENDING_SIGNALS.map((signal) => [signal, process.listeners(signal)] as const);
  onTestFinished(() => {
    for (const [signal, before] of listeners)
      for (const listener of process.listeners(signal)) if (!before.includes(listener)) process.off(signal, listener);
  });
  vi.resetModules();
  vi.doMock('electron', () => electron);
  process.argv = ['filtenna-bench', ...args];
  await import('#main/hosts/electron/main.ts');
  return electron;
}

export async function startShell(args: string[] = []) {
  const electron = await loadShell(args);
  const { state } = electron;
  state.becomeReady();
  const failures = electron.dialog.showErrorBox.mock.calls;
  await vi.waitUntil(() => state.windows.length + failures.length > 0, 60_000);
  if (failures.length > 0) throw new Error(failures[0].join(': '));
  const [window] = state.windows;

  /** Runs the built preload script as a sandbox does, with nothing to require but Electron. */
  function preload(frame: typeof state.frame = { origin: 'app://filtenna', parent: null }) {
    state.frame = frame;
    const require = (name: string) => ({ electron })[name];
    runInNewContext(readFileSync(window.options.webPreferences!.preload!, 'utf8'), { require, MessageChannel });
    const { bridge, mainPort } = state;
    onTestFinished(() => mainPort.close());
    return { bridge, mainPort };
  }

  /** Clicks the native menu item with this label, once the page has enabled it. */
  async function choose(label: RegExp, event = {}) {
    const items = () => state.menu.flatMap(({ submenu }) => (Array.isArray(submenu) ? submenu : []));
    const item = await vi.waitUntil(
      () => items().find((candidate) => candidate.enabled && label.test(candidate.label ?? '')),
      20_000,
    );
    item.click!(undefined as never, undefined, event);
  }

  return { ...electron, window, preload, choose };
}
