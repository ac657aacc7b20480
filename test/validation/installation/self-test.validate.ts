import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { lacks } from '../../support/needs.ts';
import { repoPath, scratchFolder } from '../../support/paths.ts';

async function selfTest(seconds: number) {
  const path = join(scratchFolder(), 'report.json');
  const standIn = [process.execPath, '--import', 'tsx', repoPath('test', 'support', 'electron-stand-in.ts')];
  const { code = 0, stderr } = await promisify(execFile)(
    process.execPath,
    [repoPath('config', 'self-test.js'), `--report=${path}`, ...standIn],
    { cwd: repoPath(), env: { ...process.env, FILTENNA_SELF_TEST_SECONDS: String(seconds) } },
  ).catch((error) => error);
  const report = JSON.parse(readFileSync(path, 'utf8'));
  return { code, stderr, report, hasPicture: existsSync(path.replace('.json', '.png')) };
}

describe.skipIf(lacks('chromium'))('the self-test, on the stand-in for Electron', () => {
  test('passes every step, and takes a picture', async () => {
    const { code, stderr, report, hasPicture } = await selfTest(300);
    expect(code, stderr).toBe(0);
    expect([report.passed, report.steps.length, hasPicture]).toEqual([true, 15, true]);
  });

  test('fails with a report when its watchdog barks', async () => {
    const { code, report } = await selfTest(0.5);
    expect([code, report.passed, report.failure]).toEqual([1, false, expect.stringContaining('did not end')]);
  });
});
