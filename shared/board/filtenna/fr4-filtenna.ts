// A patch on FR-4 turns most of its power to heat, and is narrower than the laminate's scatter. Here two tapped
// hairpins feed an inverted-F beyond the ground's edge, which is the third resonator and lies mostly in air.
import { ISM_BAND } from '#rf/frequency.ts';
import { fillRings } from '../geometry/clipping.ts';
import { rectRing, rectShape, type Rect } from '../geometry/shape.ts';
import { rect } from '../layout/layout.ts';
import { importedBoard, type ImportedBoard } from '../pcb/imported-board.ts';
import { USUAL_MASK } from '../pcb/pcb.ts';
import { laminate } from '../pcb/stack-up-presets.ts';
import type { Stretch } from '../pcb/stretch.ts';
import { SUBSTRATE_PRESETS } from './substrate-presets.ts';

/** In mm, tuned by full-wave runs. The taps are measured from the outside of their hairpin's bend. */
export const FR4_DIMENSIONS = {
  feed: 11,
  slot: 2,
  firstLeg: 16.8,
  secondLeg: 16.8,
  inputTap: 3.2,
  outputTap: 3.2,
  gap: 0.7,
  line: 6,
  /** From the antenna's feed to its open end, and to its short. */
  arm: 17,
  short: 3.5,
  /** From the ground's edge to the arm. */
  rise: 5.5,
};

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

function hairpin(bendX: number, y: number, leg: number, slot: number): { legs: Rect[]; bend: Rect; top: number } {
  const top = y + 2 * STRIP + slot;
  return {
    legs: [rect(bendX, y, bendX + leg, y + STRIP), rect(bendX, top - STRIP, bendX + leg, top)],
    bend: rect(bendX, y, bendX + Math.sign(leg) * STRIP, top),
    top,
  };
}

const upright = (x: number, from: number, to: number, width = STRIP): Rect =>
  rect(x - width / 2, from, x + width / 2, to);

export function fr4Filtenna(size = FR4_DIMENSIONS): ImportedBoard {
  const name = 'fr4-inverted-f';
  const { height, copperThickness: thickness } = SUBSTRATE_PRESETS['FR-4'];
  const first = hairpin(-size.inputTap, size.feed + NECK, size.firstLeg, size.slot);
  const secondBendX = size.firstLeg - size.inputTap;
  const second = hairpin(secondBendX, first.top + size.gap, -size.secondLeg, size.slot);
  const [feedX, groundEnd] = [secondBendX - size.outputTap, second.top + size.line];
  const [shortX, armY] = [feedX + size.short, groundEnd + size.rise];
  const arm = rect(feedX - size.arm, armY, shortX + STRIP / 2, armY + STRIP);
  const top = [
    upright(0, 0, size.feed, FEED_WIDTH),
    upright(0, size.feed, size.feed + NECK),
    ...[first, second].flatMap(({ legs, bend }) => [...legs, bend]),
    upright(feedX, second.top, armY),
    upright(shortX, groundEnd - 2 * VIA_SET_BACK, armY),
    arm,
  ];
  const mask = { ...USUAL_MASK, openings: rectShape(CONNECTOR_ROOM) };
  const [x, y] = rect(shortX, groundEnd - VIA_SET_BACK, RIGHT, armY);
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
      dielectrics: [laminate('FR-4', height)],
      masks: { top: mask, bottom: mask },
      vias: [{ x, y, diameter: VIA }],
      ports: [
        { kind: 'line', x: 0, y: 0, width: FEED_WIDTH, layer: 0, ground: 1, directionDeg: 90, connector: 'edge-sma' },
      ],
      parts: [],
    },
    stretches: [endsOf('hairpin1', 1, first.legs), endsOf('hairpin2', -1, second.legs), endsOf('arm', -1, [arm])],
  });
}
