// Installs any missing packages, then builds whatever in dist/ is older than its sources.
// It builds the app, or the parts that are named, as in `node config/build.js main library`.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { relativeTypeImports } from './relative-type-imports.js';
import { installMissingPackages } from './install-packages.js';
import { isSupportedNode } from './node-version.js';

if (!isSupportedNode(process.versions.node)) {
  console.error(
    `Filtenna Bench needs Node.js 22.12 or later, or 20.19, and this is ${process.versions.node}. Update Node.js.`,
  );
  process.exit(2);
}

process.chdir(join(import.meta.dirname, '..'));

const KERNEL = 'shared/simulation/fullwave/kernel';

async function vite(configFile) {
  const { build } = await import('vite');
  await build({ configFile });
}

async function compileKernel() {
  const { default: asc } = await import('assemblyscript/asc');
  const flags =
    '-O3 --runtime stub --noAssert --enable simd,threads --importMemory --sharedMemory --noExportMemory --initialMemory 1 --maximumMemory 65536';
  const { error } = await asc.main([`${KERNEL}/index.ts`, '-o', 'dist/kernel.wasm', ...flags.split(' ')], {
    stderr: process.stderr,
  });
  if (error) throw error;
}

async function buildLibrary() {
  await vite('config/vite.library.config.ts');
  const tsc = ['node_modules/typescript/bin/tsc', '-p', 'config/tsconfig.library.json'];
  execFileSync(process.execPath, tsc, { stdio: 'inherit' });
  // One file at a time, since tsc would follow the solver's imports and publish the whole backend's types.
  const { default: ts } = await import('typescript');
  mkdirSync('dist/library/src-main/solver', { recursive: true });
  for (const file of ['src-main/solver/index', 'src-main/solver/create-solver']) {
    const { outputText } = ts.transpileDeclaration(readFileSync(`${file}.ts`, 'utf8'), {});
    writeFileSync(`dist/library/${file}.d.ts`, outputText);
  }
  relativeTypeImports('dist/library');
}

const common = ['shared', 'assets/designs', 'config', 'package.json'];
const parts = {
  kernel: { sources: [KERNEL], build: compileKernel },
  main: { sources: [...common, 'src-main'], build: () => vite('config/vite.main.config.ts') },
  preload: { sources: ['config', 'src-main/hosts/electron'], build: () => vite('config/vite.preload.config.ts') },
  renderer: {
    sources: [...common, 'src-renderer', 'assets/icon.svg', 'docs', 'README.md'],
    build: () => vite('config/vite.renderer.config.ts'),
  },
  library: { sources: [...common, 'src-main'], build: buildLibrary },
};

function newestMs(path) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => newestMs(join(path, name))));
}

installMissingPackages();
const wanted = process.argv.length > 2 ? process.argv.slice(2) : ['main', 'preload', 'renderer'];
if (wanted.includes('main')) wanted.unshift('kernel');
for (const name of new Set(wanted)) {
  if (name === 'kernel' && !existsSync(`${KERNEL}/index.ts`)) continue;
  const stamp = `dist/.built-${name}`;
  const sourcesMs = Math.max(...parts[name].sources.filter(existsSync).map(newestMs));
  if (existsSync(stamp) && statSync(stamp).mtimeMs > sourcesMs) continue;
  mkdirSync('dist', { recursive: true });
  await parts[name].build();
  writeFileSync(stamp, '');
}
