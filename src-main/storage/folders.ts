import envPaths from 'env-paths';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface Folders {
  /** Settings, calibrations and saved designs. */
  readonly data: string;
  readonly archive: string;
  /** Safe to delete. */
  readonly cache: string;
}

export const foldersUnder = (home: string): Folders => ({
  data: home,
  archive: join(home, 'archive'),
  cache: join(home, 'cache'),
});

/** The platform's usual places, or everything under FILTENNA_HOME when that is set. */
export function defaultFolders(): Folders {
  if (process.env.FILTENNA_HOME) return foldersUnder(process.env.FILTENNA_HOME);
  const { data, cache } = envPaths('filtenna-bench', { suffix: '' });
  return { ...foldersUnder(data), cache };
}

/** A path inside the installed product, whether it runs from source, from dist/ or from a packed app. */
export function productPath(...parts: string[]): string {
  let root = import.meta.dirname;
  while (!existsSync(join(root, 'package.json')) && dirname(root) !== root) root = dirname(root);
  return join(root, ...parts);
}

export const productVersion = (): string =>
  (JSON.parse(readFileSync(productPath('package.json'), 'utf8')) as { version: string }).version;
