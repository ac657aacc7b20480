import { rename } from 'node:fs/promises';

const LOCK_CODES = ['EPERM', 'EACCES', 'EBUSY'];
/** About five seconds in all. */
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640, 1280, 2560];

/** On Windows, virus scanners and the indexer hold a new file for a moment, and it cannot be renamed meanwhile. */
export async function despitePassingLocks<T>(work: () => Promise<T>): Promise<T> {
  for (const pauseMs of process.platform === 'win32' ? PAUSES_MS : []) {
    try {
      return await work();
    } catch (error) {
      if (!LOCK_CODES.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
    }
  }
  return work();
}

export const renamePatiently = (from: string, to: string): Promise<void> => despitePassingLocks(() => rename(from, to));
