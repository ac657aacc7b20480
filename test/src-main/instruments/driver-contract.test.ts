import { describe, expect, onTestFinished, test } from 'vitest';
import { MODELS, type ModelId } from '#measurement/instruments/models.ts';
import type { Analyser, SegmentUpdate } from '#main/instruments/analyser.ts';
import { connectHardware } from '#main/instruments/connect.ts';
import type { Subject } from '#main/instruments/virtual/front-end.ts';
import { standardSubject } from '#main/instruments/virtual/subjects.ts';
import { startLibreVna } from './librevna-stand-in.ts';
import { errorOf, inVirtualTime, virtualRig } from './virtual-rig.ts';

interface Rig {
  analyser: Analyser;
  /** The instrument's settings now, and as they were before connecting. */
  panel: () => unknown;
  found: unknown;
  attach: (subject: Subject) => void;
  pull: () => void;
}

async function withRig(model: ModelId, work: (rig: Rig) => Promise<void>) {
  if (model === 'librevna') {
    const gui = await startLibreVna();
    onTestFinished(gui.stop);
    const panel = () => ({ ...gui.settings });
    const attach = (subject: Subject) => (gui.frontEnd.subject = subject);
    return work({ found: panel(), analyser: await connectHardware(gui.port), panel, attach, pull: gui.hangUp });
  }
  return inVirtualTime(async () => {
    const { device, connect } = virtualRig(model);
    const [panel, attach, pull] = [() => device.panel(), device.attach.bind(device), () => device.unplug()];
    await work({ found: panel(), analyser: await connect(), panel, attach, pull });
  });
}

const PLAN = { startHz: 2.3e9, stopHz: 2.6e9, points: 1010 };
const SHORT_PLAN = { ...PLAN, points: 51 };
/** Six printed digits. */
const TOLERANCE = 2e-6;

describe.each(Object.keys(MODELS) as ModelId[])('the driver of the %s', (model) => {
  const contract = (title: string, work: (rig: Rig) => Promise<void>) => test(title, () => withRig(model, work));

  contract('identifies it without changing it', async ({ analyser, panel, found }) => {
    expect(analyser.info.model).toBe(MODELS[model].name);
    expect(analyser.info.limits.maxHz).toBe(MODELS[model].limits.maxHz);
    expect(panel()).toEqual(found);
  });

  contract(
    'joins segments on one integer grid, reports progress and hands back',
    async ({ analyser, panel, found }) => {
      const updates: SegmentUpdate[] = [];
      const plan = { ...PLAN, s21: true, raw: true };
      const { network, settings } = await analyser.sweep(plan, { onUpdate: (update) => updates.push(update) });
      await analyser.close();
      expect([...network.hz]).toEqual(Array.from({ length: 1010 }, (_, index) => 2.3e9 + 297_324 * index));
      expect(errorOf(network, false)).toBeLessThan(TOLERANCE);
      expect([settings.deviceCorrected, network.origin.calibration]).toEqual([false, undefined]);
      expect(updates.length).toBeGreaterThan(1);
      expect(updates.at(-1)?.fraction).toBe(1);
      expect(errorOf(updates[0].partial!.network, false)).toBeLessThan(TOLERANCE);
      expect(panel()).toEqual(found);
    },
  );

  contract('says whether the data holds its own correction, with as few as two points', async ({ analyser }) => {
    await analyser.sweep({ ...SHORT_PLAN, raw: true });
    const { network, settings } = await analyser.sweep({ ...PLAN, points: 2 });
    expect(settings.deviceCorrected).toBe(analyser.info.protocol === 'text');
    expect([network.ports, ...network.hz]).toEqual([1, 2.3e9, 2.6e9]);
    expect(errorOf(network, settings.deviceCorrected)).toBeLessThan(TOLERANCE);
  });

  contract('sweeps from the very bottom of its range', async ({ analyser }) => {
    const { network } = await analyser.sweep({
      startHz: analyser.info.limits.minHz,
      stopHz: 9e8,
      points: 130,
      raw: true,
    });
    expect(errorOf(network, false)).toBeLessThan(TOLERANCE);
  });

  contract('never returns points of the standard that was attached before', async ({ analyser, attach }) => {
    await analyser.sweep({ ...SHORT_PLAN, raw: true });
    attach(standardSubject('short'));
    const { network } = await analyser.sweep({ ...SHORT_PLAN, raw: true, average: 2 });
    expect(errorOf(network, false, standardSubject('short'))).toBeLessThan(TOLERANCE);
  });

  contract('can be cancelled, handed back, and used again', async ({ analyser, panel, found }) => {
    const cancel = new AbortController();
    const { ifBandwidthsHz, powerLevels } = analyser.info.limits;
    const plan = { ...PLAN, raw: true, ifBandwidthHz: ifBandwidthsHz.at(-3), power: powerLevels[1]?.value };
    const sweeping = analyser.sweep(plan, { signal: cancel.signal, onUpdate: () => cancel.abort() });
    await expect(sweeping).rejects.toMatchObject({ code: 'cancelled' });
    await analyser.handBack();
    expect(panel()).toEqual(found);
    expect(errorOf((await analyser.sweep({ ...SHORT_PLAN, raw: true })).network, false)).toBeLessThan(TOLERANCE);
  });

  contract('refuses a span beyond its reach before touching it', async ({ analyser, panel, found }) => {
    await expect(analyser.sweep({ ...PLAN, stopHz: 7e9 })).rejects.toMatchObject({ code: 'sweep.range' });
    expect(panel()).toEqual(found);
  });

  contract('fails, rather than return half a sweep, when the cable is pulled', async ({ analyser, pull }) => {
    await expect(analyser.sweep(PLAN, { onUpdate: pull })).rejects.toMatchObject({ code: 'instrument.lost' });
    await analyser.whenLost;
    await analyser.close();
  });
});
