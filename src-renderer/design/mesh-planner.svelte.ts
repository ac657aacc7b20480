import type { Board } from '#board/filtenna/board.ts';
import type { Grid } from '#rf/frequency.ts';
import type { MeshPlan, MeshQuality } from '#simulation/fullwave/fullwave.ts';
import { call } from '../backend/index.ts';
import { Job } from '../controls/job.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';

export interface PlanRequest {
  readonly board: Board;
  readonly grid: Grid;
  readonly quality: MeshQuality;
}

/** A slider passes through many boards. */
const DELAY_MS = 350;

/** The run that "Run full-wave" would start; null if the board cannot be built. */
export function benchRequest(): PlanRequest | null {
  const { board, simulation } = workbench;
  return simulation.key ? { board, grid: simulation.grid, quality: simulation.quality } : null;
}

/** Follows a request with the mesh and the time that it would take, for the life of the component that makes it. */
export class MeshPlanner {
  plan = $state.raw<MeshPlan | null>(null);
  /** Its error says why the board cannot be solved. */
  readonly job = new Job();

  constructor(wanted: () => PlanRequest | null) {
    $effect(() => {
      const request = wanted();
      if (!request) return;
      const timer = setTimeout(() => void this.#ask(request), DELAY_MS);
      return () => {
        clearTimeout(timer);
        this.job.cancel();
        this.plan = null;
      };
    });
  }

  async #ask(request: PlanRequest): Promise<void> {
    const plan = await this.job.run(({ signal }) => call('simulation.plan', request, { signal }));
    if (plan) this.plan = plan;
  }
}

/** No closer than the estimate deserves. */
export function forecastText({ cells, expectedSeconds }: MeshPlan): string {
  const rounded = (value: number): number => Math.max(1, Number(value.toPrecision(value < 15 ? 2 : 1)) | 0);
  const time = expectedSeconds < 55 ? `${rounded(expectedSeconds)} s` : `${rounded(expectedSeconds / 60 + 0.5)} min`;
  return `Solving should take about ${time}, on ${Number(cells.toPrecision(2)).toLocaleString('en')} cells.`;
}
