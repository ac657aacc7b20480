import { join } from 'node:path';
import type { desktopApi } from '#api/desktop-api.ts';
import type { Handlers } from '#api/endpoint.ts';
import { SESSION_VERSION, sessionSchema, sessionTracesSchema } from '#api/desktop/session.ts';
import { messageOf } from '#base/user-error.ts';
import { RecentFiles } from '../desktop/recent-files.ts';
import { StateFile } from '../desktop/state-file.ts';
import type { BackendContext } from './context.ts';

export function desktopHandlers({ folders, onClose }: BackendContext): Handlers<typeof desktopApi> {
  const session = new StateFile(join(folders.data, 'session.json'), 'filtenna-session', sessionSchema, SESSION_VERSION);
  const traces = new StateFile(
    join(folders.data, 'session-traces.json'),
    'filtenna-session-traces',
    sessionTracesSchema,
    SESSION_VERSION,
  );
  const recent = new RecentFiles(join(folders.data, 'recent'));
  onClose(async () => void (await Promise.all([session.written(), traces.written()])));

  return {
    async 'desktop.restore'() {
      const warnings: string[] = [];
      const warn = (error: unknown): null => (warnings.push(messageOf(error)), null);
      return {
        session: await session.read().catch(warn),
        traces: (await traces.read().catch(warn))?.traces ?? [],
        recent: (await recent.list().catch(warn)) ?? [],
        warnings,
      };
    },
    'desktop.saveSession': (value) => session.write(value),
    'desktop.saveTraces': (value) => traces.write(value),
    'desktop.addRecent': ({ name, bytes }) => recent.add(name, bytes),
    'desktop.readRecent': ({ id }) => recent.read(id),
    'desktop.clearRecent': () => recent.clear(),
  };
}
