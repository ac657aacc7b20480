import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { mayBeArtwork, sizeGuard } from '#board/import/files/unpack.ts';
import type { ArtworkFile } from '#board/import/import-request.ts';
import { LIMITS } from '#board/import/limits.ts';
import { fileError, readUserFile } from './user-files.ts';

/** The files at some paths, and within the folders among them. Links to folders are not followed. */
export async function readArtworkFiles(paths: readonly string[]): Promise<ArtworkFile[]> {
  const files: ArtworkFile[] = [];
  const guard = sizeGuard();
  async function add(path: string, isLink: boolean): Promise<void> {
    try {
      const found = await stat(path);
      if (found.isDirectory() && !isLink) {
        const entries = (await readdir(path, { withFileTypes: true })).sort((a, b) =>
          a.name.localeCompare(b.name, 'en'),
        );
        for (const entry of entries)
          if (!entry.name.startsWith('.') && entry.name !== 'node_modules')
            await add(join(path, entry.name), entry.isSymbolicLink());
      } else if (found.isFile()) {
        const isWanted = mayBeArtwork(path.replaceAll('\\', '/'));
        if (isWanted) guard(path, found.size);
        files.push({ name: path, bytes: isWanted ? await readUserFile(path, LIMITS.fileBytes) : new Uint8Array() });
      }
    } catch (error) {
      throw fileError('read', path, error);
    }
  }
  for (const path of paths) await add(path, false);
  return files;
}
