// Builds whatever in dist/ is older than its sources. `node config/build.js main` builds one part.
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

process.chdir(join(import.meta.dirname, '..'));

async function vite(configFile) {
  const { build } = await import('vite');
  await build({ configFile });
}

const parts = {
  main: { sources: ['shared', 'src-main'], build: () => vite('config/vite.main.config.ts') },
  renderer: { sources: ['shared', 'src-renderer'], build: () => vite('config/vite.renderer.config.ts') },
};

function newestMs(path) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => newestMs(join(path, name))));
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
for (const name of wanted) {
  const stamp = `dist/.built-${name}`;
  const sourcesMs = Math.max(...[...parts[name].sources, 'config', 'package.json'].map(newestMs));
  if (existsSync(stamp) && statSync(stamp).mtimeMs > sourcesMs) continue;
  mkdirSync('dist', { recursive: true });
  await parts[name].build();
  writeFileSync(stamp, '');
}
