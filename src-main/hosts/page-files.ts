import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { UserError } from '#base/user-error.ts';

export interface PageFile {
  readonly type: string;
  readonly body: Buffer;
}

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** The built page, by relative URL. It is read once, so no request ever reaches the file system. */
export async function loadPageFiles(folder: string): Promise<ReadonlyMap<string, PageFile>> {
  const list = (subfolder: string): Promise<string[]> => readdir(join(folder, subfolder)).catch(() => []);
  const names = [...(await list('')), ...(await list('assets')).map((name) => `assets/${name}`)];
  if (!names.includes('index.html'))
    throw new UserError('app.not-built', `The app's page is missing from ${folder}. Run "npm run build".`);
  const files = new Map<string, PageFile>();
  for (const name of names) {
    const type = TYPES[extname(name)];
    if (type) files.set(name, { type, body: await readFile(join(folder, name)) });
  }
  return files;
}

/** The page may load its own files and talk to its own backend, and nothing else. */
export const pageHeaders = (socketOrigin = ''): Record<string, string> => ({
  'Content-Security-Policy': [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "style-src-attr 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self'",
    `connect-src 'self' ${socketOrigin}`.trim(),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
});
