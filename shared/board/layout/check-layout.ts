import { UserError } from '#base/user-error.ts';
import { SAME_MM, type Layout, type Port } from './layout.ts';

export interface PortSide {
  /** The axis along which the port's strip leaves the edge: 0 for x, 1 for y. */
  readonly axis: 0 | 1;
  /** +1 where the board lies towards rising coordinates from the port. */
  readonly inward: 1 | -1;
}

const PORT_SLACK_MM = 1e-3;

export function portSide({ board }: Layout, port: Port): PortSide {
  const position = [port.x, port.y];
  for (const axis of [1, 0] as const) {
    if (Math.abs(position[axis] - board[axis]) < PORT_SLACK_MM) return { axis, inward: 1 };
    if (Math.abs(position[axis] - board[axis + 2]) < PORT_SLACK_MM) return { axis, inward: -1 };
  }
  throw new UserError(
    'layout.port-off-edge',
    `The port at (${port.x}, ${port.y}) is not on the board's edge. Move it to where its strip meets the edge.`,
  );
}

function isOnStrip(layout: Layout, port: Port): boolean {
  const { axis, inward } = portSide(layout, port);
  const side = inward > 0 ? axis : axis + 2;
  const across = 1 - axis;
  const centre = axis === 1 ? port.x : port.y;
  return layout.copper.some(
    (copper) =>
      Math.abs(copper[side] - layout.board[side]) < PORT_SLACK_MM &&
      copper[across] <= centre &&
      copper[across + 2] >= centre,
  );
}

/** Refuses a layout that cannot be built or simulated. */
export function checkLayout(layout: Layout): void {
  const [left, bottom, right, top] = layout.board;
  const stray = layout.copper.find(
    ([x0, y0, x1, y1]) => x0 < left - SAME_MM || y0 < bottom - SAME_MM || x1 > right + SAME_MM || y1 > top + SAME_MM,
  );
  if (stray) {
    throw new UserError(
      'layout.copper-off-board',
      `The copper [${stray.join(', ')}] lies off the board [${layout.board.join(', ')}]. Enlarge the board (Wg is its width) or shrink the copper.`,
    );
  }
  layout.ports.forEach((port, index) => {
    if (isOnStrip(layout, port)) return;
    throw new UserError(
      'layout.port-off-strip',
      `Port ${index + 1} at (${port.x}, ${port.y}) is on no strip. Move it to where copper meets the board's edge.`,
    );
  });
}
