import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Obstacle } from './obstacle.ts';

const LOOK_MS = 1000;
/** Unpacking counts too, and takes a while on a slow disk. */
const STALL_MS = 180_000;
const STEP_MB = 20;
const PROXY_ADVICE =
  'Behind a proxy, set HTTPS_PROXY and ELECTRON_GET_USE_PROXY=1. ELECTRON_MIRROR names another server.';

async function megabytesIn(folder: string): Promise<number> {
  const names = await readdir(folder, { recursive: true });
  const files = await Promise.all(names.map((name) => stat(join(folder, name))));
  return files.reduce((sum, { size }) => sum + size / 1e6, 0);
}

/** The installer prints a stack trace, whose first line is the cause. */
function causeIn(stderr: string): string {
  const lines = stderr.split('\n').map((line) => line.trim());
  const cause = lines.find((line) => /^\w*Error\b/.test(line)) ?? lines.find(Boolean) ?? 'it gave no reason';
  return /fetch failed/.test(cause) ? 'its server could not be reached' : cause.replace(/^\w*Error: /, '');
}

/** Runs Electron's own installer. That shows no progress through a pipe, so its temporary folder is watched. */
export async function downloadElectron(installer: string, say: (line: string) => void): Promise<Obstacle | undefined> {
  say('Downloading Electron. To do without it, use --browser.');
  const folder = await mkdtemp(join(tmpdir(), 'filtenna-download-'));
  const hasProxy = Object.entries(process.env).some(([name, value]) => /^https?_proxy$/i.test(name) && value);
  const env = { ...(hasProxy && { ELECTRON_GET_USE_PROXY: '1' }), ...process.env, TMPDIR: folder, TEMP: folder };
  const child = spawn(process.execPath, [installer], { env, stdio: ['ignore', 'ignore', 'pipe'] });
  let stderr = '';
  child.stderr.on('data', (text: Buffer) => (stderr += text.toString()));
  let last = { megabytes: 0, atMs: performance.now() };
  const look = (megabytes: number): void => {
    if (Math.floor(megabytes / STEP_MB) > Math.floor(last.megabytes / STEP_MB))
      say(`  ${Math.floor(megabytes)} MB so far`);
    if (megabytes !== last.megabytes) last = { megabytes, atMs: performance.now() };
    else if (performance.now() - last.atMs > STALL_MS) child.kill();
  };
  const timer = setInterval(() => void megabytesIn(folder).then(look, () => {}), LOOK_MS);
  try {
    if ((await once(child, 'close'))[0] === 0) return undefined;
    return {
      obstacle: `Electron could not be downloaded (${child.killed ? 'the download stalled' : causeIn(stderr)})`,
      advice: ['The next start tries again, unless you give --browser.', PROXY_ADVICE],
    };
  } finally {
    clearInterval(timer);
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
