import type { Command } from 'commander';
import { parseCount, subcommand } from '../arguments.ts';
import { launchElectron } from '../launch-electron.ts';

interface Options {
  readonly browser?: boolean;
  readonly open: boolean;
  readonly port?: number;
  readonly json?: boolean;
}

async function openApp({ browser, open, port, json }: Options): Promise<void> {
  if (!browser && open && port === undefined) {
    const failure = await launchElectron();
    if (!failure) return;
    console.error(`${failure.obstacle}, so the app runs in a browser instead.`);
  }
  const { runInBrowser } = await import('../../browser/run-in-browser.ts');
  await runInBrowser({
    open,
    port,
    onReady(url) {
      console.log(json ? JSON.stringify({ url }) : url);
      console.error('Filtenna Bench is running at that address. Press Ctrl-C to stop it.');
    },
  });
}

export function addAppCommand(program: Command): void {
  subcommand(program, 'app', 'open the app, in its own window or in a browser', 'filtenna app --browser')
    .option('--browser', 'serve the app to a browser on this machine, and print its address')
    .option('--no-open', 'serve it and print the address, but open nothing')
    .option('--port <N>', 'serve it on this port (default: any free one)', parseCount)
    .action(openApp);
}
