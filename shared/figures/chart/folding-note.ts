import { min } from 'd3-array';
import { foldsAtSeconds, metresPerRoundTripSecond, stepIsSureToSeconds } from '#rf/time-domain.ts';
import { drawnTraces, type ChartSpec } from './chart-spec.ts';

/** No test of a sweep finds every folded echo, so the title of a distance axis says how far it can be trusted. */
export function foldingNote(spec: ChartSpec): string {
  const { kind, timeAxis, velocityFactor = 1 } = spec;
  const reachOf = kind === 'step' ? stepIsSureToSeconds : foldsAtSeconds;
  const seconds = min(drawnTraces(spec), ({ network }) => reachOf(network.hz));
  if (seconds === undefined) return '';
  const [scale, unit] = timeAxis === 'ns' ? [1e9, 'ns'] : [metresPerRoundTripSecond(velocityFactor), 'm'];
  const reach = `${Number((seconds * scale).toPrecision(2))} ${unit}`;
  return kind === 'step' ? `. A cable over ${reach} needs more points` : `. Echoes beyond ${reach} look nearer`;
}
