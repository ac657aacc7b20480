import { expect, test } from 'vitest';
import { throughCorrection } from '#analysis/sweep-checks.ts';
import { correctionHeld } from '#measurement/calibration/apply-calibration.ts';
import { connectHardware, connectThrough } from '#main/instruments/connect.ts';
import { measure } from '#main/instruments/measure.ts';
import { libreVnaGui, startLibreVna } from './librevna-stand-in.ts';
import { errorOf, inVirtualTime } from './virtual-rig.ts';

type Gui = ReturnType<typeof libreVnaGui>;
const connect = (gui: Gui) => connectThrough('librevna', gui.openStream, { protocol: 'scpi' });

/** Sweeps, and expects the GUI to be left as it was found. */
const sweep = (gui: Gui, plan = {}) =>
  inVirtualTime(async () => {
    const found = { ...gui.settings };
    const analyser = await connect(gui);
    try {
      const { network, settings } = await measure(
        analyser,
        { startHz: 2.4e9, stopHz: 2.5e9, points: 101, ...plan },
        {},
      );
      return { network, settings, warnings: network.origin.warnings ?? [], ms: performance.now() };
    } finally {
      await analyser.close();
      expect(gui.settings).toEqual(found);
    }
  });

function guiWith(calibration = 'None', options = {}) {
  const gui = libreVnaGui(options);
  gui.answers[':VNA:CAL:ACTIVE?'] = calibration;
  return gui;
}

test("the GUI's calibration is recorded, and never reset to get raw data", async () => {
  const gui = guiWith('SOLT_12');
  const { network, settings, warnings } = await sweep(gui, { ifBandwidthHz: 10000, power: -20, s21: true });
  expect([correctionHeld(network), network.origin.calibration]).toEqual(['device', expect.stringContaining('SOLT_12')]);
  expect([settings, warnings]).toMatchObject([{ ifBandwidthHz: 10000, power: -20 }, []]);
  await expect(sweep(gui, { raw: true })).rejects.toMatchObject({ code: 'instrument.not-raw' });
  expect(gui.received.join()).not.toMatch(/RST|RESET/);
});

test.each(['OSL_2', 'ThroughNormalization_12'])('under %s, S11 is raw and is called so', async (calibration) => {
  for (const raw of [false, true]) {
    const { network, warnings } = await sweep(guiWith(calibration), { raw });
    expect([correctionHeld(network), ...warnings]).toEqual(['none', expect.stringMatching(/^The data is uncorrected/)]);
    expect(errorOf(network, false)).toBeLessThan(2e-6);
  }
});

test.each(['OSL_1', 'OSL_12', 'SOLT_1'])('under %s, S21 is said to be uncorrected', async (calibration) => {
  expect((await sweep(guiWith(calibration))).warnings).toEqual([]);
  const { network, warnings } = await sweep(guiWith(calibration), { s21: true });
  expect([throughCorrection(network), ...warnings]).toEqual(['missing', expect.stringMatching(/^S21 is not/)]);
});

test("a sweep that leaves the GUI's span is not taken for calibrated", async () => {
  const gui = guiWith('SOLT_12');
  gui.settings[':VNA:FREQ:STOP'] = '900000000';
  expect((await sweep(gui)).warnings).toEqual([expect.stringMatching(/^The data is uncorrected outside.*1–900 MHz/)]);
});

test("the maths on the user's traces stays out, and our own traces are removed", async () => {
  const gui = guiWith();
  gui.traces.FILTENNA_S21 = { parameter: 'S22', gain: 0.5, paused: true };
  expect(errorOf((await sweep(gui, { s21: true })).network, false)).toBeLessThan(2e-6);
  expect(Object.keys(gui.traces)).toEqual(['S11', 'S21']);
});

test('GUI 1.6.0 is swept, reusing our trace, and its logarithmic sweep is named', async () => {
  const gui = guiWith('None', { version: '1.6.0' });
  for (let time = 0; time < 2; time++) expect(errorOf((await sweep(gui)).network, false)).toBeLessThan(2e-6);
  expect(gui.received.filter((line) => /NEW|DEL|SWEEPTYPE/.test(line))).toEqual([':VNA:TRAC:NEW FILTENNA_S11']);
  gui.settings[':VNA:SWEEPTYPE'] = 'LOG';
  await expect(sweep(gui)).rejects.toThrow(/logarithmic/);
  gui.traces.FILTENNA_S11.paused = true;
  await expect(sweep(gui)).rejects.toMatchObject({ code: 'instrument.trace' });
});

test('a dwell time is waited out while the trace grows, and a stalled sweep is not', async () => {
  const gui = guiWith('None', { dwellMs: 10 });
  const { network, ms } = await sweep(gui, { points: 601, ifBandwidthHz: 10000 });
  expect(errorOf(network, false)).toBeLessThan(2e-6);
  expect(ms / (601 * 20)).toBeLessThan(1.1);
  gui.stallsAt = 20;
  await inVirtualTime(async () => {
    const sweeping = (await connect(gui)).sweep({ startHz: 2.4e9, stopHz: 2.5e9, points: 301 });
    await expect(sweeping).rejects.toMatchObject({ code: 'instrument.silent' });
    expect(performance.now()).toBeLessThan(15_000);
  });
});

test('the limits are read only once the device has described itself', async () => {
  const { info } = await inVirtualTime(() => connect(libreVnaGui({ describedAfterMs: 1500 })));
  expect([info.firmware, info.limits.reachHz, info.limits.maxPoints]).toEqual(['1.6.4', 6e9, 4501]);
  await expect(sweep(libreVnaGui({ describedAfterMs: Infinity }))).rejects.toThrow(/has not described itself/);
});

test('a stopped GUI is left stopped', async () => {
  const gui = guiWith();
  Object.assign(gui.settings, { ':DEV:MODE': 'VNA', ':VNA:ACQ:RUN': 'FALSE', ':VNA:ACQ:SINGLE': 'TRUE' });
  await sweep(gui);
  expect(gui.received.at(-2)).toBe(':VNA:ACQ:STOP');
});

test('a level that is not reached is a warning, and an overloaded receiver fails the sweep', async () => {
  const gui = guiWith('SOLT_12');
  expect((await sweep(gui, { power: 0 })).warnings).toEqual([expect.stringContaining('did not reach the power')]);
  gui.answers[':DEV:STA:ADCOVER?'] = 'TRUE';
  await expect(sweep(gui)).rejects.toThrow(/overloaded/);
});

test('a corrupt trace is asked for again, and an empty one fails', async () => {
  const gui = guiWith();
  gui.spoil = (trace) => ((gui.spoil = (same) => same), trace.replace('.', '.0.'));
  expect(errorOf((await sweep(gui)).network, false)).toBeLessThan(2e-6);
  gui.spoil = () => 'EMPTY';
  await expect(sweep(gui)).rejects.toThrow(/0 rows for 101 points/);
});

test('an old GUI, one with no device, and none at all each get their remedy', async () => {
  const gui = await startLibreVna();
  gui.answers[':DEV:CONN?'] = 'Not connected';
  await expect(connectHardware(gui.port)).rejects.toThrow(/finds no LibreVNA/);
  gui.answers['*IDN?'] = 'LibreVNA,LibreVNA-GUI,205F3679,1.5.1';
  await expect(connectHardware(gui.port)).rejects.toThrow(/Update it to 1.6.0/);
  gui.stop();
  await expect(connectHardware(gui.port)).rejects.toThrow(/Start LibreVNA-GUI/);
});
