import { sensitivityGrid } from '#analysis/diagnosis/sensitivity-runs.ts';
import { orderWarnings } from '#analysis/performance/order-warnings.ts';
import type { Handlers } from '#api/endpoint.ts';
import type { fabricationApi } from '#api/fabrication-api.ts';
import { FABRICATION_KINDS } from '#board/export/export-kinds.ts';
import { bandOf, defaultGridOf } from '#board/filtenna/board.ts';
import { stretchGrid } from '#design/optimiser/tune-stretches.ts';
import { runJob } from '../jobs/run-job.ts';
import { bestKnownRun } from '../solver/board-runs.ts';
import type { BackendContext } from './context.ts';

export const fabricationHandlers = ({ solver }: BackendContext): Handlers<typeof fabricationApi> => ({
  async 'fabrication.export'({ mask, checkRun = true, ...request }, { signal }) {
    const exported = await runJob('exportBoard', request, { signal });
    const { board, kind, grid } = request;
    if (!checkRun || !FABRICATION_KINDS.includes(kind)) return exported;
    // A run is kept under its span, so look under each that the product chooses.
    const grids = [defaultGridOf(board), ...(grid ? [grid] : []), stretchGrid(bandOf(board)), sensitivityGrid(board)];
    const run = await bestKnownRun(solver, board, grids);
    return { ...exported, warnings: [...orderWarnings(board, run, mask), ...exported.warnings] };
  },
  'fabrication.violations': (request, { signal }) => runJob('findViolations', request, { signal }),
});
