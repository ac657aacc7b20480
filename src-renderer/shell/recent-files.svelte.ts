import { MAX_RECENT_BYTES, type RecentFile } from '../../shared/api/desktop-api.ts';
import { call } from '../backend/index.ts';

class RecentFiles {
  /** Newest first. */
  list = $state.raw<readonly RecentFile[]>([]);

  async add(file: File): Promise<void> {
    if (file.size > MAX_RECENT_BYTES) return;
    this.list = await call('desktop.addRecent', { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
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
