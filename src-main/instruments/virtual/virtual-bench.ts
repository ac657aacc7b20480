import { pcbOf, type Board } from '#board/filtenna/board.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { VIRTUAL_PORT, type Attachment, type PortInfo } from '#measurement/instruments/instrument.ts';
import { MODELS } from '#measurement/instruments/models.ts';
import type { Rig } from '#measurement/instruments/rig.ts';
import { UserError } from '#base/user-error.ts';
import type { SolverOptions } from '../../solver/create-solver.ts';
import { BoardCopier } from './board-copier.ts';
import { standardSubject } from './subjects.ts';
import { VIRTUAL_MODELS, VirtualAnalyser, type VirtualModel } from './virtual-analyser.ts';

/** It reaches 6 GHz and holds a calibration of its own, so it suits every design at once. */
const DEFAULT_MODEL: VirtualModel = 'f-v3';

export const VIRTUAL_PORTS: readonly PortInfo[] = [
  { port: VIRTUAL_PORT, label: 'Virtual analyser', kind: 'virtual' },
  ...(['v2-plus4', 'h4'] as const).map((model): PortInfo => ({
    port: `${VIRTUAL_PORT}:${model}`,
    label: `Virtual ${MODELS[model].name}`,
    kind: 'virtual',
  })),
];

export const isVirtualPort = (port: string): boolean => port.split(':')[0] === VIRTUAL_PORT;

/** The virtual analysers, and the one thing that is attached to them all. */
export class VirtualBench {
  attached: Attachment = 'board';
  private board: Board = PRINTED_DESIGNS['model-1'];
  private rig?: Rig;
  private readonly copier: BoardCopier;
  private readonly analysers = new Map<VirtualModel, VirtualAnalyser>();

  constructor(solver: SolverOptions) {
    this.copier = new BoardCopier(solver);
  }

  /** The analyser that `virtual` or `virtual:MODEL` names. */
  analyserOn(port: string): VirtualAnalyser {
    const name = port.slice(VIRTUAL_PORT.length + 1) || DEFAULT_MODEL;
    const model = VIRTUAL_MODELS.find((candidate) => candidate === name);
    if (!model)
      throw new UserError(
        'port.missing',
        `There is no virtual model "${name}". Choose from: ${VIRTUAL_MODELS.join(', ')}.`,
      );
    const analyser = this.analysers.get(model) ?? new VirtualAnalyser({ model, subject: standardSubject('open') });
    this.analysers.set(model, analyser);
    return analyser;
  }

  choose({
    attached = this.attached,
    board = this.board,
    rig,
  }: {
    attached?: Attachment;
    board?: Board;
    rig?: Rig;
  }): void {
    pcbOf(board);
    this.attached = attached;
    this.board = board;
    this.rig = rig;
  }

  /** Attaches what was chosen. Call it before each sweep: a sweep then shows one board from end to end. */
  async prepare(port: string): Promise<void> {
    const { attached, rig } = this;
    if (rig) return this.analyserOn(port).attach(await this.copier.copyIn(rig, this.board));
    this.analyserOn(port).attach(attached === 'board' ? await this.copier.copy(this.board) : standardSubject(attached));
  }
}
