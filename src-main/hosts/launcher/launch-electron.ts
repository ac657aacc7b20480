import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, existsSync, readFileSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { messageOf, UserError } from '#base/user-error.ts';
import { defaultFolders, productPath } from '../../storage/folders.ts';
import { ENDING_SIGNALS, HAND_BACK_MS, QUIT_SWITCH } from '../ending.ts';
import { downloadElectron } from './download-electron.ts';
import type { Obstacle } from './obstacle.ts';
import { causeIn, startFailure } from './start-failure.ts';

/** A failure this early means that Electron cannot run here, rather than that the app crashed. */
const START_MS = 20_000;
const KILL_MS = 2 * HAND_BACK_MS;
const KEPT_CHARACTERS = 100_000;

// Editors built on Electron leave this variable in their terminals.
const electronEnv = (): NodeJS.ProcessEnv => ({ ...process.env, ELECTRON_RUN_AS_NODE: undefined });

function isDownloaded(folder: string): boolean {
  const pathFile = join(folder, 'path.txt');
  return existsSync(pathFile) && existsSync(join(folder, 'dist', readFileSync(pathFile, 'utf8')));
}

async function findBinary(): Promise<string | Obstacle> {
  const require = createRequire(productPath('package.json'));
  let folder: string;
  try {
    folder = dirname(require.resolve('electron'));
  } catch {
    return { obstacle: 'Electron is not installed' };
  }
  const isAtHand = process.env.ELECTRON_OVERRIDE_DIST_PATH || isDownloaded(folder);
  const failure = isAtHand ? undefined : await downloadElectron(join(folder, 'install.js'), console.error);
  // Under Node, the package is the path of its binary.
  return failure ?? (require('electron') as string);
}

/** Asks the app to quit, so that it hands the analyser back, and kills it only if it does not. */
export function askToQuit(child: ChildProcess, [binary, ...args]: readonly string[]): void {
  if (process.platform !== 'win32') child.kill();
  else spawn(binary, [...args, QUIT_SWITCH], { env: electronEnv(), stdio: 'ignore' }).on('error', () => {});
  setTimeout(() => child.kill('SIGKILL'), KILL_MS).unref();
}

async function run(binary: string, args: readonly string[]): Promise<Obstacle | undefined> {
  const logPath = join(defaultFolders().cache, 'electron.log');
  await mkdir(dirname(logPath), { recursive: true }).catch(() => {});
  const log = createWriteStream(logPath).on('error', () => {});
  const whereLogged = `Electron's own messages are in ${logPath}`;

  const child = spawn(binary, args, { env: electronEnv(), stdio: ['ignore', 'inherit', 'pipe'] });
  let stderr = '';
  child.stderr.on('data', (text: Buffer) => {
    log.write(text);
    stderr = (stderr + text.toString()).slice(-KEPT_CHARACTERS);
  });
  // Said once it is plain that it has started, for a user who is left with a blank window.
  const hint = setTimeout(() => stderr && console.error(`${whereLogged}.`), START_MS);
  let isStopping = false;
  const stop = (): void => {
    if (!isStopping) askToQuit(child, [binary, ...args]);
    isStopping = true;
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, stop);
  const began = performance.now();
  let closed: unknown[];
  try {
    closed = await once(child, 'close');
  } catch (error) {
    return { obstacle: `Electron did not start (${messageOf(error)})` };
  } finally {
    for (const signal of ENDING_SIGNALS) process.off(signal, stop);
    clearTimeout(hint);
    log.end();
  }
  const [status, signal] = closed as [number | null, string | null];
  if (status === 0 || isStopping) return undefined;
  const ending = signal ?? `status ${status}`;
  if (performance.now() - began < START_MS) {
    const { obstacle, advice = [] } = startFailure(binary, stderr, ending);
    return { obstacle, advice: [...advice, `${whereLogged}.`] };
  }
  throw new UserError(
    'app.crashed',
    `The app stopped (${causeIn(stderr) ?? ending}). Start it again, or use --browser. ${whereLogged}.`,
  );
}

/** Runs the app in its own window until the user quits, or says what stands in the way. */
export async function launchElectron({ sandbox }: { readonly sandbox: boolean }): Promise<Obstacle | undefined> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return { obstacle: 'There is no display for Electron' };
  const binary = await findBinary();
  return typeof binary === 'string' ? run(binary, [productPath(), ...(sandbox ? [] : ['--no-sandbox'])]) : binary;
}
