// A patch on FR-4 turns most of its power to heat, and is narrower than the laminate's scatter. Here three tapped
// hairpins feed an inverted-F beyond the ground's edge, which lies mostly in air. The passband is nearly four times
// the band: that covers the scatter, and keeps the hairpins' loss low. Two hairpins cannot be so wide and reject.
import { ISM_BAND } from '#rf/frequency.ts';
import { fillRings } from '../geometry/clipping.ts';
import { rectRing, rectShape, roundMm, type Rect } from '../geometry/shape.ts';
import { rect } from '../layout/layout.ts';
import { importedBoard, type ImportedBoard } from '../pcb/imported-board.ts';
import { USUAL_MASK } from '../pcb/pcb.ts';
import { laminate } from '../pcb/stack-up-presets.ts';
import type { StretchEdge } from '../pcb/stretch.ts';
import { SUBSTRATE_PRESETS } from './substrate-presets.ts';

/** In mm, tuned by full-wave runs. */
const SIZE = {
  /** So long that the connector sits near a null of the voltage above the band, where it would radiate. */
  feed: 27.5,
  slot: 1.2,
  firstLeg: 17.77,
  secondLeg: 18.09,
  thirdLeg: 17.13,
  /** From the outside of the hairpin's bend. */
  inputTap: 4.75,
  outputTap: 3.62,
  firstGap: 0.87,
  secondGap: 0.84,
  /** From the last hairpin to the ground's edge, and from there to the arm. */
  line: 6.39,
  rise: 5.5,
  /** From the antenna's feed to its open end, and to its short. */
  arm: 16.06,
  short: 5.16,
} as const;

const [STRIP, FEED_WIDTH, NECK] = [1.6, 3, 2];
const [LEFT, RIGHT] = [-12, 22];
const [VIA, VIA_SET_BACK, EDGE_ROOM] = [0.6, 0.9, 1];
const CONNECTOR_ROOM = rect(-6, 0, 6, 6);

/** The ends of strips that run along x, facing `side`. */
const endsOf = (side: 1 | -1, strips: readonly Rect[]): StretchEdge[] =>
  strips.map(([x0, y0, x1, y1]) =>
    side > 0
      ? { layer: 0, from: [x1, y0], to: [x1, y1], depth: 0 }
      : { layer: 0, from: [x0, y1], to: [x0, y0], depth: 0 },
  );

function hairpin(bendX: number, y: number, leg: number): { legs: Rect[]; bend: Rect; top: number } {
  const top = y + 2 * STRIP + SIZE.slot;
  return {
    legs: [rect(bendX, y, bendX + leg, y + STRIP), rect(bendX, top - STRIP, bendX + leg, top)],
    bend: rect(bendX, y, bendX + Math.sign(leg) * STRIP, top),
    top,
  };
}

const upright = (x: number, from: number, to: number, width = STRIP): Rect =>
  rect(x - width / 2, from, x + width / 2, to);

export function fr4Filtenna(): ImportedBoard {
  const name = 'fr4-inverted-f';
  const { height, copperThickness: thickness } = SUBSTRATE_PRESETS['FR-4'];
  const first = hairpin(-SIZE.inputTap, SIZE.feed + NECK, SIZE.firstLeg);
  const second = hairpin(SIZE.firstLeg - SIZE.inputTap, first.top + SIZE.firstGap, -SIZE.secondLeg);
  const third = hairpin(-SIZE.inputTap, second.top + SIZE.secondGap, SIZE.thirdLeg);
  const [feedX, groundEnd] = [SIZE.outputTap - SIZE.inputTap, third.top + SIZE.line];
  const [shortX, armY] = [feedX - SIZE.short, groundEnd + SIZE.rise];
  const arm = rect(shortX - STRIP / 2, armY, feedX + SIZE.arm, armY + STRIP);
  const top = [
    upright(0, 0, SIZE.feed, FEED_WIDTH),
    upright(0, SIZE.feed, SIZE.feed + NECK),
    ...[first, second, third].flatMap(({ legs, bend }) => [...legs, bend]),
    upright(feedX, third.top, armY),
    upright(shortX, groundEnd - 2 * VIA_SET_BACK, armY),
    arm,
  ];
  const mask = { ...USUAL_MASK, openings: rectShape(CONNECTOR_ROOM) };
  return importedBoard({
    name,
    description: 'For FR-4: three hairpins and an inverted-F, under solder mask',
    pcb: {
      name,
      band: ISM_BAND,
      outline: rectShape(rect(LEFT, 0, RIGHT, armY + STRIP + EDGE_ROOM)),
      layers: [
        { name: 'top', thickness, copper: fillRings(top.map(rectRing)) },
        { name: 'bottom', thickness, copper: rectShape(rect(LEFT, 0, RIGHT, groundEnd)) },
      ],
      dielectrics: [{ ...laminate('FR-4'), height }],
      masks: { top: mask, bottom: mask },
      vias: [{ x: roundMm(shortX), y: roundMm(groundEnd - VIA_SET_BACK), diameter: VIA }],
      ports: [
        { kind: 'line', x: 0, y: 0, width: FEED_WIDTH, layer: 0, ground: 1, directionDeg: 90, connector: 'edge-sma' },
      ],
      parts: [],
    },
    // Another laminate moves every hairpin alike, and the antenna less.
    stretches: [
      {
        name: 'hairpins',
        mm: 0,
        edges: [...endsOf(1, first.legs), ...endsOf(-1, second.legs), ...endsOf(1, third.legs)],
      },
      { name: 'arm', mm: 0, edges: endsOf(1, [arm]) },
    ],
  });
}
