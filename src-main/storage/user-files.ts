import { access, constants, readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { decodeFile } from '#base/text-encoding.ts';
import { messageOf, UserError } from '#base/user-error.ts';
import { despitePassingLocks } from './passing-locks.ts';

const ADVICE: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'part of the path is not a folder. Check the path.',
  EISDIR: 'it is a folder. Name a file.',
  EACCES: 'permission was denied. Check its permissions or choose another place.',
  EPERM: 'permission was denied. Check its permissions or choose another place.',
  EROFS: 'the disk is read-only. Choose another place.',
  ENOSPC: 'the disk is full. Free some space and try again.',
  EDQUOT: 'the disk quota is used up. Free some space and try again.',
};

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | null)?.code;

/** A file-system error as a cause and a remedy. */
export function fileError(action: 'read' | 'write', path: string, error: unknown): UserError {
  if (error instanceof UserError) return error;
  return new UserError(
    `file.${action}`,
    `Cannot ${action} ${path}: ${ADVICE[errorCode(error) ?? ''] ?? messageOf(error)}`,
  );
}

/** A text file in UTF-8, UTF-16 or Latin-1. */
export const readUserText = async (path: string, maxBytes?: number): Promise<string> =>
  decodeFile(await readUserFile(path, maxBytes));

export async function readUserFile(path: string, maxBytes = 256e6): Promise<Uint8Array> {
  try {
    const { size } = await stat(path);
    if (size <= maxBytes) return await readFile(path);
    throw new UserError(
      'file.too-large',
      `${path} holds ${Math.ceil(size / 1e6)} MB, over the limit of ${Math.floor(maxBytes / 1e6)} MB. Check that it is the right file, or export a smaller one.`,
    );
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** Writes the whole file, synced, or leaves the old one as it was. */
export async function writeUserFile(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await despitePassingLocks(() =>
      writeFileAtomic(path, typeof content === 'string' ? content : Buffer.from(content)),
    );
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Before long work, so that a wrong path does not cost its result. */
export const checkWritable = (path: string): Promise<void> =>
  access(dirname(path), constants.W_OK).catch((error: unknown) => {
    throw fileError('write', path, error);
  });
