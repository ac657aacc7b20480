import { messageOf } from '#base/user-error.ts';
import { drawnPcb } from '#board/filtenna/board.ts';
import { distanceBetween } from '#board/geometry/rays.ts';
import { ringBounds, type Rect, type Vertex } from '#board/geometry/shape.ts';
import type { Assumption } from '#board/import/import-request.ts';
import { portProblems } from '#board/pcb/check-pcb.ts';
import { cropPcb } from '#board/pcb/crop-pcb.ts';
import { importedBoard, type ImportedBoard } from '#board/pcb/imported-board.ts';
import type { Pcb } from '#board/pcb/pcb.ts';
import { stretchRange } from '#board/pcb/stretch.ts';
import type { DrawingTool } from '../drawing/drawing-tool.ts';
import type { Outdated } from './outdated.ts';

const LEAST_CROP_MM = 1;

/** The part of a board in a rectangle, less the stretches whose edges are cut away. It says that it is cropped. */
function cropped(board: ImportedBoard, rect: Rect): ImportedBoard {
  const pcb = cropPcb(board.pcb, rect);
  const stretches = board.stretches?.filter((stretch) => {
    try {
      return stretchRange(pcb, [stretch], stretch.name);
    } catch {
      return false;
    }
  });
  const note =
    'The board is cropped: what lay outside is neither simulated nor exported, though an antenna feels all of its ground.';
  return importedBoard({ ...board, pcb, stretches, assumed: [...new Set([...(board.assumed ?? []), note])] });
}

/** Changes an imported board by its panels and by clicks on its drawing, before and after it reaches the bench. */
export class ArtworkEditor {
  tool = $state.raw<(DrawingTool & { readonly name: string }) | null>(null);
  /** The port (`P1`) or part that the pointer is on, and the part whose value is to be typed. */
  lit = $state<string | null>(null);
  wantedPart = $state<string | null>(null);
  readonly #read: () => ImportedBoard;
  readonly #write: (board: ImportedBoard) => void;
  readonly #assumptions: () => readonly Assumption[];

  /** A stored board has only its assumptions' sentences, so their topics are known during the import alone. */
  constructor(
    read: () => ImportedBoard,
    write: (board: ImportedBoard) => void,
    assumptions = (): readonly Assumption[] => [],
  ) {
    [this.#read, this.#write, this.#assumptions] = [read, write, assumptions];
  }

  readonly board = $derived.by(() => this.#read());
  readonly pcb = $derived(this.board.pcb);
  readonly portProblems = $derived(portProblems(drawnPcb(this.board)));

  /** Throws a UserError, and changes nothing, if the result cannot be drawn. */
  set(board: ImportedBoard): void {
    drawnPcb(board);
    this.#write(board);
  }

  change(changes: Partial<Pcb>, isOutdated?: Outdated): void {
    const assumed = this.board.assumed?.filter((sentence) => !isOutdated?.(sentence));
    this.set(importedBoard({ ...this.board, assumed, pcb: { ...this.pcb, ...changes } }));
  }

  assumedOf(...topics: Assumption['topic'][]): string[] {
    const standing = this.#assumptions().filter(
      ({ topic, text }) => topics.includes(topic) && this.board.assumed?.includes(text),
    );
    return standing.map(({ text }) => text);
  }

  /** Starts a tool, or stops it if it is in use. After a click that is refused it says why, and goes on. */
  use(name: string, tool: Omit<DrawingTool, 'cancel'>): void {
    const take: DrawingTool['take'] = (points, layer) => {
      try {
        tool.take(points, layer);
        this.tool = null;
      } catch (error) {
        this.tool = { ...started, refusal: messageOf(error) };
      }
    };
    const started = { ...tool, name, take, cancel: () => (this.tool = null) };
    this.tool = this.tool?.name === name ? null : started;
  }

  readonly crop = (): void =>
    this.use('crop', {
      hints: ['Drag over the part to keep, or click one of its corners.', 'Now the opposite corner.'],
      isBox: true,
      take: (corners) => {
        const [x0, y0, x1, y1] = ringBounds(corners).map((mm) => Number(mm.toFixed(2)));
        if (Math.min(x1 - x0, y1 - y0) < LEAST_CROP_MM)
          throw new Error('That is too small to keep. Drag out a larger box.');
        this.set(cropped(this.board, [x0, y0, x1, y1]));
      },
    });

  /** A click on a part asks for its value. */
  readonly point = (at: Vertex): void => {
    const part = this.pcb.parts.find(
      ({ from, to, width }) => distanceBetween(from, at) + distanceBetween(at, to) < distanceBetween(from, to) + width,
    );
    this.wantedPart = part?.ref ?? null;
  };
}
