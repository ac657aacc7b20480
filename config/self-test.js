// Runs the app's self-test, and passes only on status 0 with a complete report. It never falls back to a browser.
//   npm run self-test [-- [--report=FILE.json] [BINARY] [SWITCHES]]
// With no BINARY it runs the clone on the Electron of node_modules.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

/** The app's own watchdog, and time to start and to quit. */
const LIMIT_SECONDS = (Number(process.env.FILTENNA_SELF_TEST_SECONDS) || 120) + 60;
const root = join(import.meta.dirname, '..');

function fail(cause) {
  console.error(`The self-test failed: ${cause}`);
  process.exit(1);
}

function cloneCommand() {
  try {
    return [createRequire(import.meta.url)('electron'), root];
  } catch (error) {
    return fail(error.message);
  }
}

function readReport(path) {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}

const words = process.argv.slice(2);
const named = words[0]?.startsWith('--report=') ? words.shift().slice('--report='.length) : undefined;
const reportPath = named ? resolve(named) : join(root, 'release', 'self-test', 'report.json');
if (existsSync(reportPath) && readReport(reportPath)?.format !== 'filtenna-self-test')
  fail(`${reportPath} is not a self-test's report, and would be overwritten. Name another file.`);
rmSync(reportPath, { force: true });

const [binary, ...args] = words.length > 0 && !words[0].startsWith('-') ? words : [...cloneCommand(), ...words];
const child = spawn(binary, [...args, `--self-test=${reportPath}`], {
  env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  stdio: ['ignore', 'inherit', 'inherit'],
});
setTimeout(() => child.kill('SIGKILL'), LIMIT_SECONDS * 1000).unref();
const [status, signal] = await once(child, 'exit').catch((error) =>
  fail(`${binary} did not start (${error.message}).`),
);

const report = readReport(reportPath);
for (const { name, state, seconds } of report?.steps ?? [])
  console.log(`${state.padEnd(8)} ${name}${seconds === undefined ? '' : ` (${seconds.toFixed(1)} s)`}`);
if (report?.failure) fail(report.failure);
if (child.killed) fail(`the app was still running after ${LIMIT_SECONDS} s.`);
if (status !== 0) fail(`the app ended with ${signal ?? `status ${status}`}.`);
if (!report?.passed) fail(report ? 'the app ended before its last step.' : 'the app wrote no report.');
console.log(`The self-test passed. Its report is ${reportPath}, with a picture beside it.`);
