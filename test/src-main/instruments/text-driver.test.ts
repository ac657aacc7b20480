import { expect, test } from 'vitest';
import { s11 } from '#rf/network.ts';
import { parseDivider } from '#main/instruments/text/identify.ts';
import { checkFixedPoint, checkNotPadded, parseNumber, splitRows } from '#main/instruments/text/rows.ts';
import { connectThrough } from '#main/instruments/connect.ts';
import type { VirtualModel } from '#main/instruments/virtual/virtual-analyser.ts';
import { errorOf, inVirtualTime, virtualRig } from './virtual-rig.ts';

const PLAN = { startHz: 2.4e9, stopHz: 2.5e9, points: 101 };

/** Sweeps an instrument that its user has set up with `commands`. */
const sweepAfter = (model: VirtualModel, commands: string, plan = {}, options = {}) =>
  inVirtualTime(async () => {
    const { device, connect, sent, type } = virtualRig(model, options);
    await type(commands);
    const found = device.panel();
    const analyser = await connect();
    const sweep = await analyser.sweep({ ...PLAN, ...plan });
    await analyser.close();
    expect(device.panel()).toEqual(found);
    return { ...sweep, sent, info: analyser.info };
  });

/** A shell that gives these replies, and knows no other command. */
const connectToShell = (replies: Record<string, string>, heard: string[] = []) =>
  inVirtualTime(() =>
    connectThrough('test-port', async ({ onData }) => ({
      write(bytes) {
        const command = bytes.toString().trim();
        heard.push(command);
        onData(Buffer.from(`${command}\r\n${command && (replies[command] ?? `${command}?`)}\r\nch> `));
      },
      close: async () => {},
    })),
  );

test("DiSlord's firmware gives raw data by its mask, with its calibration left on", async () => {
  const { network, sent } = await sweepAfter('h4', 'edelay 125.5\r', { raw: true, s21: true });
  expect(sent).toContain('scan 2400000000 2410000000 11 63\r');
  expect(sent).not.toContain('cal off\r');
  expect(errorOf(network, false)).toBeLessThan(2e-9);
});

test('other firmware has its calibration and electrical delay switched off, and on again', async () => {
  const { network } = await sweepAfter('f-v2', 'edelay 125.5\r', { raw: true });
  expect(errorOf(network, false)).toBeLessThan(2e-6);
});

/** The commands of a raw sweep on a shell with few commands, and the sweep's warnings. */
async function sweepSparseShell(replies: Record<string, string>, mask: number) {
  const rows = Array.from({ length: 11 }, (_, index) => `${2.4e9 + index * 1e7} 0.500000 0.250000 `);
  const heard: string[] = [];
  const scan = `scan 2400000000 2500000000 11 ${mask}`;
  const analyser = await connectToShell({ ...replies, [scan]: rows.join('\r\n') }, heard);
  const { network } = await inVirtualTime(() => analyser.sweep({ ...PLAN, points: 11, raw: true }));
  await inVirtualTime(() => analyser.close());
  return { commands: heard.filter((command) => /^(scan|cal) /.test(command)), scan, warnings: network.origin.warnings };
}

test("DiSlord's firmware is known by its info, also without its bandwidth and version commands", async () => {
  const { commands, scan } = await sweepSparseShell({ info: 'NanoVNA-H 4\r\nVersion: 1.2.52 [p:401]' }, 59);
  expect(commands).toEqual([scan]);
});

test('a calibration whose state is not reported is still switched off for a raw sweep', async () => {
  const replies = { info: 'NanoVNA-F_V2', cal: 'usage: cal [on|off]', 'cal off': '' };
  const { commands, scan, warnings } = await sweepSparseShell(replies, 3);
  expect(commands).toEqual(['cal off', scan, 'cal on']);
  expect(warnings).toEqual([expect.stringContaining('is left on')]);
});

test('firmware that ignores a question about its panel is still swept', async () => {
  const { commands, scan } = await sweepSparseShell({ info: 'NanoVNA-F_V2', sweep: '', cal: '' }, 3);
  expect(commands).toEqual([scan]);
});

test('a calibration that was off stays off, and the data is not called corrected', async () => {
  const { settings, sent } = await sweepAfter('f-v2', 'cal off\r');
  expect(settings.deviceCorrected).toBe(false);
  expect(sent).not.toContain('cal on\r');
});

test('an electrical delay in corrected data is pointed out', async () => {
  const { network } = await sweepAfter('f-v3', 'edelay -80\r');
  expect(network.origin.warnings).toEqual([expect.stringContaining('-80 ps')]);
});

test('the IF bandwidth is sent as a divider, or in Hz, as the firmware takes it', async () => {
  const divided = await sweepAfter('h4', 'bandwidth 1\rpower 2\r', { ifBandwidthHz: 100, power: 0 });
  expect(divided.sent).toEqual(expect.arrayContaining(['bandwidth 39\r', 'power 0\r']));
  expect(divided.settings).toMatchObject({ ifBandwidthHz: 100, power: 0 });
  expect((await sweepAfter('original', '', { ifBandwidthHz: 100 })).sent).toContain('bandwidth 100\r');
});

test.each(['h4', 'original'] as const)('the %s left at 10 Hz by its user is waited for', async (model) => {
  const commands = model === 'h4' ? 'bandwidth 399\r' : 'bandwidth 10\r';
  const { network } = await sweepAfter(model, commands, {}, { msPerPoint: 2.5 });
  expect(errorOf(network, true)).toBeLessThan(2e-9);
});

test('an SV4401A slowed from its panel to seconds a scan is waited for', async () => {
  const { network } = await sweepAfter('sv4401a', '', {}, { msPerPoint: 60 });
  expect(errorOf(network, true)).toBeLessThan(2e-6);
});

test('commands end in CR alone, fit the shortest line buffer, and never touch what the user has stored', async () => {
  const { sent } = await sweepAfter('sv6301a', '', { startHz: 5e9, stopHz: 6.3e9, raw: true, s21: true });
  for (const command of sent) expect(command).toMatch(/^[ -~]{0,47}\r$/);
  expect(sent.join('')).not.toMatch(/save|config|recall|reset|touchcal|cal (?!on\r|off\r)|\d[e.]\d/);
});

test.each(['h', 'h4'] as const)('the %s with firmware that always prints 101 rows is swept', async (model) => {
  const { network } = await sweepAfter(model, '', { points: 62, s21: true }, { firmware: '0.4.5' });
  expect(errorOf(network, true)).toBeLessThan(2e-9);
});

test('a panel above 2147 MHz, which the first firmware prints as negative, is read and put back', async () => {
  const { network, sent } = await sweepAfter('original', 'sweep 2400000000 2500000000 101\r');
  expect(sent).toContain('sweep 2400000000 2500000000 101\r');
  expect(network.origin.calibration).toBe("the instrument's own calibration");
});

test('an H4 at 2.45 GHz is swept with a warning', async () => {
  const { network } = await sweepAfter('h4', '');
  expect(network.origin.warnings).toEqual([expect.stringMatching(/H4 is rated only to 1500 MHz/)]);
});

test('averaging 16 readings quarters the noise', async () => {
  const noiseFromThirdDifferences = async (average: number) => {
    const [clean, noisy] = [await sweepAfter('f-v2', ''), await sweepAfter('f-v2', '', { average }, { noise: 0.01 })];
    return Math.hypot(...s11(noisy.network).re.map((value, index) => value - s11(clean.network).re[index]));
  };
  expect((await noiseFromThirdDifferences(1)) / (await noiseFromThirdDifferences(16))).toBeCloseTo(4, -0.3);
});

test('the point limit follows the firmware', async () => {
  const limitOf = async (info: string, version: string) =>
    (await connectToShell({ info, version })).info.limits.maxPoints;
  expect(await limitOf('Board: NanoVNA-H 4\r\nVersion: 1.2.52 [p:401, IF:12k]', '1.2.52')).toBe(401);
  expect(await limitOf('Model:        NanoVNA-F_V2', '0.1.9')).toBe(101);
  expect(await limitOf('Model:        NanoVNA-F_V2', '0-2-1')).toBe(201);
  expect(await limitOf('Model:        NanoVNA-F_V2', '0.10.0')).toBe(301);
});

test('a tinySA, or any other shell, is refused by name', async () => {
  await expect(connectToShell({ info: 'tinySA v0.3\r\nbased on NanoVNA-H' })).rejects.toThrow(/spectrum analyser/);
  await expect(connectToShell({ info: 'Kernel: \x1b[2J4.0' })).rejects.toThrow('"Kernel: ?[2J4.0"');
});

test('the base of the bandwidth divider is found from its rounded reply', () => {
  const replies = ['bandwidth 3 (1000Hz)', 'bandwidth 100 (39Hz)', 'bandwidth 511 (7Hz)', 'bandwidth 1 (1000Hz)'];
  expect(replies.map((reply) => parseDivider([reply])?.baseHz)).toEqual([4000, 4000, 4000, 2000]);
});

test('numbers are read strictly', () => {
  expect(['-0,189729363', '2450000000', '1.2e-05'].map(parseNumber)).toEqual([-0.189729363, 2.45e9, 1.2e-5]);
  for (const bad of ['0.0.1359530', '\x19', '0.12x', '.5', '-', 'nan', '1e999'])
    expect(() => splitRows([`0.5 ${bad}`], 1, 2), bad).toThrow('corrupt');
});

test('a lost digit shows in fixed-point output, and output with trimmed zeros is let through', () => {
  const rows = Array.from({ length: 50 }, (_, index) => [
    Math.sin(index + 1).toFixed(6),
    Math.cos(index + 1).toFixed(6),
  ]);
  expect(() => checkFixedPoint(rows.with(7, ['0.12345', '0.123456']), 0, false)).toThrow('"0.12345"');
  const trimmed = rows.map((row) => row.map((field) => String(Number(field))));
  for (const isKnown of [false, true]) expect(() => checkFixedPoint(trimmed, 0, isKnown)).not.toThrow();
});

test('even one row of padding is noticed, and a perfect match is not taken for it', () => {
  const check =
    (...sizes: string[]) =>
    () =>
      checkNotPadded(
        sizes.map((size) => [size, '0']),
        0,
      );
  expect(check('0.72', '0.71', '0')).toThrow('padded');
  expect(check('0.02', '0.01', '0')).not.toThrow();
  expect(check('0', '0', '0')).not.toThrow();
});
