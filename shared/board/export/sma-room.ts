import { portSide } from '../layout/check-layout.ts';
import { rect, SAME_MM, type Layout, type Port, type Rect } from '../layout/layout.ts';

/** The common edge-launch SMA jack for 1.6 mm boards: a 9.5 mm flange with legs under 5 mm long at its corners, plus room for solder. */
export const SMA = { roomWidthMm: 12, roomDepthMm: 6, flangeMm: 9.5, betweenLegsMm: 7, slotMm: 1.73 } as const;

/** The strip of board at a port from `from` to `to` mm beside its centre line, as deep as the connector's legs need. */
function besidePort(layout: Layout, port: Port, from: number, to: number): Rect {
  const { axis, inward } = portSide(layout, port);
  const depth = inward * SMA.roomDepthMm;
  return axis === 1
    ? rect(port.x + from, port.y, port.x + to, port.y + depth)
    : rect(port.x, port.y + from, port.x + depth, port.y + to);
}

const common = (a: Rect, b: Rect): Rect => [
  Math.max(a[0], b[0]),
  Math.max(a[1], b[1]),
  Math.min(a[2], b[2]),
  Math.min(a[3], b[3]),
];
const hasArea = ([x0, y0, x1, y1]: Rect): boolean => x1 - x0 > SAME_MM && y1 - y0 > SAME_MM;

/** Where each connector sits. The ground plane is left bare there for soldering. */
export const smaRooms = (layout: Layout): Rect[] =>
  layout.ports.map((port) => common(layout.board, besidePort(layout, port, -SMA.roomWidthMm / 2, SMA.roomWidthMm / 2)));

/** Why the common connector would not fit this board. */
export function smaWarnings(layout: Layout): string[] {
  const warnings = layout.ports.flatMap((port, index) => {
    const legs = [-1, 1].map((side) =>
      besidePort(layout, port, (side * SMA.betweenLegsMm) / 2, (side * SMA.flangeMm) / 2),
    );
    if (legs.some((leg) => layout.copper.some((copper) => hasArea(common(leg, copper))))) {
      return [
        `At port ${index + 1}, copper lies under the upper ground legs of an edge SMA. Cut those legs off, or they will short it.`,
      ];
    }
    if (legs.some((leg) => !hasArea(common(leg, layout.board)))) {
      return [
        `Port ${index + 1} is too near the board's side for a ${SMA.flangeMm} mm edge SMA. Use a narrower connector.`,
      ];
    }
    return [];
  });
  const { height } = layout.substrate;
  if (height > SMA.slotMm || height < SMA.slotMm - 0.4)
    warnings.push(`The common edge SMA is made for 1.6 mm boards. Choose one for ${height} mm.`);
  return warnings;
}
