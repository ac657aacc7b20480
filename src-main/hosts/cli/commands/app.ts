import type { Command } from 'commander';
import { launchElectron } from '../../launcher/launch-electron.ts';
import { parseCount, subcommand } from '../arguments.ts';

interface Options {
  readonly browser?: boolean;
  readonly open: boolean;
  readonly sandbox: boolean;
  readonly port?: number;
  readonly json?: boolean;
}

async function openApp({ browser, open, sandbox, port, json }: Options): Promise<void> {
  if (!browser && open && port === undefined) {
    const failure = await launchElectron({ sandbox });
    if (!failure) return;
    console.error(`${failure.obstacle}, so the app runs in a browser instead.`);
    for (const line of failure.advice ?? []) console.error(line);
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
    .option('--no-sandbox', "run the window without Chromium's sandbox, on a system that refuses it one")
    .option('--port <N>', 'serve it on this port (default: any free one)', parseCount)
    .action(openApp);
}
