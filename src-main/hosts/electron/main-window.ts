import { app, BrowserWindow, dialog, nativeTheme } from 'electron';
import { productPath } from '../../storage/folders.ts';

async function offerReload(window: BrowserWindow, reason: string): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: `The window has stopped (${reason}).`,
    detail: 'Reload it to go on from the work that was last stored.',
    buttons: ['Reload', 'Quit'],
    cancelId: 1,
  });
  if (response === 0) window.reload();
  else app.quit();
}

export function createMainWindow(): BrowserWindow {
  const window = new BrowserWindow({
    // Under this name Electron stores the window's place, and restores it on a display that still exists.
    name: 'main',
    windowStatePersistence: true,
    width: 1360,
    height: 820,
    minWidth: 960,
    minHeight: 600,
    // Shown at once, in the page's colour: on Wayland a hidden window may never get a frame, nor `ready-to-show`.
    show: true,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#12161c' : '#f2f4f7',
    icon: productPath('assets', 'icon.png'),
    webPreferences: {
      preload: productPath('dist', 'preload', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      // The spelling checker would download its dictionaries.
      spellcheck: false,
    },
  });
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit') void offerReload(window, reason);
  });
  return window;
}

export function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.show();
  window.focus();
}
