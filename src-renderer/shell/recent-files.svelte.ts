import { MAX_RECENT_BYTES, MAX_RECENT_FILES, type RecentFile } from '#api/desktop-api.ts';
import { call } from '../backend/index.ts';

class RecentFiles {
  /** Newest first. */
  list = $state.raw<readonly RecentFile[]>([]);

  async add(files: readonly File[]): Promise<void> {
    for (const file of files.filter(({ size }) => size <= MAX_RECENT_BYTES).slice(-MAX_RECENT_FILES)) {
      this.list = await call('desktop.addRecent', { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    }
  }

  async read({ id, name }: RecentFile): Promise<File> {
    return new File([(await call('desktop.readRecent', { id })) as BlobPart], name);
  }

  async clear(): Promise<void> {
    await call('desktop.clearRecent', undefined);
    this.list = [];
  }
}

export const recentFiles = new RecentFiles();
