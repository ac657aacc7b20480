import { max, min } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import { SIMULATED_STYLE } from '../chart/palette.ts';
import { box, circle, pathOf, segment } from '../chart/polyline.ts';
import type { Mark, Surface } from '../chart/scene.ts';
import type { FullWaveFields } from '#simulation/fullwave/fullwave.ts';
import type { Band } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import { fixed } from '#analysis/wording/numbers.ts';
import { realisedGainDbi } from './realised-gain.ts';

const DEEPEST_DB = 50;

export interface GainChart {
  readonly marks: readonly Mark[];
  hzAt(pixel: number): number;
}

/** Realised gain against frequency, with the band shaded, a dot at each solved frequency, and the chosen one marked. */
export function gainChart(
  fields: FullWaveFields,
  network: Network,
  band: Band,
  chosen: number,
  { width, height, em, palette }: Surface,
): GainChart {
  const { hz } = network;
  const gain = realisedGainDbi(fields, network);
  const highest = max(gain) ?? 0;
  const [left, right, top, bottom] = [4.2 * em, width - 1.6 * em, 0.7 * em, height - 3.1 * em];
  const toX = scaleLinear([hz[0], hz[hz.length - 1]], [left, right]).clamp(true);
  const toY = scaleLinear(
    [Math.max(highest - DEEPEST_DB, Math.min(highest - 5, min(gain) ?? 0)), highest + 1],
    [bottom, top],
  )
    .nice(6)
    .clamp(true);
  const [xTicks, yTicks] = [toX.ticks(Math.max(2, width / (6 * em))), toY.ticks(6)];
  const [fill, colour] = [palette.muted, palette.trace(SIMULATED_STYLE)];
  const sample = fields.samples[chosen];

  const marks: Mark[] = [
    { d: box(toX(band.startHz), top, toX(band.stopHz), bottom), fill: palette.band, opacity: 0.12 },
    {
      d: [
        ...xTicks.map((at) => segment(toX(at), top, toX(at), bottom)),
        ...yTicks.map((at) => segment(left, toY(at), right, toY(at))),
      ].join(''),
      stroke: palette.grid,
    },
    { d: box(left, top, right, bottom), stroke: palette.frame },
    ...xTicks.map((at): Mark => ({ text: String(at / 1e6), x: toX(at), y: bottom + em, fill, anchor: 'middle' })),
    ...yTicks.map((at): Mark => ({
      text: fixed(at, Number.isInteger(at) ? 0 : 1),
      x: left - em / 2,
      y: toY(at),
      fill,
      anchor: 'end',
    })),
    { text: 'Frequency (MHz)', x: (left + right) / 2, y: bottom + 2.3 * em, fill, anchor: 'middle' },
    { text: 'dBi', x: 0.7 * em, y: (top + bottom) / 2, fill, anchor: 'middle', turned: true },
    { d: segment(toX(sample.hz), top, toX(sample.hz), bottom), stroke: palette.text, dash: [3, 3] },
    { d: pathOf([...hz].flatMap((at, point) => [toX(at), toY(gain[point])])), stroke: colour, width: 1.7 },
    {
      d: fields.samples
        .map((solved) => circle(toX(solved.hz), toY(solved.realisedGainDbi), solved === sample ? 4.5 : 2.2))
        .join(''),
      fill: colour,
    },
  ];
  return { marks, hzAt: (pixel) => toX.invert(pixel) };
}
