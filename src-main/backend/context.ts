import type { Call } from '../../shared/api/contract.ts';
import type { Folders } from '../storage/folders.ts';

/** What the backend gives each group of handlers. */
export interface BackendContext {
  readonly folders: Folders;
  /** The whole API, for one group to use another. */
  readonly call: Call;
  /** Registers clean-up that closing the backend waits for. */
  readonly onClose: (cleanUp: () => Promise<void> | void) => void;
}
