import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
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
  expect(await app.stop()).toBe(0);
});

describe.skipIf(process.platform !== 'linux')('without --browser', () => {
  test('it runs Electron on the product, and ends with it', async () => {
    const env = { ...process.env, ...withElectron('echo "$1$ELECTRON_RUN_AS_NODE"'), ELECTRON_RUN_AS_NODE: '1' };
    const result = await promisify(execFile)(process.execPath, [CLI_PATH, 'app'], { env });
    expect(result).toEqual({ stdout: `${repoPath()}\n`, stderr: '' });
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
});
