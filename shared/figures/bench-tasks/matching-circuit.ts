import { range } from 'd3-array';
import type { MatchingPart } from '#analysis/matching/match.ts';
import { formatPartValue } from '#board/pcb/place-part.ts';
import { circle, pathOf } from '../chart/polyline.ts';
import type { Mark, Surface } from '../chart/scene.ts';

/** A part has one colour in the circuit and on the Smith chart. */
export const partStyle = (index: number): number => [2, 3, 5][index];

/** Strokes as [along, across] in ems, from −1.5 to 1.5 along the part. */
const SYMBOLS: Record<MatchingPart['kind'], (readonly [number, number])[][]> = {
  L: [range(49).map((step) => [-1.5 + (3 * step) / 48, -0.55 * Math.abs(Math.sin((step * Math.PI) / 12))])],
  C: [-1, 1].flatMap((side) => [
    [
      [1.5 * side, 0],
      [0.28 * side, 0],
    ],
    [
      [0.28 * side, -0.85],
      [0.28 * side, 0.85],
    ],
  ]),
};

/** The ladder from the port, on the left, to the antenna. */
export function matchingCircuit(parts: readonly MatchingPart[], { width, em, palette }: Surface): Mark[] {
  const pitch = Math.min(8 * em, width / (parts.length + 2.4));
  const [y, left] = [2.6 * em, (width - (parts.length + 0.8) * pitch) / 2];
  const right = width - left;
  const xOf = (index: number): number => left + (index + 0.9) * pitch;
  const wire = (...points: number[]): Mark => ({ d: pathOf(points), stroke: palette.text, width: 1.3 });
  const stops = [
    left + 0.3 * em,
    ...parts.flatMap(({ place }, n) => (place === 'series' ? [xOf(n) - 1.5 * em, xOf(n) + 1.5 * em] : [])),
    right,
  ];

  const partMarks = (part: MatchingPart, index: number): Mark[] => {
    const [x, isSeries] = [xOf(index), part.place === 'series'];
    const place = ([along, across]: readonly [number, number]): number[] =>
      isSeries ? [x + along * em, y + across * em] : [x + across * em, y + (1.9 + along) * em];
    const symbol = {
      d: SYMBOLS[part.kind].map((stroke) => pathOf(stroke.flatMap(place))).join(''),
      stroke: palette.trace(partStyle(index)),
      width: 2,
    };
    const label: Mark = {
      text: formatPartValue(part),
      x,
      y: y - 1.6 * em,
      fill: palette.text,
      anchor: 'middle',
      bold: true,
    };
    if (isSeries) return [symbol, label];
    const ground = [0.8, 0.5, 0.2].map((half, row) =>
      wire(x - half * em, y + (3.7 + 0.3 * row) * em, x + half * em, y + (3.7 + 0.3 * row) * em),
    );
    return [
      symbol,
      label,
      { d: circle(x, y, 2.5), fill: palette.text },
      wire(x, y, x, y + 0.4 * em),
      wire(x, y + 3.4 * em, x, y + 3.7 * em),
      ...ground,
    ];
  };

  return [
    ...range(0, stops.length, 2).map((n) => wire(stops[n], y, stops[n + 1], y)),
    { d: circle(left, y, 0.3 * em), stroke: palette.text, width: 1.3 },
    wire(right, y, right, y - 2 * em),
    wire(right - 0.8 * em, y - 2 * em, right, y - 0.9 * em, right + 0.8 * em, y - 2 * em),
    { text: '50 Ω port', x: left, y: y + 1.3 * em, fill: palette.muted, anchor: 'middle' },
    { text: 'Antenna', x: right, y: y + 1.3 * em, fill: palette.muted, anchor: 'middle' },
    ...parts.flatMap(partMarks),
  ];
}
