import { once } from 'node:events';
import { expect, test } from 'vitest';
import type { LiveUpdate } from '#api/instruments-api.ts';
import type { PortInfo } from '#measurement/instruments/instrument.ts';
import { connectThrough } from '#main/instruments/connect.ts';
import { Connection } from '#main/instruments/connection.ts';
import { sweepLive } from '#main/instruments/live.ts';
import { measure } from '#main/instruments/measure.ts';
import { errorOf, inVirtualTime, virtualRig } from './virtual-rig.ts';

const PLAN = { startHz: 2.4e9, stopHz: 2.5e9, points: 201 };
const usbPort = (port: string, usbId = '04b4:0008'): PortInfo => ({ port, label: port, kind: 'analyser', usbId });
const pass = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

async function connected() {
  const { device } = virtualRig('v2');
  const machine = { listed: [usbPort('ACM0')], opened: [] as string[] };
  const connection = new Connection({
    list: async () => machine.listed,
    connect: (port, signal) => (machine.opened.push(port), connectThrough(port, device.openStream, { signal })),
  });
  await connection.connect('ACM0');
  const live = (onUpdate: (update: LiveUpdate) => void, outer?: AbortSignal) =>
    connection.run(outer, (signal) =>
      sweepLive(connection, (analyser) => measure(analyser, PLAN, {}, { signal }), { signal, onUpdate }),
    );
  return { device, machine, connection, live };
}

test('a lost instrument is picked up under its new name, and the device that took its old one is left alone', () =>
  inVirtualTime(async () => {
    const { device, machine, connection } = await connected();
    device.unplug();
    machine.listed = [usbPort('ACM0', '2341:0043')];
    await pass(5000);
    expect(connection.status).toBe('lost');
    device.plugIn();
    machine.listed = [...machine.listed, usbPort('ACM1')];
    await once(connection, 'change');
    expect([connection.status, connection.instrument?.port]).toEqual(['connected', 'ACM1']);
    expect(machine.opened).toEqual(['ACM0', 'ACM1']);
  }));

test('disconnecting stops the search for a lost instrument', () =>
  inVirtualTime(async () => {
    const { device, connection } = await connected();
    device.unplug();
    await once(connection, 'change');
    await connection.disconnect();
    device.plugIn();
    await pass(5000);
    expect(connection.status).toBe('none');
  }));

test('live mode rides out a pulled cable, gives only whole sweeps, and hands back when it ends', () =>
  inVirtualTime(async () => {
    const { device, live } = await connected();
    const stop = new AbortController();
    const sweeps: LiveUpdate[] = [];
    device.faults.inject('pulled-cable', { after: 5 });
    setTimeout(() => device.plugIn(), 4000);
    await expect(live((update) => sweeps.push(update) === 3 && stop.abort(), stop.signal)).rejects.toMatchObject({
      code: 'cancelled',
    });
    expect(performance.now()).toBeGreaterThan(4000);
    expect(sweeps.map(({ measurement }) => errorOf(measurement!.network, false) < 1e-7)).toEqual([true, true, true]);
    expect(device.panel()).toMatchObject({ locked: false });
  }));

test('live mode gives up on an instrument that returns only to fail again', () =>
  inVirtualTime(async () => {
    const { device, machine, connection, live } = await connected();
    device.faults.inject('pulled-cable', { times: Infinity });
    connection.on('change', () => device.plugIn());
    await expect(live(() => {})).rejects.toMatchObject({ code: 'instrument.lost' });
    expect(machine.opened).toHaveLength(3);
  }));

test('another sweep ends live mode and waits its turn', () =>
  inVirtualTime(async () => {
    const { connection, live } = await connected();
    const ended = live(() => {}).catch((error) => error.code);
    await pass(500);
    const plan = { ...PLAN, startHz: 2e9 };
    const { network } = await connection.run(undefined, () => connection.use((analyser) => analyser.sweep(plan)));
    expect(await ended).toBe('cancelled');
    expect(errorOf(network, false)).toBeLessThan(1e-7);
  }));
