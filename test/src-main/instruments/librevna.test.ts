import { afterEach, beforeEach, expect, test } from 'vitest';
import { correctionHeld } from '#measurement/calibration/apply-calibration.ts';
import { connectHardware } from '#main/instruments/connect.ts';
import { startLibreVna } from './librevna-stand-in.ts';
import { errorOf } from './virtual-rig.ts';

let gui: Awaited<ReturnType<typeof startLibreVna>>;
beforeEach(async () => void (gui = await startLibreVna()));
afterEach(() => gui.stop());

async function sweep(plan = {}) {
  const found = { ...gui.settings };
  const analyser = await connectHardware(gui.port);
  try {
    return await analyser.sweep({ startHz: 2.4e9, stopHz: 2.5e9, points: 101, ...plan });
  } finally {
    await analyser.close();
    expect(gui.settings).toEqual(found);
  }
}

test("the GUI's calibration is recorded, and never reset to get raw data", async () => {
  gui.answers[':VNA:CAL:ACTIVE?'] = 'SOLT_12';
  const { network, settings } = await sweep({ ifBandwidthHz: 10000, power: -20 });
  expect([correctionHeld(network), network.origin.calibration]).toEqual(['device', expect.stringContaining('SOLT_12')]);
  expect(settings).toMatchObject({ ifBandwidthHz: 10000, power: -20 });
  await expect(sweep({ raw: true })).rejects.toMatchObject({ code: 'instrument.not-raw' });
  expect(gui.received.join()).not.toMatch(/RST|RESET/);
});

test('a paused or de-embedded trace is passed over', async () => {
  gui.answers[':VNA:TRAC:PAUSED? S11'] = 'TRUE';
  await sweep();
  expect(gui.received).toContain(':VNA:TRAC:DATA? Mine');
  gui.answers[':VNA:TRAC:DEEMB:ACT? Mine'] = 'TRUE';
  await expect(sweep()).rejects.toMatchObject({ code: 'instrument.trace' });
});

test('an overloaded receiver fails the sweep', async () => {
  gui.answers[':DEV:STA:ADCOVER?'] = 'TRUE';
  await expect(sweep()).rejects.toThrow(/overloaded/);
});

test('a corrupt trace is asked for again, and an empty one fails', async () => {
  gui.spoil = (trace) => ((gui.spoil = (same) => same), trace.replace('.', '.0.'));
  expect(errorOf((await sweep()).network, false)).toBeLessThan(2e-6);
  gui.spoil = () => 'EMPTY';
  await expect(sweep()).rejects.toThrow(/0 rows for 101 points/);
});

test('an old GUI, one with no device, and none at all each get their remedy', async () => {
  gui.answers[':DEV:CONN?'] = 'Not connected';
  await expect(sweep()).rejects.toThrow(/finds no LibreVNA/);
  gui.answers['*IDN?'] = 'LibreVNA,LibreVNA-GUI,205F3679,1.5.1';
  await expect(sweep()).rejects.toThrow(/Update it to 1.6.0/);
  gui.stop();
  await expect(sweep()).rejects.toThrow(/Start LibreVNA-GUI/);
});
