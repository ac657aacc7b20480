import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const ON_PATH = ['chromium', 'chromium-browser', 'google-chrome-stable', 'google-chrome', 'chrome', 'microsoft-edge'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  ['Google', 'Chrome', 'Application', 'chrome.exe'],
  ['Chromium', 'Application', 'chrome.exe'],
  ['Microsoft', 'Edge', 'Application', 'msedge.exe'],
];

function candidates(): string[] {
  const { PATH = '', LOCALAPPDATA, PROGRAMFILES, 'PROGRAMFILES(X86)': programFiles32 } = process.env;
  const isNamed = (folder: string | undefined): folder is string => Boolean(folder);
  if (process.platform === 'win32') {
    const folders = [LOCALAPPDATA, PROGRAMFILES, programFiles32].filter(isNamed);
    return WINDOWS_PROGRAMS.flatMap((parts) => folders.map((folder) => join(folder, ...parts)));
  }
  if (process.platform === 'darwin') {
    const folders = ['/Applications', join(homedir(), 'Applications')];
    return MAC_APPS.flatMap((name) => folders.map((folder) => join(folder, `${name}.app`, 'Contents', 'MacOS', name)));
  }
  return ON_PATH.flatMap((name) =>
    PATH.split(delimiter)
      .filter(isNamed)
      .map((folder) => join(folder, name)),
  );
}

/** The program of Chromium, Chrome or Edge, where one is installed. */
export const findChromium = (): string | undefined => candidates().find((path) => existsSync(path));
