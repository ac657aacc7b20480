import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findChromium } from '#main/hosts/browser/find-chromium.ts';
import { outsidePath } from './paths.ts';

/** Debian's Python packages install for this interpreter, which need not be the first on PATH. */
export const SYSTEM_PYTHON = '/usr/bin/python3';

export const findProgram = (name: string) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, process.platform === 'win32' ? `${name}.exe` : name))
    .find((path) => existsSync(path));

const hasPythonModule = (name: string) =>
  spawnSync(SYSTEM_PYTHON, ['-c', `import importlib.util, sys; sys.exit(not importlib.util.find_spec("${name}"))`])
    .status === 0;

const probes = {
  corpus: () => existsSync(outsidePath('corpus')),
  measured: () => existsSync(outsidePath('measured')),
  boards: () => existsSync(outsidePath('boards')),
  artwork: () => existsSync(outsidePath('artwork')),
  chromium: findChromium,
  // serialport cannot set the speed of a pseudo-terminal on macOS, and Windows has none.
  socat: () => process.platform === 'linux' && findProgram('socat'),
  gerbv: () => findProgram('gerbv'),
  'scikit-rf': () => hasPythonModule('skrf'),
  openems: () => hasPythonModule('openEMS'),
};

/** CI must provide everything, or what FILTENNA_TESTS_NEED lists: a hosted runner lacks the files beside the repository. */
const isRequired = (need: string) => process.env.FILTENNA_TESTS_NEED?.split(',').includes(need) ?? !!process.env.CI;

/** For `describe.skipIf(lacks('socat'))`. It says what is absent, and fails instead where that is required. */
export function lacks(...needs: (keyof typeof probes)[]) {
  const missing = needs.filter((need) => !probes[need]());
  const [absent, required] = [missing.join(', '), missing.filter(isRequired).join(', ')];
  if (required) throw new Error(`These tests need ${required}, which CI must provide.`);
  if (absent) console.warn(`Skipping the tests that need ${absent}.`);
  return absent !== '';
}
