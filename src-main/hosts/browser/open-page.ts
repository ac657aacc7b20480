import { spawn } from 'node:child_process';
import open from 'open';
import { findChromium } from './find-chromium.ts';

/** A browser that fails later than this did start. */
const START_MS = 10_000;

/**
 * Opens the page as an app window, with no tabs or address bar, or else in the default browser. The user's own profile
 * is used, since a confined Chromium cannot write to another. It never fails: the address has been printed.
 */
export function openPage(url: string): void {
  const inDefaultBrowser = (): void =>
    void open(url).then(
      (child) => child.on('error', () => {}),
      () => {},
    );
  const chromium = findChromium();
  if (!chromium) return inDefaultBrowser();
  const began = performance.now();
  // Detached, so that Ctrl-C here does not close the user's other windows.
  const child = spawn(chromium, [`--app=${url}`, '--window-size=1360,820'], { detached: true, stdio: 'ignore' });
  child.on('error', inDefaultBrowser).on('exit', (status) => {
    if (status !== 0 && performance.now() - began < START_MS) inDefaultBrowser();
  });
  child.unref();
}
