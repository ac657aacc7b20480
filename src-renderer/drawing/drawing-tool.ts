import type { Vertex } from '#board/geometry/shape.ts';

/** What clicks on the drawing are for. */
export interface DrawingTool {
  /** What to do, for each click that it takes. */
  readonly hints: readonly string[];
  /** Its two points are opposite corners, which may also be dragged out. */
  readonly isBox?: boolean;
  /** Why the last click was not taken. */
  readonly refusal?: string;
  /** `layer` is given when the user has hidden the others that could be meant. */
  readonly take: (points: readonly Vertex[], layer?: number) => void;
  /** What a click here would take. */
  readonly preview?: (point: Vertex, layer?: number) => readonly { readonly from: Vertex; readonly to: Vertex }[];
  readonly cancel: () => void;
}
