import { protocol } from 'electron';
import { productPath } from '../../storage/folders.ts';
import { loadPageFiles, pageHeaders } from '../page-files.ts';

// A scheme of our own: a page from file:// could read any file, and gets no headers.
const SCHEME = 'app';
export const PAGE_ORIGIN = `${SCHEME}://filtenna`;
export const PAGE_URL = `${PAGE_ORIGIN}/index.html`;

/** Electron accepts this only before the app is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export async function servePage(): Promise<void> {
  const files = await loadPageFiles(productPath('dist', 'renderer'));
  protocol.handle(SCHEME, ({ url }) => {
    const file = url.startsWith(`${PAGE_ORIGIN}/`) && files.get(new URL(url).pathname.slice(1));
    if (!file) return new Response(null, { status: 404 });
    return new Response(new Uint8Array(file.body), { headers: { ...pageHeaders(), 'Content-Type': file.type } });
  });
}
