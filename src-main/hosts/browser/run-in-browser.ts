import open from 'open';
import { createBackend } from '../../backend/backend.ts';
import type { Dispatch } from '../connection.ts';
import { startBrowserHost } from './browser-host.ts';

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
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, resolve);
    });
    options.onReady(host.url);
    // The address has been printed, so a machine without a browser loses nothing.
    if (options.open)
      open(host.url).then(
        (child) => child.on('error', () => {}),
        () => {},
      );
    await stopped;
    await host.close();
  } finally {
    await backend.close();
  }
}
