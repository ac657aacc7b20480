import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serveApp } from '#test/support/app.ts';
import { CLI_PATH } from '#test/support/cli.ts';
import { repoPath, scratchFolder } from '#test/support/paths.ts';

/** An environment in which Electron is this shell script, and no real browser can be found. */
function withElectron(script: string) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'electron'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return { ELECTRON_OVERRIDE_DIST_PATH: folder, PATH: folder, DISPLAY: 'stand-in', WAYLAND_DISPLAY: '' };
}

test('the browser host prints its address, serves it, and stops cleanly', async () => {
  const app = await serveApp();
  expect(await (await fetch(app.url)).text()).toContain('<title>Filtenna Bench</title>');
  expect(await app.stop()).toBe(process.platform === 'win32' ? null : 0);
});

describe.skipIf(process.platform !== 'linux')('without --browser', () => {
  test('it runs Electron on the product, and ends with it', async () => {
    const env = { ...process.env, ...withElectron('echo "$*$ELECTRON_RUN_AS_NODE"'), ELECTRON_RUN_AS_NODE: '1' };
    const result = await promisify(execFile)(process.execPath, [CLI_PATH, 'app', '--no-sandbox'], { env });
    expect(result).toEqual({ stdout: `${repoPath()} --no-sandbox\n`, stderr: '' });
  });

  test.each([
    [{ DISPLAY: '' }, 'There is no display for Electron'],
    [{}, 'Electron did not start (libgtk-3.so.0 is missing)'],
  ])('it falls back to a browser and says why: %o', async (change, reason) => {
    const env = { ...withElectron('echo "libgtk-3.so.0 is missing" >&2; exit 127'), ...change };
    const app = await serveApp(scratchFolder(), [process.execPath, CLI_PATH, 'app'], env);
    expect((await fetch(app.url)).status).toBe(200);
    await app.stop();
    expect(app.stderr()).toContain(`${reason}, so the app runs in a browser instead.`);
  });

  test('a refused sandbox gets its remedies and a log, and the app opens as a window of Chrome', async () => {
    const fatal = '[1:0101/1.1:FATAL:setuid_sandbox_host.cc:163] The SUID sandbox helper binary was found, but is not';
    const env = withElectron(`echo "${fatal}" >&2; echo "Trace/breakpoint trap" >&2; exit 133`);
    const [home, asked] = [scratchFolder(), join(env.PATH, 'asked')];
    writeFileSync(join(env.PATH, 'google-chrome'), `#!/bin/sh\necho "$1" > '${asked}'\n`, { mode: 0o755 });
    const app = await serveApp(home, [process.execPath, CLI_PATH, 'app'], env);
    onTestFinished(async () => void (await app.stop()));
    await expect
      .poll(() => existsSync(asked) && readFileSync(asked, 'utf8'), { timeout: 60_000 })
      .toBe(`--app=${app.url}\n`);
    const log = join(home, 'cache', 'electron.log');
    for (const part of ['refuses Electron its sandbox', 'chmod 4755', '--no-sandbox', log])
      expect(app.stderr()).toContain(part);
    expect(app.stderr()).not.toContain('FATAL');
    expect(readFileSync(log, 'utf8')).toContain(fatal);
  });
});
