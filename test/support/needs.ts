import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { outsidePath } from './paths.ts';

/** Debian's Python packages install for this interpreter, which need not be the first on PATH. */
export const SYSTEM_PYTHON = '/usr/bin/python3';

export const findProgram = (name: string) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));

const hasPythonModule = (name: string) =>
  spawnSync(SYSTEM_PYTHON, ['-c', `import importlib.util, sys; sys.exit(not importlib.util.find_spec("${name}"))`])
    .status === 0;

const probes = {
  corpus: () => existsSync(outsidePath('corpus')),
  measured: () => existsSync(outsidePath('measured')),
  boards: () => existsSync(outsidePath('boards')),
  artwork: () => existsSync(outsidePath('artwork')),
  chromium: () => findProgram('chromium'),
  socat: () => findProgram('socat'),
  gerbv: () => findProgram('gerbv'),
  'scikit-rf': () => hasPythonModule('skrf'),
  openems: () => hasPythonModule('openEMS'),
};

/** For `describe.skipIf(lacks('socat'))`. It says what is absent, and under CI fails instead. */
export function lacks(...needs: (keyof typeof probes)[]) {
  const absent = needs.filter((need) => !probes[need]()).join(', ');
  if (absent && process.env.CI) throw new Error(`These tests need ${absent}, which CI must provide.`);
  if (absent) console.warn(`Skipping the tests that need ${absent}.`);
  return absent !== '';
}
