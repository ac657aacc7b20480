import { simulationAmong, statedRole, type Role } from '#analysis/compare/trace-roles.ts';
import { decodeFile } from '#base/text-encoding.ts';
import { workbench, type Trace } from '../state/workbench.svelte.ts';

const OPENING_BYTES = 4000;

/** Follows the opening of some files, and gives the role of the simulation to the one that plainly is one. */
export class OpenedRoles {
  readonly #known = new Set(workbench.traces.map(({ id }) => id));
  readonly #opened: (Trace & { role: Role | null })[] = [];

  /** To be called when a file has been opened, before the next. */
  async note(file: File): Promise<void> {
    const fresh = workbench.traces.filter(({ id, live }) => !live && !this.#known.has(id));
    if (fresh.length === 0) return;
    const opening = decodeFile(new Uint8Array(await file.slice(0, OPENING_BYTES).arrayBuffer()));
    for (const trace of fresh) {
      this.#known.add(trace.id);
      this.#opened.push({ ...trace, role: statedRole(trace.network, file.name, opening) });
    }
  }

  /** A simulation that comes alone to a Bench with a board is there to be checked against that board. */
  settle(): void {
    const simulation = this.#opened[simulationAmong(this.#opened)];
    const measurement = this.#opened.findLast((trace) => trace !== simulation && trace.role !== 'simulation');
    if (!simulation || (!measurement && workbench.benchBoard && !workbench.simulationTrace)) return;
    const { boardUse, simulationTrace } = workbench;
    workbench.useAsSimulation(simulation.id);
    if (measurement) workbench.judge(measurement.id);
    const undo = (): void => {
      workbench.useAsSimulation(simulationTrace?.id ?? null);
      workbench.boardUse = boardUse;
    };
    workbench.notify(`"${simulation.network.origin.label}" is taken as the simulation.`, {
      action: { label: 'Undo', run: undo },
    });
  }
}
