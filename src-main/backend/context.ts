import type { Call } from '#api/contract.ts';
import type { SolverOptions } from '../solver/create-solver.ts';
import type { Folders } from '../storage/folders.ts';

/** What the backend gives each group of handlers. */
export interface BackendContext {
  readonly folders: Folders;
  readonly solver: SolverOptions;
  /** The whole API, for one group to use another. */
  readonly call: Call;
  /** Registers clean-up that closing the backend waits for. */
  readonly onClose: (cleanUp: () => Promise<void> | void) => void;
}
