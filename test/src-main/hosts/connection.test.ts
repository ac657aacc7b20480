import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { encodeMessage } from '#api/wire.ts';
import { UserError } from '#base/user-error.ts';
import { serveConnection, type Dispatch } from '#main/hosts/connection.ts';
import { createClient } from '#renderer/backend/client.ts';

function connect(dispatch: Dispatch) {
  const sent: string[] = [];
  const server = serveConnection(dispatch, (text) => (sent.push(text), client.receive(text)));
  const client = createClient((text) => server.receive(text));
  return { client, server, sent };
}

function connectToEndlessJob() {
  const signals: AbortSignal[] = [];
  const ends = connect(async (_method, _input, { signal, onUpdate }) => {
    signals.push(signal);
    await once(signal, 'abort');
    onUpdate('too late');
  });
  return { ...ends, signals };
}

test('typed arrays and special numbers cross unchanged', async () => {
  const { client } = connect(async (_method, input) => input);
  const value = {
    hz: Float64Array.of(2.45e9, NaN),
    part: Float32Array.of(1, 2, 3).subarray(1),
    db: -Infinity,
    absent: undefined,
  };
  expect(await client.call('echo', value)).toStrictEqual(value);
});

test('a view takes only its own bytes along, also from shared memory', async () => {
  const shared = new Float32Array(new SharedArrayBuffer(4)).fill(7);
  const { client, sent } = connect(async () => [Buffer.alloc(8000, 1).subarray(0, 2), shared]);
  expect(await client.call('read', null)).toStrictEqual([Uint8Array.of(1, 1), Float32Array.of(7)]);
  expect(sent[0].length).toBeLessThan(300);
});

test('updates reach their own caller, in order, before the result', async () => {
  const { client } = connect(async (method, _input, { onUpdate }) => {
    for (const step of [1, 2]) onUpdate(await Promise.resolve(`${method}${step}`));
    return `${method} done`;
  });
  const heard = async (method: string) => {
    const events: unknown[] = [];
    events.push(await client.call(method, null, { onUpdate: (update) => events.push(update) }));
    return events;
  };
  expect(await Promise.all([heard('a'), heard('b')])).toEqual([
    ['a1', 'a2', 'a done'],
    ['b1', 'b2', 'b done'],
  ]);
});

test('a failure keeps its code and message', async () => {
  const { client } = connect(() => Promise.reject(new UserError('port.busy', 'It is busy.')));
  await expect(client.call('open', null)).rejects.toMatchObject({ code: 'port.busy', message: 'It is busy.' });
});

test('a result or an update that cannot be sent fails its call alone', async () => {
  const { client } = connect(async (method, _input, { onUpdate }) => {
    if (method === 'update') onUpdate(() => {});
    return method === 'result' ? () => {} : 'fine';
  });
  await expect(client.call('result', null)).rejects.toMatchObject({ code: 'internal' });
  await expect(client.call('update', null)).rejects.toMatchObject({ code: 'internal' });
  expect(await client.call('other', null)).toBe('fine');
});

test('cancelling stops that job and no other', async () => {
  const { client, signals } = connectToEndlessJob();
  const [job, onUpdate] = [new AbortController(), vi.fn()];
  const call = client.call('first', null, { signal: job.signal, onUpdate });
  void client.call('second', null);
  job.abort();
  await expect(call).rejects.toMatchObject({ code: 'cancelled' });
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
  expect(onUpdate).not.toHaveBeenCalled();
});

test('a closed page has its calls cancelled and is sent nothing more', async () => {
  const { client, server, signals, sent } = connectToEndlessJob();
  void client.call('sweep', null);
  server.close();
  await new Promise(setImmediate);
  expect(signals[0].aborted).toBe(true);
  expect(sent).toEqual([]);
});

test('a lost backend fails waiting and later calls', async () => {
  const { client } = connectToEndlessJob();
  const waiting = client.call('sweep', null);
  client.lose(new UserError('backend.lost', 'Gone.'));
  await expect(waiting).rejects.toMatchObject({ code: 'backend.lost' });
  await expect(client.call('sweep', null)).rejects.toMatchObject({ code: 'backend.lost' });
});

test('malformed text and a reused id are refused', () => {
  const { server, signals } = connectToEndlessJob();
  const call = encodeMessage({ kind: 'call', id: 1, method: 'sweep', input: null });
  server.receive(call);
  for (const text of [call, '', 'null', '[{"kind":1},"call"]']) expect(() => server.receive(text)).toThrow();
  expect(signals).toHaveLength(1);
});
