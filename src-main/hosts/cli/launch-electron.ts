import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { messageOf, UserError } from '#base/user-error.ts';
import { productPath } from '../../storage/folders.ts';

/** A failure this early means that Electron cannot run here, rather than that the app crashed. */
const START_MS = 20_000;
const DOWNLOAD_MS = 600_000;

type Obstacle = { readonly obstacle: string };

async function findBinary(): Promise<{ readonly path: string } | Obstacle> {
  let entry: string;
  try {
    entry = createRequire(productPath('package.json')).resolve('electron');
  } catch {
    return { obstacle: 'Electron is not installed' };
  }
  if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && !existsSync(join(dirname(entry), 'path.txt')))
    console.error('Downloading Electron, this once. To do without it, use --browser.');
  try {
    // Loading the package gives the binary's path, and downloads it first. A child keeps its stack traces off the terminal.
    const args = ['-p', 'require(process.argv[1])', entry];
    const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: DOWNLOAD_MS });
    return { path: stdout.trim().split('\n').at(-1)! };
  } catch {
    return { obstacle: 'Electron could not be downloaded' };
  }
}

async function run(path: string): Promise<Obstacle | undefined> {
  // Editors built on Electron leave this variable in their terminals.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(path, [productPath()], { env, stdio: ['ignore', 'inherit', 'pipe'] });
  let lastLine = '';
  child.stderr.on('data', (text: Buffer) => (lastLine = text.toString().trim().split('\n').at(-1) || lastLine));
  const stop = (): void => void child.kill();
  process.once('SIGINT', stop).once('SIGTERM', stop);
  const began = performance.now();
  let ending: unknown[];
  try {
    ending = await once(child, 'close');
  } catch (error) {
    return { obstacle: `Electron did not start (${messageOf(error)})` };
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
  }
  const [status, signal] = ending as [number | null, string | null];
  if (status === 0 || child.killed) return undefined;
  const cause = lastLine || (signal ?? `status ${status}`);
  if (performance.now() - began < START_MS) return { obstacle: `Electron did not start (${cause})` };
  throw new UserError('app.crashed', `The app stopped (${cause}). Start it again, or use --browser.`);
}

/** Runs the app in its own window until the user quits, or says what stands in the way. */
export async function launchElectron(): Promise<Obstacle | undefined> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return { obstacle: 'There is no display for Electron' };
  const binary = await findBinary();
  return 'obstacle' in binary ? binary : run(binary.path);
}
