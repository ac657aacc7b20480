import { describe, expect, test } from 'vitest';
import { MODELS } from '#measurement/instruments/models.ts';
import { seededRandom } from '#base/math/random.ts';
import { UserError } from '#base/user-error.ts';
import { FAULTS, type Fault, type FaultTiming } from '#main/instruments/virtual/faults.ts';
import { VIRTUAL_MODELS, type VirtualModel } from '#main/instruments/virtual/virtual-analyser.ts';
import { errorOf, inVirtualTime, virtualRig } from './virtual-rig.ts';

const ALWAYS = { times: Infinity };
const TOLERANCE = 2e-6;

/** Connects, sweeps at the model's real pace and closes, as the command does. */
const sweepWith = (model: VirtualModel, faults: Partial<Record<Fault, FaultTiming>>, { seed = 1, points = 260 } = {}) =>
  inVirtualTime(async () => {
    const msPerPoint = ['h', 'h4'].includes(model) ? 2.8 : MODELS[model].msPerPoint;
    const { device, connect } = virtualRig(model, { seed, msPerPoint });
    const found = device.panel();
    for (const [fault, timing] of Object.entries(faults)) device.faults.inject(fault as Fault, timing);
    let began = performance.now();
    const outcome = await connect()
      .then((analyser) => {
        began = performance.now();
        const plan = { startHz: 2.2e9, stopHz: 2.7e9, points, raw: true, s21: true };
        return analyser.sweep(plan).finally(() => analyser.close());
      })
      .then(
        ({ network }) => ({ network, error: undefined }),
        (error) => ({ network: undefined, error }),
      );
    return { ...outcome, seconds: (performance.now() - began) / 1000, found, panel: device.panel() };
  });

const PASSING: Fault[] = ['lost-bytes', 'junk-byte', 'lost-reply', 'corrupt-value', 'missing-point', 'wrong-points'];
const AT_OPENING: Fault[] = ['stale-bytes', 'left-mid-sweep', 'half-command', 'slow-answer'];

describe.each(['h4', 'f-v2', 'sv4401a', 'v2', 'litevna'] as const)('on the %s', (model) => {
  test.each([...AT_OPENING, ...PASSING, 'zero-reference' as const])('one %s is got over', async (fault) => {
    const { network, error, panel, found } = await sweepWith(model, { [fault]: {} }, { points: 130 });
    expect(error).toBeUndefined();
    expect(errorOf(network!, false)).toBeLessThan(TOLERANCE);
    expect(panel).toEqual(found);
  });

  test('fragments, decimal commas and spare prompts change nothing', async () => {
    const { network } = await sweepWith(model, { fragmented: ALWAYS, 'decimal-comma': ALWAYS, 'spare-prompt': ALWAYS });
    expect(errorOf(network!, false)).toBeLessThan(TOLERANCE);
  });

  test.each(['silence', 'lost-reply', 'junk-byte'] as const)(
    'lasting %s fails in time, and hands back',
    async (fault) => {
      const { error, seconds, panel, found } = await sweepWith(
        model,
        { [fault]: { after: 1, ...ALWAYS } },
        { points: 600 },
      );
      expect(error.code).toMatch(/^instrument\.(silent|garbled)$/);
      expect(error.message).toContain('Close any other program');
      expect(seconds).toBeLessThan(15);
      expect(panel).toEqual(found);
    },
  );

  test('a weak supply is flagged', async () => {
    const { network } = await sweepWith(model, { 'weak-supply': ALWAYS });
    expect(network!.origin.warnings).toContainEqual(expect.stringMatching(/implausible.*another USB cable/));
  });
});

test.each(['kilohertz', 'zero-padding'] as const)(
  'early F V2 firmware with %s is swept without masks',
  async (fault) => {
    const { network } = await inVirtualTime(async () => {
      const { device, connect, type } = virtualRig('f-v2');
      await type('sweep 50000 3000000000 51\r');
      device.faults.inject(fault, ALWAYS);
      return (await connect()).sweep({ startHz: 2.2e9, stopHz: 2.7e9, points: 301 });
    });
    expect(errorOf(network, true)).toBeLessThan(TOLERANCE);
  },
);

test('records without checksums are taken from a Plus4 with a warning, and from no other', async () => {
  const { network } = await sweepWith('v2-plus4', { 'no-checksum': ALWAYS });
  expect(errorOf(network!, false)).toBeLessThan(TOLERANCE);
  expect(network!.origin.warnings).toEqual([expect.stringContaining('checksum')]);
  expect((await sweepWith('v2', { 'no-checksum': ALWAYS })).error.message).toContain('checksum');
  expect((await sweepWith('v2-plus4', { 'no-checksum': { after: 1, ...ALWAYS } })).error.message).toContain('checksum');
});

test('one burst of bad checksums does not make a Plus4 pass for firmware without them', async () => {
  const { network, sent } = await inVirtualTime(async () => {
    const { device, connect, sent } = virtualRig('v2-plus4');
    device.faults.inject('no-checksum', { times: 3 });
    const analyser = await connect();
    return { ...(await analyser.sweep({ startHz: 2.4e9, stopHz: 2.5e9, points: 11 })), sent };
  });
  expect(network.origin.warnings).toBeUndefined();
  expect(sent.filter((bytes) => bytes.startsWith(' &'))).toHaveLength(2);
});

test('200 sweeps with seeded random faults give no wrong point and no hang', async () => {
  // A weak supply gives well-formed wrong numbers, which can only be flagged.
  const faults = FAULTS.filter((fault) => !['weak-supply', 'strong-receiver', 'no-checksum'].includes(fault));
  let right = 0;
  for (let seed = 0; seed < 200; seed++) {
    const { uniform } = seededRandom(seed);
    const pick = <T>(choices: readonly T[]) => choices[Math.floor(uniform() * choices.length)];
    const injected = [0, 1, 2].map(() => [
      pick(faults),
      { after: pick([0, 0, 1, 2]), times: pick([1, 1, 2, Infinity]) },
    ]);
    const [model, points] = [pick(VIRTUAL_MODELS), pick([7, 101, 202, 301])];
    const { network, error, seconds, panel, found } = await sweepWith(model, Object.fromEntries(injected), {
      seed,
      points,
    });
    const what = `seed ${seed}: ${model} with ${JSON.stringify(injected)}`;
    expect(seconds, what).toBeLessThan(15);
    if (panel) expect(panel, what).toEqual(found);
    if (network) {
      expect(network.hz.length, what).toBe(points);
      expect(errorOf(network, false), what).toBeLessThan(TOLERANCE);
      right++;
    } else expect(error, what).toBeInstanceOf(UserError);
  }
  // Neither outcome may be so rare that the test says nothing about it.
  expect(right).toBeGreaterThan(100);
  expect(right).toBeLessThan(190);
});
