import { once } from 'node:events';
import { request, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { WebSocket, type ClientOptions } from 'ws';
import { encodeMessage } from '#api/wire.ts';
import { startBrowserHost } from '#main/hosts/browser/browser-host.ts';

const signals: AbortSignal[] = [];
const host = await startBrowserHost((_method, _input, { signal }) => (signals.push(signal), once(signal, 'abort')));
afterAll(() => host.close());

const { port, origin, searchParams } = new URL(host.url);
const token = searchParams.get('token')!;

/** Sends the path exactly as written, which fetch would tidy. */
async function get(path: string, headers: OutgoingHttpHeaders = {}, method = 'GET') {
  const sent = request({ host: '127.0.0.1', port, path, headers, method }).end();
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

async function openSocket(path: string, options: ClientOptions = { origin }) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}${path}`, options);
  await once(socket, 'open');
  return socket;
}

test('the printed address gives the page, under a strict policy, and the page its files', async () => {
  const { status, headers, body } = await get(`/?token=${token}`);
  expect(status).toBe(200);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self'; /);
  expect(headers['referrer-policy']).toBe('no-referrer');
  const links = [...body.matchAll(/(?:src|href)="(\/[^"]+)"/g)].map((match) => match[1]);
  expect(links.length).toBeGreaterThan(1);
  for (const link of links) {
    expect((await get(link)).status, link).toBe(200);
    expect((await get(link.replace(`/${token}`, ''))).status, link).toBe(403);
  }
});

test('each run has a token of its own', async () => {
  const other = await startBrowserHost(async () => null);
  await other.close();
  expect(token).toMatch(/^[0-9a-f]{32}$/);
  expect(other.url).not.toContain(token);
});

test('a port that is taken is named, with the remedy', async () => {
  await expect(startBrowserHost(async () => null, Number(port))).rejects.toThrow(/another program.*--port/);
});

describe('refusals', () => {
  test.each(['/', '/index.html', '/?token=', `/?token=${'0'.repeat(32)}`, '//', '/%'])(
    '%s has no token',
    async (path) => {
      const { status, body } = await get(path);
      expect(status).toBe(403);
      expect(body).not.toContain(token);
    },
  );

  test.each([
    { host: 'example.test' },
    { host: '127.0.0.1.example.test' },
    { origin: 'http://example.test' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
  ])('%o is foreign, even with the token', async (headers) => {
    expect((await get(`/?token=${token}`, headers)).status).toBe(403);
    await expect(openSocket(`/${token}/api`, { headers })).rejects.toThrow('403');
  });

  test.each([
    '../main/cli.js',
    '../../package.json',
    '..%2f..%2fpackage.json',
    'assets/../../main/cli.js',
    'assets',
    '',
  ])('"%s" is not one of its files', async (path) => expect((await get(`/${token}/${path}`)).status).toBe(404));

  test('nothing can be posted', async () => {
    expect((await get(`/?token=${token}`, {}, 'POST')).status).toBe(405);
  });

  test('a socket needs the token too', async () => {
    await expect(openSocket('/api')).rejects.toThrow('403');
  });

  test('a malformed message closes that socket, and the host carries on', async () => {
    const socket = await openSocket(`/${token}/api`);
    socket.send('{');
    expect((await once(socket, 'close'))[0]).toBe(1008);
    expect((await get(`/?token=${token}`)).status).toBe(200);
  });
});

test('closing the page cancels its calls', async () => {
  const socket = await openSocket(`/${token}/api`);
  socket.send(encodeMessage({ kind: 'call', id: 1, method: 'sweep', input: null }));
  socket.close();
  await vi.waitFor(() => expect(signals.map(({ aborted }) => aborted)).toEqual([true]), 20_000);
});
