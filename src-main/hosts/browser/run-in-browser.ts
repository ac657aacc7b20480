import { createBackend } from '../../backend/backend.ts';
import type { Dispatch } from '../connection.ts';
import { ENDING_SIGNALS } from '../ending.ts';
import { startBrowserHost } from './browser-host.ts';
import { openPage } from './open-page.ts';

export interface BrowserOptions {
  readonly port?: number;
  /** Whether to start the user's browser. */
  readonly open: boolean;
  readonly onReady: (url: string) => void;
}

/** Serves the app until the process is told to stop, then hands back any instrument. */
export async function runInBrowser(options: BrowserOptions): Promise<void> {
  const backend = createBackend();
  try {
    const host = await startBrowserHost(backend.call as Dispatch, options.port);
    const stopped = new Promise((resolve) => {
      for (const signal of ENDING_SIGNALS) process.on(signal, resolve);
    });
    options.onReady(host.url);
    if (options.open) openPage(host.url);
    await stopped;
    await host.close();
  } finally {
    await backend.close();
  }
}
