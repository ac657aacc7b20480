import type { Vertex } from '../../geometry/shape.ts';
import type { Move } from '../../pcb/move-pcb.ts';
import { areaMark, moveMarks, placing, samePoint, strokeMark, sweptRings } from '../ink/marks.ts';
import { LIMITS, type Place } from '../limits.ts';
import type { Mark } from '../sheet.ts';
import type { Aperture } from './apertures.ts';

/** A painted area may be one zigzag of thousands of strokes, which is joined faster in pieces. */
const LONGEST_STROKE = 300;

/** Turns a Gerber file's operations into marks. */
export class Plotter {
  dark = true;
  /** LM, LR and LS. */
  pose = { mirrorX: false, mirrorY: false, degrees: 0, scale: 1 };
  aperture: (() => Aperture) | undefined;
  inRegion = false;
  private path: Vertex[] = [];
  /** The image, then each block that is open. */
  private readonly blocks: Mark[][] = [[]];

  constructor(private readonly place: Place) {}

  get depth(): number {
    return this.blocks.length - 1;
  }

  get isClosed(): boolean {
    return this.path.length > 2 && samePoint(this.path[0], this.path[this.path.length - 1]);
  }

  private add(mark: Mark): void {
    this.place.admit(mark.rings);
    this.place.spend(1);
    this.blocks[this.depth].push(mark);
  }

  private posed(at: Vertex): Mark[] {
    if (!this.aperture) throw this.place.fault('invalid', 'it draws before it has chosen an aperture');
    const { mirrorX, mirrorY, degrees, scale } = this.pose;
    return moveMarks(this.aperture(), placing(at, degrees, mirrorX ? -scale : scale, mirrorY ? -scale : scale));
  }

  /** Ends the stroke or contour in hand. Whatever changes the pen must call this first. */
  lift(): void {
    const { path, dark } = this;
    if (path.length === 0) return;
    this.path = [];
    this.place.admit([path]);
    if (this.inRegion) {
      this.add(areaMark(path, dark));
      return;
    }
    const round = this.aperture?.();
    if (round?.length === 1 && round[0].width !== undefined) {
      this.add({ ...strokeMark(path, round[0].width * this.pose.scale), dark });
      return;
    }
    const pen = this.posed([0, 0]);

    const rings = pen.flatMap((mark) => mark.rings);
    const width = 2 * rings.flat().reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
    for (let at = 1; at < path.length; at++)
      this.add({ dark, rings: sweptRings(rings, path[at - 1], path[at]), path: [path[at - 1], path[at]], width });
  }

  draw(from: Vertex, onward: readonly Vertex[]): void {
    if (!this.inRegion && this.path.length > LONGEST_STROKE) this.lift();
    if (this.path.length === 0) this.path.push(from);
    this.path.push(...onward);
    if (this.path.length > LIMITS.vertices) this.place.spend(this.path.length);
  }

  flash(at: Vertex): void {
    this.lift();
    for (const mark of this.posed(at)) this.add({ ...mark, dark: mark.dark === this.dark });
  }

  openBlock(): void {
    this.lift();
    if (this.depth >= LIMITS.nesting) throw this.place.overLimit(`its blocks nest over ${LIMITS.nesting} deep`);
    this.blocks.push([]);
  }

  closeBlock(): Mark[] {
    this.lift();
    if (this.depth === 0) throw this.place.fault('invalid', 'it closes a block that is not open');
    return this.blocks.pop()!;
  }

  /** Lays a block down once for each move. */
  repeat(block: readonly Mark[], moves: readonly Move[]): void {
    const vertices = block.reduce(
      (sum, { rings }) => sum + 1 + rings.reduce((count, ring) => count + ring.length, 0),
      0,
    );
    if (vertices * moves.length > LIMITS.vertices) this.place.spend(vertices * moves.length);
    for (const move of moves) for (const mark of moveMarks(block, move)) this.add(mark);
  }

  finish(): Mark[] {
    this.lift();
    if (this.depth > 0 || this.inRegion) throw this.place.fault('cut-off', 'it ends inside a region or a block');
    return this.blocks[0];
  }
}
