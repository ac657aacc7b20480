import type { Alignment } from '../../../shared/alignment/alignment.ts';
import type { Call } from '../../../shared/api/contract.ts';
import { defaultGridOf, isDesign, type Board } from '../../../shared/design/board.ts';
import { builtInDesign } from '../../../shared/design/built-in-designs.ts';
import type { Design } from '../../../shared/design/design.ts';
import { MESH_QUALITIES } from '../../../shared/fullwave/fullwave.ts';
import type { Network } from '../../../shared/rf/network.ts';
import { UserError } from '../../../shared/user-error.ts';
import type { Subject } from './front-end.ts';
import { designSubject, layoutSubject } from './subjects.ts';

/** Makes the virtual analyser's mis-built copy of a board from the best model at hand. It never runs the solver. */
export class BoardCopier {
  private alignment?: Alignment;

  constructor(private readonly call: Call) {}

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

  /** False if the design has no full-wave result. */
  private async alignTo(design: Design): Promise<boolean> {
    if (JSON.stringify(this.alignment?.design) === JSON.stringify(design)) return true;
    const network = await this.knownFullWave(design);
    if (network) this.alignment = { ...(await this.call('alignment.align', { design, network })), design };
    return network !== undefined;
  }

  private async knownFullWave(board: Board): Promise<Network | undefined> {
    for (const quality of MESH_QUALITIES.toReversed()) {
      const known = await this.call('simulation.known', { board, grid: defaultGridOf(board), quality });
      if (known) return known.network;
    }
    return undefined;
  }
}
