import type { Alignment } from '#simulation/alignment/alignment.ts';
import { defaultGridOf, isDesign, type Board } from '#board/filtenna/board.ts';
import { builtInDesign } from '#board/filtenna/built-in-designs.ts';
import type { Design } from '#board/filtenna/design.ts';
import type { Rig } from '#measurement/instruments/rig.ts';
import type { Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import { runJob } from '../../jobs/run-job.ts';
import { bestKnownRun } from '../../solver/board-runs.ts';
import type { SolverOptions } from '../../solver/create-solver.ts';
import type { Subject } from './front-end.ts';
import { antennasSubject, lineSubject } from './rig-subjects.ts';
import { designSubject, layoutSubject, misBuiltLaminate } from './subjects.ts';

/** Makes the virtual analyser's mis-built copy of a board from the best model at hand. It never runs the solver. */
export class BoardCopier {
  private alignment?: Alignment;

  constructor(private readonly solver: SolverOptions) {}

  async copy(board: Board): Promise<Subject> {
    if (isDesign(board)) {
      // As on the screen, an edited design keeps the alignment of the one that it came from.
      const original = builtInDesign(board.name);
      if (!(await this.alignTo(board)) && original && this.alignment?.design.name !== board.name)
        await this.alignTo(original);
      return designSubject(board, this.alignment);
    }
    const fullWave = await this.knownFullWave(board);
    if (fullWave) return layoutSubject(fullWave);
    throw new UserError(
      'virtual.no-model',
      `"${board.name}" is a layout with no circuit model, so the virtual analyser needs its full-wave result. Run the full-wave solver on it first.`,
    );
  }

  /** The copy in a guided task's rig, or a line on the copy's laminate. */
  async copyIn(rig: Rig, board: Board): Promise<Subject> {
    if (rig.kind === 'antennas') return antennasSubject(rig, await this.copy(board));
    if (isDesign(board)) await this.copy(board);
    return lineSubject(rig, misBuiltLaminate(board, this.alignment));
  }

  /** False if the design has no full-wave result. */
  private async alignTo(design: Design): Promise<boolean> {
    if (JSON.stringify(this.alignment?.design) === JSON.stringify(design)) return true;
    const network = await this.knownFullWave(design);
    if (network) this.alignment = { ...(await runJob('align', { design, network })), design };
    return network !== undefined;
  }

  private async knownFullWave(board: Board): Promise<Network | undefined> {
    return (await bestKnownRun(this.solver, board, [defaultGridOf(board)]))?.network;
  }
}
