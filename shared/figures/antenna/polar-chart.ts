import { range } from 'd3-array';
import { SIMULATED_STYLE } from '../chart/palette.ts';
import { circle, pathOf, segment } from '../chart/polyline.ts';
import type { Mark, Surface } from '../chart/scene.ts';
import type { PatternCut } from '#simulation/fullwave/fullwave.ts';
import { fixed } from '#analysis/wording/numbers.ts';

const RING_DB = 10;
const RINGS = 3;

/** The outer ring for a set of patterns, so that they all share one scale. */
export const outerRingDbi = (peaksDbi: readonly number[]): number => 5 * Math.ceil(Math.max(...peaksDbi) / 5);

/** Directivity in dBi around a cut, with broadside at the top and angles rising clockwise. Measured points go on top. */
export function polarChart(
  { degrees, directivityDbi }: Pick<PatternCut, 'degrees' | 'directivityDbi'>,
  outerDbi: number,
  { width, height, em, palette }: Surface,
  measured: { readonly degrees: readonly number[]; readonly dbi: readonly number[] } = { degrees: [], dbi: [] },
): Mark[] {
  const [x, y] = [width / 2, height / 2];
  const radius = Math.max(1, Math.min(x - 2.7 * em, y - 1.5 * em));
  const place = (angle: number, distance: number): [number, number] => [
    x + distance * Math.sin((angle * Math.PI) / 180),
    y - distance * Math.cos((angle * Math.PI) / 180),
  ];
  const distanceOf = (dbi: number): number => radius * Math.max(0, 1 + (dbi - outerDbi) / (RINGS * RING_DB));
  const rings = range(RINGS).map((ring) => outerDbi - ring * RING_DB);
  const [fill, colour] = [palette.muted, palette.trace(SIMULATED_STYLE)];
  const lobe = pathOf([...degrees].flatMap((angle, index) => place(angle, distanceOf(directivityDbi[index]))));
  const readings = measured.degrees.map((angle, index) => place(angle, distanceOf(measured.dbi[index])));

  return [
    {
      d: [
        ...rings.map((dbi) => circle(x, y, distanceOf(dbi))),
        ...range(0, 360, 30).map((angle) => segment(x, y, ...place(angle, radius))),
      ].join(''),
      stroke: palette.grid,
    },
    { d: circle(x, y, radius), stroke: palette.frame },
    { d: lobe, fill: colour, opacity: 0.1 },
    { d: lobe, stroke: colour, width: 1.7 },
    { d: pathOf(readings.flat()), stroke: palette.trace(0), width: 1.2 },
    { d: readings.map((point) => circle(...point, 3)).join(''), fill: palette.trace(0) },
    // The board, seen edge-on.
    { d: segment(x - radius / 8, y, x + radius / 8, y), stroke: palette.text, width: 2.5 },
    ...[0, 90, 180, -90].map((angle): Mark => {
      const [textX, textY] = place(angle, radius + (angle % 180 === 0 ? 0.8 : 1.4) * em);
      return { text: `${fixed(angle, 0)}°`, x: textX, y: textY, fill, anchor: 'middle' };
    }),
    ...rings.map((dbi, ring): Mark => {
      const [textX, textY] = place(135, distanceOf(dbi));
      return {
        text: `${fixed(dbi, 0)}${ring === 0 ? ' dBi' : ''}`,
        x: textX + 0.2 * em,
        y: textY + 0.4 * em,
        fill,
        anchor: ring === 0 ? 'start' : 'middle',
      };
    }),
  ];
}
