import { expect, test } from 'vitest';
import { MODELS } from '#measurement/instruments/models.ts';
import type { Fault } from '#main/instruments/virtual/faults.ts';
import type { VirtualModel } from '#main/instruments/virtual/virtual-analyser.ts';
import { errorOf, inVirtualTime, virtualRig } from './virtual-rig.ts';

/** Sweeps an instrument whose panel makes each point take this long, and times it from the last thing that it said. */
const sweepAt = (
  model: VirtualModel,
  msPerPoint: number,
  { points = 201, fault = undefined as Fault | undefined, after = 0, cancelAtMs = 0 } = {},
) =>
  inVirtualTime(async () => {
    const { device, connect, heard } = virtualRig(model, { msPerPoint });
    const found = device.panel();
    const analyser = await connect();
    if (fault) device.faults.inject(fault, { after });
    const cancel = new AbortController();
    if (cancelAtMs) setTimeout(() => cancel.abort(), cancelAtMs);
    const began = performance.now();
    const fractions: number[] = [];
    const { network, error } = await analyser
      .sweep(
        { startHz: 2.2e9, stopHz: 2.7e9, points, raw: true },
        { signal: cancel.signal, onUpdate: ({ fraction }) => fractions.push(fraction) },
      )
      .catch((error) => ({ network: undefined, error }))
      .then((outcome) => ({ error: undefined, ...outcome }));
    await analyser.close();
    const [ms, silentMs] = [performance.now() - began, performance.now() - heard.atMs];
    return { network, error, fractions, ms, silentMs, isHandedBack: () => expect(device.panel()).toEqual(found) };
  });

const SLOW: [VirtualModel, number][] = [
  ['v2', 100],
  ['v2', 800],
  ['v2-plus4', 200],
  ['litevna', 100],
  ['h4', 100],
  ['f-v2', 400],
  ['f-v3', 200],
  ['sv4401a', 110],
];
const USUAL = (['v2', 'litevna', 'f-v2', 'f-v3', 'sv4401a'] as const).map(
  (model) => [model, MODELS[model].msPerPoint] as [VirtualModel, number],
);

test.each([...SLOW, ...USUAL])('the %s at %d ms a point is swept in 1.1 times its own time', async (model, pace) => {
  const { network, error, ms, isHandedBack } = await sweepAt(model, pace);
  expect(error).toBeUndefined();
  expect(errorOf(network!, false)).toBeLessThan(2e-6);
  expect(ms / (201 * pace)).toBeLessThan(1.1);
  isHandedBack();
});

test.each(SLOW)('silence from the %s at %d ms a point is noticed within 15 s', async (model, pace) => {
  for (const after of [0, 3]) {
    const { error, silentMs } = await sweepAt(model, pace, { points: 501, fault: 'silence', after });
    expect(error.message).toMatch(/stopped answering.*averaging.*bandwidth/);
    expect(silentMs).toBeLessThan(15_000);
  }
});

test.each(SLOW)('the %s at %d ms a point gets over a damaged reply', async (model, pace) => {
  const { network, error } = await sweepAt(model, pace, { fault: 'corrupt-value', after: 1 });
  expect(error).toBeUndefined();
  expect(errorOf(network!, false)).toBeLessThan(2e-6);
});

test('a slow V2 shows progress within a segment, and is cancelled within a second', async () => {
  const { error, ms, fractions, isHandedBack } = await sweepAt('v2', 400, { cancelAtMs: 10_100 });
  expect(error.code).toBe('cancelled');
  expect(ms).toBeLessThan(11_100);
  expect(fractions.at(-1)).toBeCloseTo(24 / 201, 1);
  isHandedBack();
});

test('a scan that would be silent for longer than can be waited names the bandwidth', async () => {
  const { error, ms } = await sweepAt('sv4401a', 300);
  expect(error.message).toContain('narrow bandwidth');
  expect(ms).toBeLessThan(15_000);
});
