import type { RecordedSettings } from '../calibration/measurement.ts';
import { formatFrequency } from '#rf/frequency.ts';

const GRID_SETTINGS = ['startHz', 'stopHz', 'points'];

function phrase(name: string, value: string | number | boolean): string {
  switch (name) {
    case 'average':
      return value === 1 ? 'no averaging' : `average of ${value}`;
    case 'ifBandwidthHz':
      return `IF bandwidth ${formatFrequency(Number(value))}`;
    case 'deviceCorrected':
      return `the instrument's own correction ${value ? 'on' : 'off'}`;
    default:
      return `${name} ${value}`;
  }
}

/** How the instrument was set, in words. The span is left out, as the trace shows it. */
export function describeSettings(settings: RecordedSettings = {}): string {
  return Object.entries(settings)
    .flatMap(([name, value]) => (value === undefined || GRID_SETTINGS.includes(name) ? [] : [phrase(name, value)]))
    .join(', ');
}
