import { z } from 'zod';
import { sessionSchema, sessionTracesSchema, type Session, type SessionTraces } from './desktop/session.ts';
import { takes } from './endpoint.ts';

export const MAX_RECENT_FILES = 10;
/** Larger files are not worth a copy. */
export const MAX_RECENT_BYTES = 20e6;

/** The SHA-256 of the file's bytes, which can name nothing outside the folder of copies. */
const id = z.string().regex(/^[0-9a-f]{64}$/, 'that is not the id of a recent file');

export const recentFileSchema = z.object({ id, name: z.string().max(1000), openedAt: z.iso.datetime() });
export type RecentFile = z.infer<typeof recentFileSchema>;

export interface Restored {
  readonly session: Session | null;
  readonly traces: SessionTraces['traces'];
  /** Newest first. */
  readonly recent: readonly RecentFile[];
  /** Why a part could not be restored. */
  readonly warnings: readonly string[];
}

const bytes = z.instanceof(Uint8Array).refine(({ length }) => length <= MAX_RECENT_BYTES, 'the file is too large');

export const desktopApi = {
  'desktop.restore': takes(z.void()).returns<Restored>(),
  'desktop.saveSession': takes(sessionSchema).returns<void>(),
  'desktop.saveTraces': takes(sessionTracesSchema).returns<void>(),
  /** Keeps a copy, since a page never learns a file's path. Gives the new list. */
  'desktop.addRecent': takes(z.object({ name: recentFileSchema.shape.name, bytes })).returns<readonly RecentFile[]>(),
  'desktop.readRecent': takes(z.object({ id })).returns<Uint8Array>(),
  'desktop.clearRecent': takes(z.void()).returns<void>(),
};
