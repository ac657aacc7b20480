import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { InstrumentState, SweepUpdate } from '#api/instruments-api.ts';
import { IDEAL_KIT } from '#measurement/calibration/kit.ts';
import { layoutOf } from '#board/filtenna/board.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { s11 } from '#rf/network.ts';
import { createBackend } from '#main/backend/backend.ts';
import { foldersUnder } from '#main/storage/folders.ts';
import { lacks } from '../../support/needs.ts';
import { scratchFolder } from '../../support/paths.ts';
import { behindPseudoTerminal } from './pseudo-terminal.ts';
import { replay } from './replay.ts';
import { largestDifference, virtualRig } from './virtual-rig.ts';

const plan = { startHz: 2.3e9, stopHz: 2.6e9, points: 151 };

async function connected(port: string) {
  const folders = foldersUnder(scratchFolder());
  const { call, close } = createBackend(folders);
  onTestFinished(close);
  await call('instruments.connect', { port });
  return { call, folders };
}

test("a binary analyser's data is called uncorrected until a calibration is in force, and then equals a calibrated one's", async () => {
  const { call } = await connected('virtual:v2-plus4');
  await call('instruments.attach', { board: PRINTED_DESIGNS.patch });
  const before = await call('instruments.sweep', { plan });
  expect(before.measurement.network.origin.warnings).toEqual([expect.stringContaining('uncorrected')]);

  const read = async (attached: 'open' | 'short' | 'load') => {
    await call('instruments.attach', { attached });
    return (await call('instruments.rawSweep', plan)).network;
  };
  const [open, short, load] = [await read('open'), await read('short'), await read('load')];
  const readings = { open: s11(open), short: s11(short), load: s11(load) };
  const calibration = { name: 'bench', hz: open.hz, readings, kit: IDEAL_KIT, basis: 'raw', virtual: true } as const;
  await call('calibration.use', { virtual: true, ...(await call('calibration.keep', { calibration })) });
  await call('instruments.attach', { attached: 'board' });
  const updates: SweepUpdate[] = [];
  const { measurement, archiveId } = await call(
    'instruments.sweep',
    { plan, keep: {} },
    { onUpdate: (update) => updates.push(update) },
  );
  expect(measurement.network.origin.warnings).toBeUndefined();
  expect(updates[0].provisional?.origin.calibration).toContain('bench');
  expect((await call('archive.read', { id: archiveId! })).measurement.raw).toBeDefined();
  await expect(call('instruments.sweep', { plan: { ...plan, stopHz: 2.7e9 } })).rejects.toMatchObject({
    code: 'calibration.span',
  });

  await call('calibration.use', { virtual: true, name: null });
  await call('instruments.connect', { port: 'virtual' });
  const calibrated = (await call('instruments.sweep', { plan })).measurement.network;
  expect(largestDifference(s11(measurement.network), s11(calibrated))).toBeLessThan(0.01);
  expect(largestDifference(s11(before.measurement.network), s11(calibrated))).toBeGreaterThan(0.5);
});

test('a sweep that cannot be archived is still returned', async () => {
  const { call, folders } = await connected('virtual');
  writeFileSync(folders.archive, 'a file where the folder should be');
  await call('instruments.attach', { attached: 'open' });
  const { measurement, archiveProblem } = await call('instruments.sweep', { plan, keep: {} });
  expect([measurement.network.hz.length, archiveProblem]).toEqual([151, expect.any(String)]);
});

test('a layout with no full-wave result says what the virtual analyser needs', async () => {
  const { call } = await connected('virtual');
  await call('instruments.attach', { board: layoutOf({ ...PRINTED_DESIGNS.patch, overEtch: 0.031 }) });
  await expect(call('instruments.sweep', { plan })).rejects.toMatchObject({ code: 'virtual.no-model' });
});

test('the page hears of each change, and cannot name a folder as a port', async () => {
  const { call } = await connected('virtual');
  const states: InstrumentState[] = [];
  void call('instruments.watch', {}, { onUpdate: (state) => states.push(state) });
  await expect.poll(() => states.length, { timeout: 30_000 }).toBe(1);
  await expect(call('instruments.connect', { port: scratchFolder() })).rejects.toThrow(/Choose one from the list/);
  await call('instruments.disconnect', {});
  expect(states.map(({ status }) => status)).toEqual(['connected', 'none']);
});

test.skipIf(lacks('socat'))(
  'a typed link to a serial device connects, and its transcript outlives its loss',
  async () => {
    const { device } = virtualRig('litevna', { msPerPoint: 0.2 });
    const { port, stop } = await behindPseudoTerminal(device);
    onTestFinished(stop);
    const { call } = await connected(` ${port} `);
    const link = join(scratchFolder(), 'link');
    writeFileSync(`${link}.txt`, '');
    symlinkSync(`${link}.txt`, link);
    await expect(call('instruments.connect', { port: link })).rejects.toThrow(/not a serial port/);
    await expect(call('instruments.connect', { port: `${link}2` })).rejects.toThrow(/There is no port/);
    await call('instruments.sweep', { plan });
    device.faults.inject('pulled-cable');
    await expect(call('instruments.sweep', { plan })).rejects.toThrow(/check its cable/i);
    await expect(call('instruments.connect', { port })).rejects.toMatchObject({ code: 'port.missing' });
    const { recorded, replayed } = await replay(await call('instruments.transcript', {}));
    expect(recorded).toMatchObject([
      { model: 'LiteVNA' },
      { digest: expect.any(String) },
      { error: expect.any(String) },
    ]);
    expect(replayed.slice(0, 2)).toEqual(recorded.slice(0, 2));
  },
);
