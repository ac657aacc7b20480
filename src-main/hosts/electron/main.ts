import { app, dialog, type BrowserWindow } from 'electron';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { Endpoints, Handlers } from '#api/endpoint.ts';
import { shellApi, type ShellApi } from '#api/shell-api.ts';
import { messageOf } from '#base/user-error.ts';
import { validate } from '#base/versioned-json.ts';
import { createBackend, type Backend } from '../../backend/backend.ts';
import { productPath, productVersion } from '../../storage/folders.ts';
import type { Dispatch } from '../connection.ts';
import { ENDING_SIGNALS, HAND_BACK_MS, QUIT_SWITCH } from '../ending.ts';
import { lockDown } from './lock-down.ts';
import { bringForward, createMainWindow } from './main-window.ts';
import { OpenedFiles, pathsInArguments } from './opened-files.ts';
import { acceptPages } from './page-connections.ts';
import { PAGE_URL, registerPageScheme, servePage } from './page-protocol.ts';
import { shellHandlers, showMenus } from './shell-handlers.ts';

const SELF_TEST_SWITCH = '--self-test=';

/** What a second start tells the first. Its `argv` would arrive reordered. */
interface Request {
  readonly paths: readonly string[];
  readonly quit?: true;
}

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
  let closing: Promise<unknown> | undefined;
  app.on('will-quit', (event) => {
    event.preventDefault();
    closing ??= Promise.race([backend.close(), delay(HAND_BACK_MS)]).then(() => app.exit(0));
  });
  // Electron has handlers of its own, but loses them when a file is written atomically, which listens for a moment.
  for (const signal of ENDING_SIGNALS) process.on(signal, () => app.quit());
  app.setAboutPanelOptions({
    applicationName: 'Filtenna Bench',
    applicationVersion: productVersion(),
    iconPath: productPath('assets', 'icon.png'),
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

const reportPath = process.argv.find((arg) => arg.startsWith(SELF_TEST_SWITCH))?.slice(SELF_TEST_SWITCH.length);
if (reportPath) (await import('./self-test/self-test.ts')).startSelfTest(resolve(reportPath));

// The lock belongs to this folder, so each home has an instance of its own.
if (process.env.FILTENNA_HOME) app.setPath('userData', join(resolve(process.env.FILTENNA_HOME), 'electron'));

const request: Request = {
  paths: pathsInArguments(process.argv, app.isPackaged),
  ...(process.argv.includes(QUIT_SWITCH) && { quit: true }),
};
if (app.requestSingleInstanceLock(request) && !request.quit) {
  registerPageScheme();
  openedFiles.add(request.paths);
  app.on('second-instance', (_event, _argv, _folder, data) => {
    const { paths, quit } = data as Request;
    if (quit) app.quit();
    else openFromSystem(paths);
  });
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
