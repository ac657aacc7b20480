// Stands in for the `electron` module. It enforces the rules of order that Electron's documentation states.
import type { BrowserWindowConstructorOptions, MenuItemConstructorOptions } from 'electron';
import { EventEmitter } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import type * as Vitest from 'vitest';
import type { ShellBridge } from '#api/shell-api.ts';

/** A template as Electron's `Menu`, whose items take the event first. */
const builtMenu = (template: MenuItemConstructorOptions[]): object => ({
  items: template.map(({ label = '', enabled = true, submenu, click }) => ({
    label,
    enabled,
    submenu: Array.isArray(submenu) ? builtMenu(submenu) : undefined,
    click: (event: Electron.KeyboardEvent) => click?.(undefined as never, undefined, event),
  })),
});

/** `vi.fn` in a test. A stand-in for the binary runs outside Vitest, and passes the functions through. */
type Spy = (typeof Vitest)['vi']['fn'];

export function fakeElectron(spy: Spy, { isFirstInstance = true, isPackaged = true } = {}) {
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
    isPackaged,
    whenReady: () => ready,
    requestSingleInstanceLock: spy(() => isFirstInstance),
    setAboutPanelOptions: spy(),
    getPath: () => process.env.FILTENNA_HOME,
    setPath: spy(),
    addRecentDocument: spy(),
    quit: spy(),
    exit: spy(),
  });

  class BrowserWindow extends EventEmitter {
    readonly webContents = Object.assign(new EventEmitter(), { setWindowOpenHandler: spy() });
    readonly loadURL = spy();
    readonly reload = spy();
    readonly focus = spy();
    readonly show = spy();
    readonly isVisible = () => this.options.show !== false;
    readonly isMinimized = () => false;
    readonly isDestroyed = () => false;

    constructor(readonly options: BrowserWindowConstructorOptions) {
      super();
      needs(true, 'A window');
      state.windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
      app.emit('browser-window-created', {}, this);
    }
  }

  function asMessagePortMain(port: MessagePort) {
    const main = Object.assign(new EventEmitter(), {
      postMessage: (data: unknown) => port.postMessage(data),
      start: () => port.on('message', (data) => main.emit('message', { data })),
      close: spy(() => port.close()),
    });
    port.on('close', () => main.emit('close'));
    return (state.mainPort = main);
  }

  const ipcMain = new EventEmitter();
  const defaultSession = { setPermissionCheckHandler: spy(), setPermissionRequestHandler: spy() };
  return {
    state,
    defaultSession,
    app,
    BrowserWindow,
    ipcMain,
    nativeTheme: { shouldUseDarkColors: false },
    session: {
      get defaultSession() {
        needs(true, 'The session');
        return defaultSession;
      },
    },
    protocol: {
      registerSchemesAsPrivileged: spy(() => needs(false, 'registerSchemesAsPrivileged')),
      handle: (_scheme: string, serve: typeof state.serve) => (needs(true, 'protocol.handle'), (state.serve = serve)),
    },
    Menu: {
      buildFromTemplate: (template: unknown) => template,
      setApplicationMenu: (menu: never) => (state.menu = menu),
      getApplicationMenu: () => builtMenu(state.menu),
    },
    dialog: {
      showSaveDialog: spy(),
      showOpenDialog: spy(),
      showMessageBox: spy(async () => ({ response: 0 })),
      showErrorBox: spy(),
    },
    ipcRenderer: {
      postMessage: (channel: string, _message: null, ports: MessagePort[]) =>
        ipcMain.emit(channel, { senderFrame: state.frame, ports: ports.map(asMessagePortMain) }),
    },
    contextBridge: { exposeInMainWorld: spy((_name: string, bridge: ShellBridge) => (state.bridge = bridge)) },
  };
}
