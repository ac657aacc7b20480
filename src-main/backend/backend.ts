import { contract, type Call, type Contract } from '#api/contract.ts';
import type { Endpoints, Handlers } from '#api/endpoint.ts';
import { UserError } from '#base/user-error.ts';
import { validate } from '#base/versioned-json.ts';
import type { SolverOptions } from '../solver/create-solver.ts';
import { defaultFolders, type Folders } from '../storage/folders.ts';
import type { BackendContext } from './context.ts';
import { archiveHandlers } from './archive-handlers.ts';
import { artworkHandlers } from './artwork-handlers.ts';
import { benchTasksHandlers } from './bench-tasks-handlers.ts';
import { calibrationHandlers } from './calibration-handlers.ts';
import { comparisonHandlers } from './comparison-handlers.ts';
import { designHandlers } from './design-handlers.ts';
import { desktopHandlers } from './desktop-handlers.ts';
import { fabricationHandlers } from './fabrication-handlers.ts';
import { filesHandlers } from './files-handlers.ts';
import { instrumentsHandlers } from './instruments-handlers.ts';
import { optimiserHandlers } from './optimiser-handlers.ts';
import { simulationHandlers } from './simulation-handlers.ts';

export interface Backend {
  /** Validates its input, so a host may pass on whatever a page sent. */
  readonly call: Call;
  /** Stops all work and hands back any instrument. */
  close(): Promise<void>;
}

export function createBackend(
  folders: Folders = defaultFolders(),
  solver: SolverOptions = { cacheFolder: folders.cache },
): Backend {
  const running = new Set<AbortController>();
  const cleanUps: (() => Promise<void> | void)[] = [];

  const call: Call = async (method, input, { signal, onUpdate = () => {} } = {}) => {
    if (!Object.hasOwn(contract, method))
      throw new UserError('api.unknown', `There is no call named ${String(method)}. Reload the page.`);
    const checked = validate((contract as Endpoints)[method].input, input, `The request ${String(method)}`);
    const job = new AbortController();
    const cancel = (): void => job.abort();
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    running.add(job);
    try {
      const handler = (handlers as unknown as Handlers<Endpoints>)[method];
      return (await handler(checked, { signal: job.signal, onUpdate: onUpdate as (update: unknown) => void })) as never;
    } finally {
      running.delete(job);
      signal?.removeEventListener('abort', cancel);
    }
  };

  const context: BackendContext = { folders, solver, call, onClose: (cleanUp) => cleanUps.push(cleanUp) };
  const handlers: Handlers<Contract> = {
    ...filesHandlers(context),
    ...artworkHandlers(context),
    ...fabricationHandlers(context),
    ...instrumentsHandlers(context),
    ...calibrationHandlers(context),
    ...archiveHandlers(context),
    ...simulationHandlers(context),
    ...comparisonHandlers(context),
    ...benchTasksHandlers,
    ...designHandlers(context),
    ...optimiserHandlers(context),
    ...desktopHandlers(context),
  };

  return {
    call,
    async close() {
      for (const job of running) job.abort();
      await Promise.allSettled(cleanUps.splice(0).map(async (cleanUp) => cleanUp()));
    },
  };
}
