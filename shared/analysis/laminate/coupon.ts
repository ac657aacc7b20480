import { range } from 'd3-array';
import { bandOf, drawnPcb, type Board } from '#board/filtenna/board.ts';
import { unite } from '#board/geometry/clipping.ts';
import { rectShape, type Rect, type Shape } from '#board/geometry/shape.ts';
import { importedBoard, type ImportedBoard } from '#board/pcb/imported-board.ts';
import { layerName, USUAL_MASK, type LinePort, type Pcb } from '#board/pcb/pcb.ts';
import { centreHz } from '#rf/frequency.ts';
import { widthForImpedance } from '#simulation/microstrip/line.ts';

/** The longer fits the 100 mm that board houses sell cheapest. */
const COUPON_LENGTHS_MM = [30, 100] as const;
const LANE_MM = 22;
/** For an edge SMA: its pin, and the legs at the corners of its 9.5 mm flange. */
const LAUNCH = { depthMm: 4.5, pinPadMm: 0.9, legsFromMm: 3.4, legsToMm: 5.6, gapMm: 0.8, viaMm: 0.6 } as const;

/** What the laminate's measurement needs to know of a coupon, in mm. */
export interface CouponLines {
  readonly lengthsMm: readonly [number, number];
  readonly widthMm: number;
  readonly heightMm: number;
  readonly copperThicknessMm: number;
}

/** 50 ohm lines on the board's top dielectric. */
export function couponLines(board: Board): CouponLines {
  const { dielectrics, layers } = drawnPcb(board);
  const copperThickness = layers[0].thickness || 0.035;
  const width = widthForImpedance({ ...dielectrics[0], copperThickness }, 50, centreHz(bandOf(board)));
  return {
    lengthsMm: COUPON_LENGTHS_MM,
    widthMm: Number(width.toFixed(2)),
    heightMm: dielectrics[0].height,
    copperThicknessMm: copperThickness,
  };
}

/** Two bare lines with like launches, on the board's own stack-up, to be ordered with it. */
export function laminateCoupon(board: Board): ImportedBoard {
  const { layers, dielectrics, roughness } = drawnPcb(board);
  const { widthMm, copperThicknessMm } = couponLines(board);
  const lanes = COUPON_LENGTHS_MM.map((length, lane) => ({ length, y: (1.5 - lane) * LANE_MM }));
  const ports = lanes.flatMap(({ length, y }) =>
    [0, length].map((x): LinePort => ({
      kind: 'line',
      x,
      y,
      width: Math.max(widthMm, LAUNCH.pinPadMm),
      layer: 0,
      ground: 1,
      directionDeg: x === 0 ? 0 : 180,
      connector: 'edge-sma',
    })),
  );
  const atPort = ({ x, y }: LinePort, from: number, to: number): Rect => {
    const left = x === 0 ? 0 : x - LAUNCH.depthMm;
    return [left, y + from, left + LAUNCH.depthMm, y + to];
  };
  const legsFrom = Math.max(LAUNCH.legsFromMm, widthMm / 2 + LAUNCH.gapMm);
  const legsTo = legsFrom + LAUNCH.legsToMm - LAUNCH.legsFromMm;
  const legPads = ports.flatMap((port) => [atPort(port, legsFrom, legsTo), atPort(port, -legsTo, -legsFrom)]);
  const shapeOf = (rects: readonly Rect[]): Shape => unite(...rects.map(rectShape));
  const strips = (width: number): Rect[] => lanes.map(({ length, y }) => [0, y - width / 2, length, y + width / 2]);
  const outline = shapeOf(strips(LANE_MM));
  const top = shapeOf([
    ...strips(widthMm),
    ...ports.map((port) => atPort(port, -port.width / 2, port.width / 2)),
    ...legPads,
  ]);

  const count = Math.max(2, layers.length);
  const name = `${board.name} coupon`;
  const pcb: Pcb = {
    name,
    outline,
    layers: range(count).map((index) => ({
      name: layerName(index, count),
      thickness: layers[index]?.thickness || copperThicknessMm,
      copper: index === 0 ? top : outline,
    })),
    dielectrics,
    // Mask over the lines would be measured as part of the laminate.
    masks: {
      top: { ...USUAL_MASK, openings: outline },
      bottom: { ...USUAL_MASK, openings: shapeOf(ports.map((port) => atPort(port, -legsTo, legsTo))) },
    },
    vias: legPads.flatMap(([x0, y0, x1, y1]) =>
      [0.3, 0.7].map((share) => ({ x: x0 + share * (x1 - x0), y: (y0 + y1) / 2, diameter: LAUNCH.viaMm })),
    ),
    ports,
    parts: [],
    band: bandOf(board),
    ...(roughness !== undefined && { roughness }),
  };
  return importedBoard({ name, pcb });
}
