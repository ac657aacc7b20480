// Installs any missing packages, then builds whatever in dist/ is older than its sources.
// `node config/build.js main` builds one part.
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installMissingPackages } from './install-packages.js';

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Filtenna Bench needs Node.js 20.19 or later, and this is ${process.versions.node}. Update Node.js.`);
  process.exit(2);
}

process.chdir(join(import.meta.dirname, '..'));

const KERNEL = 'shared/fullwave/kernel';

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

const common = ['shared', 'config', 'package.json'];
const parts = {
  kernel: { sources: [KERNEL], build: compileKernel },
  main: { sources: [...common, 'src-main'], build: () => vite('config/vite.main.config.ts') },
  preload: { sources: ['config', 'src-main/hosts/electron'], build: () => vite('config/vite.preload.config.ts') },
  renderer: {
    sources: [...common, 'src-renderer', 'assets/icon.svg'],
    build: () => vite('config/vite.renderer.config.ts'),
  },
};

function newestMs(path) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => newestMs(join(path, name))));
}

installMissingPackages();
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (wanted.includes('main')) wanted.unshift('kernel');
for (const name of new Set(wanted)) {
  if (name === 'kernel' && !existsSync(`${KERNEL}/index.ts`)) continue;
  const stamp = `dist/.built-${name}`;
  const sourcesMs = Math.max(...parts[name].sources.map(newestMs));
  if (existsSync(stamp) && statSync(stamp).mtimeMs > sourcesMs) continue;
  mkdirSync('dist', { recursive: true });
  await parts[name].build();
  writeFileSync(stamp, '');
}
