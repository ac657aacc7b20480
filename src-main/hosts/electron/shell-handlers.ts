import { app, dialog, Menu, type BrowserWindow } from 'electron';
import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import type { Handlers } from '#api/endpoint.ts';
import type { NamedBytes, NativeMenu, ShellApi } from '#api/shell-api.ts';
import { cancelledError } from '#base/jobs/job-control.ts';
import { messageOf } from '#base/user-error.ts';
import { readUserFile, writeUserFile } from '../../storage/user-files.ts';
import { menuTemplate } from './menu-template.ts';
import type { OpenedFiles } from './opened-files.ts';

export function showMenus(menus: readonly NativeMenu[] = [], onCommand: (id: string) => void = () => {}): void {
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(menus, onCommand, process.platform === 'darwin')));
}

async function untilCancelled(signal: AbortSignal): Promise<never> {
  await once(signal, 'abort');
  throw cancelledError();
}

export function shellHandlers(window: BrowserWindow, openedFiles: OpenedFiles): Handlers<ShellApi> {
  let folder = app.getPath('home');

  /** One unreadable file does not keep the others from opening. */
  async function readAll(paths: readonly string[]): Promise<NamedBytes[]> {
    const files: NamedBytes[] = [];
    for (const path of paths) {
      try {
        files.push({ name: basename(path), bytes: await readUserFile(path), modifiedMs: (await stat(path)).mtimeMs });
        folder = dirname(path);
        app.addRecentDocument(path);
      } catch (error) {
        void dialog.showMessageBox(window, { type: 'error', message: messageOf(error) });
      }
    }
    return files;
  }

  return {
    async 'shell.saveFile'({ name, content }) {
      const extension = extname(name).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: join(folder, name.replace(/[\\/:*?"<>|]/g, '-')),
        filters: extension ? [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }] : [],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      if (canceled) return false;
      await writeUserFile(filePath, content);
      folder = dirname(filePath);
      return true;
    },
    async 'shell.chooseFiles'({ extensions }) {
      const known = extensions.length > 0 ? [{ name: 'Files that Filtenna Bench reads', extensions }] : [];
      const { filePaths } = await dialog.showOpenDialog(window, {
        defaultPath: folder,
        filters: [...known, { name: 'All files', extensions: ['*'] }],
        properties: ['openFile', 'multiSelections'],
      });
      return readAll(filePaths);
    },
    'shell.menus'(menus, { signal, onUpdate }) {
      showMenus(menus, onUpdate);
      return untilCancelled(signal);
    },
    'shell.openedFiles'(_input, { signal, onUpdate }) {
      openedFiles.listen((paths) => void readAll(paths).then(onUpdate), signal);
      return untilCancelled(signal);
    },
  };
}
