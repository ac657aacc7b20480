import { execFile } from 'node:child_process';
import { delimiter } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { serveApp } from './app.ts';
import { scratchFolder } from './paths.ts';

/** Runs a program as from a user's own terminal, without the settings that `npm run` hands down. */
export async function run(cwd: string, [program, ...args]: string[]) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  );
  const path = Object.keys(env).find((name) => /^path$/i.test(name))!;
  env[path] = env[path]!.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter);
  // On Windows `npm` is a script for the shell, so run what that script runs.
  if (program === 'npm' && process.platform === 'win32')
    [program, args] = [process.execPath, [env.npm_execpath!, ...args]];
  return (await promisify(execFile)(program, args, { cwd, env: { ...env, NO_UPDATE_NOTIFIER: '1' }, maxBuffer: 1e8 }))
    .stdout;
}

/** The main job, through a copy of the `filtenna` command that is outside the checkout. */
export async function expectMainJobToWork(filtenna: string[]) {
  const cwd = scratchFolder();
  const ask = async (words: string) => {
    // Status 1 is an answer: the board fails its limits.
    const stdout = await run(cwd, [...filtenna, ...words.split(' '), '--json']).catch((error) => {
      if (error.code !== 1) throw error;
      return error.stdout;
    });
    return JSON.parse(stdout);
  };
  const span = '--start 2.2G --stop 2.7G --points 201';
  await ask(`sweep --port virtual ${span} -o measured.s1p`);
  expect(await ask('info measured.s1p')).toMatchObject({ ports: 1, points: 201 });
  await ask(`simulate model-1 --solver circuit ${span} -o simulated.s1p`);
  expect(Math.abs((await ask('compare measured.s1p simulated.s1p')).shiftHz)).toBeLessThan(100e6);
  // This needs the worker threads and the WebAssembly kernel.
  const solved = await ask(`simulate patch --solver fullwave --no-cache ${span} -o solved.s1p`);
  expect(solved.steps).toBeGreaterThan(1000);
  // Only serialport's addon can tell that this port is missing.
  const port = process.platform === 'win32' ? 'COM254' : '/dev/ttyFILTENNA';
  await expect(ask(`sweep --port ${port} ${span} -o none.s1p`)).rejects.toThrow(/There is no port/);

  const app = await serveApp(scratchFolder(), [...filtenna, 'app', '--browser', '--no-open']);
  try {
    const script = /type="module".*src="([^"]+)"/.exec(await (await fetch(app.url)).text())![1];
    expect((await fetch(new URL(script, app.url))).status).toBe(200);
  } finally {
    await app.stop();
  }
}
