import { app, dialog, type BrowserWindow, type WebContents } from 'electron';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { BACKEND_STEPS } from './backend-steps.ts';
import { Report } from './report.ts';
import { WindowDriver } from './window-driver.ts';
import { ARGUMENT_NAME, WINDOW_STEPS, writeSweep, type Stage } from './window-steps.ts';

const WATCHDOG_SECONDS = Number(process.env.FILTENNA_SELF_TEST_SECONDS) || 120;
const STEPS: Record<string, (stage: Stage) => Promise<unknown>> = { ...WINDOW_STEPS, ...BACKEND_STEPS };
const PICTURE_MS = 5000;
const LAST_STEP = 'the app quits in order';

const describe = (error: unknown): string => (error instanceof Error ? (error.stack ?? error.message) : String(error));

/** Electron's own answer to most of these is a dialog that waits for ever. */
function failOnTrouble(fail: (cause: string) => void): void {
  process.on('uncaughtException', (error) => fail(describe(error)));
  process.on('unhandledRejection', (error) => fail(describe(error)));
  dialog.showErrorBox = (title, content) => fail(`${title}: ${content}`);
  dialog.showMessageBox = (...args: unknown[]) =>
    new Promise<never>(() => fail(`A dialog opened: ${JSON.stringify(args.at(-1))}`));
  app.on('web-contents-created', (_event, contents: WebContents) => {
    contents.on('preload-error', (_event, _path, error) => fail(`The preload script failed: ${describe(error)}`));
    contents.on('render-process-gone', (_event, { reason }) => {
      if (reason !== 'clean-exit') fail(`The page's process has gone: ${reason}`);
    });
    contents.on('console-message', ({ level, message }) => {
      if (level === 'error') fail(`The page logged an error: ${message}`);
    });
  });
  setTimeout(() => fail(`The self-test did not end within ${WATCHDOG_SECONDS} s.`), WATCHDOG_SECONDS * 1000);
}

/**
 * Watches the app's ordinary start, works its window, and writes a report with a picture beside it. Call it before the
 * single-instance lock is taken: in the user's own home, an open copy of the app would end this one with status 0.
 */
export function startSelfTest(reportPath: string): void {
  const report = new Report(reportPath, [...Object.keys(STEPS), LAST_STEP]);
  const home = (process.env.FILTENNA_HOME = mkdtempSync(join(tmpdir(), 'filtenna-self-test-')));
  process.argv.push(writeSweep(home, ARGUMENT_NAME, 0.1));
  process.once('exit', () => {
    try {
      rmSync(home, { recursive: true, force: true });
    } catch {
      // Windows still holds Chromium's files.
    }
  });

  const picturePath = `${reportPath.replace(/\.json$/, '')}.png`;
  let shown: BrowserWindow | undefined;
  const takePicture = async (): Promise<void> => {
    if (shown) writeFileSync(picturePath, (await shown.webContents.capturePage()).toPNG());
  };
  const fail = (cause: string): void => {
    report.end(cause);
    void Promise.race([takePicture().catch(() => {}), delay(PICTURE_MS)]).then(() => app.exit(1));
  };
  failOnTrouble(fail);

  async function run(window: BrowserWindow): Promise<void> {
    await new Promise((resolve) => window.webContents.once('did-finish-load', () => resolve(undefined)));
    const stage = { driver: new WindowDriver(window), home, picturePath };
    for (const step of Object.values(STEPS)) {
      report.begin();
      await step(stage);
      report.end();
    }
    report.begin();
    app.once('will-quit', () => report.end());
    app.quit();
  }
  app.once('browser-window-created', (_event, window) => {
    shown = window;
    // The event comes from inside the window's constructor.
    Promise.resolve(window)
      .then(run)
      .catch((error: unknown) => fail(describe(error)));
  });
}
