import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function isInstalled([name, version]) {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(manifest) && readJson(manifest).version === version;
}

/** It is missing after an install under an unsupported Node. */
const hasNativeBundler = () =>
  existsSync('node_modules/@rolldown') &&
  readdirSync('node_modules/@rolldown').some((name) => name.startsWith('binding-'));

/** Brings node_modules in the current folder up to package.json, whose versions are all exact. */
export function installMissingPackages() {
  const { dependencies, devDependencies } = readJson('package.json');
  if (Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled) && hasNativeBundler()) return;
  console.error('Installing the packages that Filtenna Bench is built with.');
  // A global install from a git URL hands its settings down to this one, which must stay in the clone.
  const inherited = /^npm_config_(global|prefix|location|dry_run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  // No package needs its install script, and our own would start this again. Stdout is kept for results.
  const { status } = spawnSync('npm install --include=dev --no-save --ignore-scripts --loglevel=error', {
    env,
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (status === 0) return;
  console.error('The packages could not be installed. Check the network and the messages above, then try again.');
  process.exit(2);
}
