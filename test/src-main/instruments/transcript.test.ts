import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { connectThrough } from '#main/instruments/connect.ts';
import { Transcript } from '#main/instruments/transcript/transcript.ts';
import type { Fault } from '#main/instruments/virtual/faults.ts';
import type { VirtualModel } from '#main/instruments/virtual/virtual-analyser.ts';
import { repoPath } from '#test/support/paths.ts';
import { libreVnaGui } from './librevna-stand-in.ts';
import { replay } from './replay.ts';
import { inVirtualTime, virtualRig } from './virtual-rig.ts';

const PLAN = { startHz: 2.4e9, stopHz: 2.5e9, points: 130, s21: true };

const record = (
  model: VirtualModel | 'librevna',
  { fault = undefined as Fault | undefined, msPerPoint = 2, sweeps = 1, cancels = false, kept = 1e6 } = {},
) =>
  inVirtualTime(async () => {
    const transcript = new Transcript(true, { head: kept, tail: kept });
    const rig = model === 'librevna' ? undefined : virtualRig(model, { msPerPoint, noise: 1e-3 });
    if (fault) rig?.device.faults.inject(fault, { after: 1 });
    const analyser = await (rig?.connect(transcript) ??
      connectThrough(model, libreVnaGui({ dwellMs: 10 }).openStream, { transcript, protocol: 'scpi' }));
    const cancel = new AbortController();
    const control = { signal: cancel.signal, onUpdate: () => cancels && setTimeout(() => cancel.abort(), 7) };
    for (let count = 0; count < sweeps; count++) await analyser.sweep(PLAN, control).catch(() => {});
    await analyser.close();
    return transcript.text();
  });

test.each([
  ['h4', {}, undefined],
  ['sv4401a', { msPerPoint: 60 }, undefined],
  ['f-v2', { fault: 'lost-bytes' }, undefined],
  ['f-v2', { fault: 'silence' }, 'instrument.silent'],
  ['f-v2', { cancels: true }, 'cancelled'],
  ['v2', { msPerPoint: 37, fault: 'junk-byte' }, undefined],
  ['v2', { fault: 'pulled-cable' }, 'instrument.lost'],
  ['librevna', {}, undefined],
] as const)('a transcript of the %s with %o replays to the same bytes and outcome', async (model, options, error) => {
  const { recorded, replayed, departures } = await replay(await record(model, options));
  expect([recorded.length, recorded[1].error]).toEqual([2, error]);
  expect([replayed, departures]).toEqual([recorded, []]);
});

test('a replay notices a changed value, and a driver that asks something else', async () => {
  const text = await record('f-v2');
  const changed = await replay(
    text.replace(/("received":"2400000000 -?0\.)(\d)/, (_, start, digit) => start + (9 - digit)),
  );
  expect(changed.replayed[1].digest).toMatch(/^\w{16}$/);
  expect(changed.replayed[1].digest).not.toBe(changed.recorded[1].digest);
  expect((await replay(text.replace('"sent":"edelay', '"sent":"other'))).departures).toContain('edelay\r');
});

test('a long transcript keeps its start and its end, and the whole sweeps in them replay', async () => {
  const text = await record('f-v2', { sweeps: 20, kept: 20_000 });
  expect(text.length).toBeLessThan(70_000);
  const { recorded, replayed } = await replay(text);
  expect(recorded.length).toBeGreaterThan(3);
  expect(replayed).toEqual(recorded);
});

test('a transcript from a later release is refused', () =>
  expect(replay('{"format":"filtenna-transcript","version":2}')).rejects.toThrow(/later release/));

// Put a transcript from real hardware here. It then has to connect, and to sweep the same values.
const FIXTURES = ['test', 'fixtures', 'transcripts-v1'];
test.each(readdirSync(repoPath(...FIXTURES)))('%s replays', async (name) => {
  const { recorded, replayed } = await replay(readFileSync(repoPath(...FIXTURES, name), 'utf8'));
  expect(replayed.length).toBeGreaterThan(0);
  for (const [index, { error, message, digest }] of replayed.entries()) {
    expect(error, String(message)).toBeUndefined();
    if (recorded[index].digest) expect(digest).toBe(recorded[index].digest);
  }
});
