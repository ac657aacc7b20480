// A patch on FR-4 turns most of its power to heat, and is narrower than the laminate's scatter. Here two tapped
// hairpins feed an inverted-F beyond the ground's edge, which is the third resonator and lies mostly in air.
import { ISM_BAND } from '#rf/frequency.ts';
import { fillRings } from '../geometry/clipping.ts';
import { rectRing, rectShape, roundMm, type Rect } from '../geometry/shape.ts';
import { rect } from '../layout/layout.ts';
import { importedBoard, type ImportedBoard } from '../pcb/imported-board.ts';
import { USUAL_MASK } from '../pcb/pcb.ts';
import { laminate } from '../pcb/stack-up-presets.ts';
import type { Stretch } from '../pcb/stretch.ts';
import { SUBSTRATE_PRESETS } from './substrate-presets.ts';

/** In mm, tuned by full-wave runs. */
const SIZE = {
  /** So long that the connector sits near a null of the voltage above the band, where it would radiate. */
  feed: 27.5,
  slot: 1.2,
  firstLeg: 17.96,
  secondLeg: 17.88,
  /** From the outside of the hairpin's bend. */
  inputTap: 3.65,
  outputTap: 3.7,
  gap: 1.42,
  /** From the second hairpin to the ground's edge, and from there to the arm. */
  line: 5.5,
  rise: 5.5,
  /** From the antenna's feed to its open end, and to its short. */
  arm: 14.55,
  short: 4.55,
} as const;

const [STRIP, FEED_WIDTH, NECK] = [1.6, 3, 2];
const [LEFT, RIGHT] = [-12, 22];
const [VIA, VIA_SET_BACK, EDGE_ROOM] = [0.6, 0.9, 1];
const CONNECTOR_ROOM = rect(-6, 0, 6, 6);

/** The ends of strips that run along x, facing `side`. */
const endsOf = (name: string, side: 1 | -1, strips: readonly Rect[]): Stretch => ({
  name,
  mm: 0,
  edges: strips.map(([x0, y0, x1, y1]) =>
    side > 0
      ? { layer: 0, from: [x1, y0], to: [x1, y1], depth: 0 }
      : { layer: 0, from: [x0, y1], to: [x0, y0], depth: 0 },
  ),
});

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
  const secondBendX = SIZE.firstLeg - SIZE.inputTap;
  const second = hairpin(secondBendX, first.top + SIZE.gap, -SIZE.secondLeg);
  const [feedX, groundEnd] = [secondBendX - SIZE.outputTap, second.top + SIZE.line];
  const [shortX, armY] = [feedX + SIZE.short, groundEnd + SIZE.rise];
  const arm = rect(feedX - SIZE.arm, armY, shortX + STRIP / 2, armY + STRIP);
  const top = [
    upright(0, 0, SIZE.feed, FEED_WIDTH),
    upright(0, SIZE.feed, SIZE.feed + NECK),
    ...[first, second].flatMap(({ legs, bend }) => [...legs, bend]),
    upright(feedX, second.top, armY),
    upright(shortX, groundEnd - 2 * VIA_SET_BACK, armY),
    arm,
  ];
  const mask = { ...USUAL_MASK, openings: rectShape(CONNECTOR_ROOM) };
  return importedBoard({
    name,
    description: 'For FR-4: two hairpins and an inverted-F, under solder mask',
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
    stretches: [endsOf('hairpin1', 1, first.legs), endsOf('hairpin2', -1, second.legs), endsOf('arm', -1, [arm])],
  });
}
