import type { Vertex } from '#board/geometry/shape.ts';

/** What clicks on the drawing are for. */
export interface DrawingTool {
  /** What to do, for each click that it takes. */
  readonly hints: readonly string[];
  /** Its two points are opposite corners, which may also be dragged out. */
  readonly isBox?: boolean;
  /** `layer` is the uppermost copper layer that is shown. */
  readonly take: (points: readonly Vertex[], layer: number) => void;
  readonly cancel: () => void;
}
