import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repoPath, scratchFolder } from '../support/paths.ts';

const report = (passed: boolean) => JSON.stringify({ format: 'filtenna-self-test', passed, steps: [] });

test.each([
  ['a complete report and status 0', report(true), 0, 0],
  ['status 0 and no report, but for an old one', '', 0, 1],
  ['status 0 and half a report', report(false), 0, 1],
  ['a complete report and a crash', report(true), 3, 1],
])('an app that ends with %s', (_, written, status, verdict) => {
  const [app, path] = ['app.cjs', 'report.json'].map((name) => join(scratchFolder(), name));
  const write = `require('fs').writeFileSync(process.argv[2].replace('--self-test=', ''), ${JSON.stringify(written)});`;
  writeFileSync(app, `${written && write} process.exit(${status});`);
  writeFileSync(path, report(true));
  const args = [repoPath('config', 'self-test.js'), `--report=${path}`, process.execPath, app];
  expect(spawnSync(process.execPath, args).status).toBe(verdict);
});
