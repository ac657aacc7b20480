import type { Contract, Method } from '#api/contract.ts';
import type { InputOf, OutputOf, UpdateOf } from '#api/endpoint.ts';
import type { Progress } from '#base/jobs/job-control.ts';
import { createBackend } from '../../backend/backend.ts';
import type { SolverOptions } from '../../solver/create-solver.ts';
import { defaultFolders } from '../../storage/folders.ts';
import { withProgress } from './output.ts';

/** `--no-cache` and `--threads`, for the commands that have them. */
export interface SolverFlags {
  readonly cache?: boolean;
  readonly threads?: number;
}

export const solverOptionsOf = ({ cache = true, threads }: SolverFlags = {}): SolverOptions => ({
  cacheFolder: cache ? defaultFolders().cache : undefined,
  threads,
});

/** Makes the call that the window makes for the same job, with progress on the terminal. */
export async function callBackend<M extends Method>(
  method: M,
  input: InputOf<Contract[M]>,
  flags: SolverFlags = {},
  watch?: (update: UpdateOf<Contract[M]>) => void,
): Promise<OutputOf<Contract[M]>> {
  const backend = createBackend(defaultFolders(), solverOptionsOf(flags));
  try {
    return await withProgress(({ signal, onUpdate }) =>
      backend.call(method, input, {
        signal,
        onUpdate(update) {
          watch?.(update);
          onUpdate(update as Progress);
        },
      }),
    );
  } finally {
    await backend.close();
  }
}
