import { app, dialog, type BrowserWindow } from 'electron';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { Endpoints, Handlers } from '#api/endpoint.ts';
import { shellApi, type ShellApi } from '#api/shell-api.ts';
import { messageOf } from '#base/user-error.ts';
import { validate } from '#base/versioned-json.ts';
import { createBackend, type Backend } from '../../backend/backend.ts';
import type { Dispatch } from '../connection.ts';
import { lockDown } from './lock-down.ts';
import { bringForward, createMainWindow } from './main-window.ts';
import { OpenedFiles, pathsInArguments } from './opened-files.ts';
import { acceptPages } from './page-connections.ts';
import { PAGE_URL, registerPageScheme, servePage } from './page-protocol.ts';
import { shellHandlers, showMenus } from './shell-handlers.ts';

const HAND_BACK_MS = 5000;

const openedFiles = new OpenedFiles();
let window: BrowserWindow | undefined;

function openFromSystem(paths: readonly string[]): void {
  openedFiles.add(paths);
  if (window) bringForward(window);
}

function dispatchTo(backend: Backend, shell: Handlers<ShellApi>): Dispatch {
  return async (method, input, control) => {
    if (!Object.hasOwn(shellApi, method)) return (backend.call as Dispatch)(method, input, control);
    const checked = validate((shellApi as Endpoints)[method].input, input, `The request ${method}`);
    return await (shell as Handlers<Endpoints>)[method](checked, control);
  };
}

async function openWindow(): Promise<void> {
  const backend = createBackend();
  app.once('will-quit', (event) => {
    event.preventDefault();
    // The instrument is handed back first, but one that hangs must not keep the app alive.
    void Promise.race([backend.close(), delay(HAND_BACK_MS)]).then(() => app.exit(0));
  });
  lockDown();
  showMenus();
  await servePage();
  window = createMainWindow();
  acceptPages(dispatchTo(backend, shellHandlers(window, openedFiles)));
  await window.loadURL(PAGE_URL);
}

function failToStart(error: unknown): void {
  dialog.showErrorBox('Filtenna Bench cannot start', messageOf(error));
  app.exit(2);
}

// The lock belongs to this folder, so each home has an instance of its own.
if (process.env.FILTENNA_HOME) app.setPath('userData', join(resolve(process.env.FILTENNA_HOME), 'electron'));

// A second instance's argv arrives reordered, so it sends its paths as data.
const paths = pathsInArguments(process.argv.slice(app.isPackaged ? 1 : 2));
if (app.requestSingleInstanceLock({ paths })) {
  app.enableSandbox();
  registerPageScheme();
  openedFiles.add(paths);
  app.on('second-instance', (_event, _argv, _folder, data) => openFromSystem((data as { paths: string[] }).paths));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openFromSystem([path]);
  });
  app.on('window-all-closed', () => app.quit());
  // Not awaited: Electron becomes ready only once this module has finished loading.
  app.whenReady().then(openWindow).catch(failToStart);
} else {
  app.quit();
}
