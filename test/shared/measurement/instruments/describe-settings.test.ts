import { expect, test } from 'vitest';
import { describeSettings } from '#measurement/instruments/describe-settings.ts';

test('settings read as words, without the span or what was not set', () => {
  expect(
    describeSettings({ points: 101, average: 4, ifBandwidthHz: 1000, power: undefined, deviceCorrected: false }),
  ).toBe("average of 4, IF bandwidth 1 kHz, the instrument's own correction off");
});
