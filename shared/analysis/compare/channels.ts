import { range } from 'd3-array';
import { checkLimit } from './limit-check.ts';
import type { MagnitudeCurve } from './magnitude-curve.ts';

export interface PassingChannels {
  /** Of the 20 MHz channels 1 to 13. */
  readonly wifi: readonly number[];
  /** Of the 1 MHz Bluetooth Classic channels 0 to 78. */
  readonly bluetooth: readonly number[];
}

export const WIFI_CHANNELS = range(1, 14);
export const BLUETOOTH_CHANNELS = range(79);

/** The channels over whose whole width the reflection stays below `thresholdDb`. */
export function passingChannels(curve: MagnitudeCurve, thresholdDb: number): PassingChannels {
  const passes = (centreMhz: number, widthMhz: number): boolean => {
    const band = { startHz: (centreMhz - widthMhz / 2) * 1e6, stopHz: (centreMhz + widthMhz / 2) * 1e6 };
    const { coverage, marginDb } = checkLimit(curve, { ...band, parameter: 'S11', side: 'below', db: thresholdDb });
    return coverage !== 'partial' && marginDb !== null && marginDb >= 0;
  };
  return {
    wifi: WIFI_CHANNELS.filter((channel) => passes(2407 + 5 * channel, 20)),
    bluetooth: BLUETOOTH_CHANNELS.filter((channel) => passes(2402 + channel, 1)),
  };
}
