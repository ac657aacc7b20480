import { min } from 'd3-array';
import { foldsAtSeconds, metresPerRoundTripSecond, stepIsSureToSeconds } from '#rf/time-domain.ts';
import { CHART_KINDS } from './chart-kinds.ts';
import { drawnTraces, type ChartSpec } from './chart-spec.ts';
import type { Scene, Surface, TextMark } from './scene.ts';

/** No test of a sweep finds every folded echo, so a chart against distance says how far it can be trusted. */
export function foldingNote(spec: ChartSpec, plot: Scene['plot'], { em, palette }: Surface): TextMark[] {
  const { kind, timeAxis, velocityFactor = 1 } = spec;
  if (CHART_KINDS[kind].against !== 'distance') return [];
  const reachOf = kind === 'step' ? stepIsSureToSeconds : foldsAtSeconds;
  const seconds = min(drawnTraces(spec), ({ network }) => reachOf(network.hz));
  if (seconds === undefined) return [];
  const [scale, unit] = timeAxis === 'ns' ? [1e9, 'ns'] : [metresPerRoundTripSecond(velocityFactor), 'm'];
  const reach = `${Number((seconds * scale).toPrecision(2))} ${unit}`;
  const lines = [
    kind === 'step' ? `A cable over ${reach} can read wrongly,` : `Echoes beyond ${reach} look nearer,`,
    'with no sign of it. More points see further.',
  ];
  return lines.map((text, line) => ({
    text,
    x: plot.x + plot.width - 0.5 * em,
    y: plot.y + plot.height - (2.1 - 1.2 * line) * em,
    fill: palette.muted,
    anchor: 'end',
  }));
}
