// Stands in for the `electron` module. It enforces the rules of order that Electron's documentation states.
import type { BrowserWindowConstructorOptions, MenuItemConstructorOptions } from 'electron';
import { EventEmitter } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import { vi } from 'vitest';
import type { ShellBridge } from '#api/shell-api.ts';

export function fakeElectron({ isFirstInstance = true } = {}) {
  let isReady = false;
  let announceReady: () => void;
  const ready = new Promise<void>((resolve) => (announceReady = resolve));
  const needs = (readiness: boolean, what: string) => {
    if (isReady !== readiness) throw new Error(`${what} must come ${readiness ? 'after' : 'before'} the app is ready.`);
  };
  const state = {
    becomeReady: () => ((isReady = true), announceReady()),
    windows: [] as BrowserWindow[],
    menu: [] as MenuItemConstructorOptions[],
    serve: undefined as unknown as (request: { url: string }) => Response,
    /** The frame that the next preload script runs in. */
    frame: null as { origin: string; parent: object | null } | null,
    bridge: undefined as unknown as ShellBridge,
    mainPort: undefined as unknown as EventEmitter & { close(): void },
  };

  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    whenReady: () => ready,
    requestSingleInstanceLock: vi.fn(() => isFirstInstance),
    enableSandbox: vi.fn(() => needs(false, 'enableSandbox')),
    getPath: () => process.env.FILTENNA_HOME,
    setPath: vi.fn(),
    addRecentDocument: vi.fn(),
    quit: vi.fn(),
    exit: vi.fn(),
  });

  class BrowserWindow extends EventEmitter {
    readonly webContents = Object.assign(new EventEmitter(), { setWindowOpenHandler: vi.fn() });
    readonly loadURL = vi.fn();
    readonly reload = vi.fn();
    readonly focus = vi.fn();
    readonly isMinimized = () => false;
    readonly isDestroyed = () => false;

    constructor(readonly options: BrowserWindowConstructorOptions) {
      super();
      needs(true, 'A window');
      state.windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }
  }

  function asMessagePortMain(port: MessagePort) {
    const main = Object.assign(new EventEmitter(), {
      postMessage: (data: unknown) => port.postMessage(data),
      start: () => port.on('message', (data) => main.emit('message', { data })),
      close: vi.fn(() => port.close()),
    });
    port.on('close', () => main.emit('close'));
    return (state.mainPort = main);
  }

  const ipcMain = new EventEmitter();
  const defaultSession = { setPermissionCheckHandler: vi.fn(), setPermissionRequestHandler: vi.fn() };
  return {
    state,
    defaultSession,
    app,
    BrowserWindow,
    ipcMain,
    session: {
      get defaultSession() {
        needs(true, 'The session');
        return defaultSession;
      },
    },
    protocol: {
      registerSchemesAsPrivileged: vi.fn(() => needs(false, 'registerSchemesAsPrivileged')),
      handle: (_scheme: string, serve: typeof state.serve) => (needs(true, 'protocol.handle'), (state.serve = serve)),
    },
    Menu: {
      buildFromTemplate: (template: unknown) => template,
      setApplicationMenu: (menu: never) => (state.menu = menu),
    },
    dialog: {
      showSaveDialog: vi.fn(),
      showOpenDialog: vi.fn(),
      showMessageBox: vi.fn(async () => ({ response: 0 })),
      showErrorBox: vi.fn(),
    },
    ipcRenderer: {
      postMessage: (channel: string, _message: null, ports: MessagePort[]) =>
        ipcMain.emit(channel, { senderFrame: state.frame, ports: ports.map(asMessagePortMain) }),
    },
    contextBridge: { exposeInMainWorld: vi.fn((_name: string, bridge: ShellBridge) => (state.bridge = bridge)) },
  };
}
