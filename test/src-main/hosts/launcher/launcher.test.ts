import type { ChildProcess } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { downloadElectron } from '#main/hosts/launcher/download-electron.ts';
import { askToQuit } from '#main/hosts/launcher/launch-electron.ts';
import { startFailure } from '#main/hosts/launcher/start-failure.ts';
import { scratchFolder } from '#test/support/paths.ts';

function script(source: string) {
  const path = join(scratchFolder(), 'script.cjs');
  writeFileSync(path, `const fs = require('fs'); ${source}`);
  return path;
}

test.each([
  ['HTTPError: Response code 404 (Not Found)', '(Response code 404 (Not Found))'],
  ['Error: ENOSPC: no space left on device, write', '(ENOSPC: no space left on device, write)'],
  ['TypeError: fetch failed', '(its server could not be reached)'],
])('a download that ends in "%s" says so', async (thrown, said) => {
  const installer = script(`console.error('a warning\\n${thrown}\\n    at somewhere'); process.exit(1);`);
  const failure = await downloadElectron(installer, () => {});
  expect(failure?.obstacle).toBe(`Electron could not be downloaded ${said}`);
  expect(failure?.advice?.join()).toContain('ELECTRON_GET_USE_PROXY');
});

test('a download shows its progress', async () => {
  const seen = join(scratchFolder(), 'seen');
  const installer = script(`
    fs.writeFileSync(require('os').tmpdir() + '/part.zip', Buffer.alloc(21e6));
    setInterval(() => fs.existsSync(${JSON.stringify(seen)}) && process.exit(0), 20);`);
  const say = (line: string) => line.includes('21 MB') && writeFileSync(seen, '');
  expect(await downloadElectron(installer, say)).toBeUndefined();
});

test('a fatal line is preferred to the last, and a path with a space is not offered the setuid helper', () => {
  const stderr = '[7:0101/1.1:FATAL:gpu_data_manager.cc:4] GPU process is not usable.\nnoise\n';
  expect(startFailure('/a/electron', stderr, 'SIGTRAP').obstacle).toBe(
    'Electron did not start (GPU process is not usable.)',
  );
  expect(startFailure('/a b/electron', 'No usable sandbox!', '').advice?.join()).toMatch(/^(?!.*chmod).*userns/);
});

test('on Windows the app is asked to quit by a second start, and is not killed meanwhile', async () => {
  const asked = join(scratchFolder(), 'asked');
  const app = script(`fs.writeFileSync(${JSON.stringify(asked)}, process.argv[2]);`);
  const child = { kill: vi.fn() };
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => platform.mockRestore());
  askToQuit(child as unknown as ChildProcess, [process.execPath, app]);
  expect(child.kill).not.toHaveBeenCalled();
  await expect.poll(() => existsSync(asked) && readFileSync(asked, 'utf8'), { timeout: 60_000 }).toBe('--quit');
});
