import { align } from '../../../shared/alignment/align.ts';
import type { Alignment } from '../../../shared/alignment/alignment.ts';
import { isDesign, layoutOf, type Board } from '../../../shared/design/board.ts';
import { PRINTED_DESIGNS } from '../../../shared/design/printed-designs.ts';
import { VIRTUAL_PORT, type Attachment, type PortInfo } from '../../../shared/instruments/instrument.ts';
import { MODELS } from '../../../shared/instruments/models.ts';
import type { Network } from '../../../shared/rf/network.ts';
import { UserError } from '../../../shared/user-error.ts';
import type { Subject } from './front-end.ts';
import { designSubject, layoutSubject, standardSubject } from './subjects.ts';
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
  private alignment?: Alignment;
  /** The last copy that was made from a full-wave result. */
  private known?: { readonly key: string; readonly subject: Subject };
  private readonly analysers = new Map<VirtualModel, VirtualAnalyser>();

  constructor(private readonly knownFullWave: (board: Board) => Promise<Network | undefined>) {}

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

  choose({ attached = this.attached, board = this.board }: { attached?: Attachment; board?: Board }): void {
    layoutOf(board);
    this.attached = attached;
    this.board = board;
  }

  /** Attaches what was chosen. Call it before each sweep: a sweep then shows one board from end to end. */
  async prepare(port: string): Promise<void> {
    const { attached } = this;
    this.analyserOn(port).attach(attached === 'board' ? await this.boardCopy() : standardSubject(attached));
  }

  private async boardCopy(): Promise<Subject> {
    const { board } = this;
    const key = JSON.stringify(board);
    if (this.known?.key === key) return this.known.subject;
    const fullWave = await this.knownFullWave(board);
    if (isDesign(board)) {
      if (fullWave) this.alignment = align(board, fullWave);
      // As on the screen, a design that has been edited keeps the alignment of the one that it came from.
      const subject = designSubject(board, this.alignment);
      if (fullWave) this.known = { key, subject };
      return subject;
    }
    if (!fullWave) {
      throw new UserError(
        'virtual.no-model',
        `"${board.name}" is a layout with no circuit model, so the virtual analyser needs its full-wave result. Run the full-wave solver on it first.`,
      );
    }
    this.known = { key, subject: layoutSubject(fullWave) };
    return this.known.subject;
  }
}
