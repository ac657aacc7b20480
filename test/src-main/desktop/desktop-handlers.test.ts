import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { desktopApi } from '#api/desktop-api.ts';
import { desktopHandlers } from '#main/backend/desktop-handlers.ts';
import { foldersUnder } from '#main/storage/folders.ts';
import { repoPath, scratchFolder } from '../../support/paths.ts';

function start(home = scratchFolder()) {
  const handlers = desktopHandlers({ folders: foldersUnder(home), call: undefined as never, onClose: () => {} });
  return { home, call: (method, input?) => handlers[`desktop.${method}`](input) };
}

function startFromFixture(name = 'session-v1') {
  const home = scratchFolder();
  cpSync(repoPath('test', 'fixtures', name), home, { recursive: true });
  return start(home);
}

test('a first start has nothing to restore, and no warning', async () => {
  expect(await start().call('restore')).toEqual({ session: null, traces: [], recent: [], warnings: [] });
});

test('a session of version 1 opens, and comes back unchanged from a save', async () => {
  const { call } = startFromFixture();
  const { session, traces, recent, warnings } = await call('restore');
  expect(warnings).toEqual([]);
  expect(session.board.name).toBe('patch');
  expect([session.boardUse, session.showWelcome, traces[0].isSimulation]).toEqual(['chosen', false, false]);
  expect(session.charts.markers).toEqual([{ id: 1, hz: 2.45e9, mode: 'deepest-dip' }]);
  expect([...traces[0].measurement.network.hz]).toEqual([2.4e9, 2.45e9, 2.5e9]);
  expect([...traces[0].measurement.network.s[0].re]).toEqual([0.5, 0.1, 0.6]);
  expect(Buffer.from(await call('readRecent', recent[0])).toString()).toContain('2450 0.1 0');

  const other = start();
  await Promise.all([other.call('saveSession', session), other.call('saveTraces', { traces })]);
  expect(await start(other.home).call('restore')).toMatchObject({ session, traces });
});

test('a session of version 2 opens with its roles, its distance marker and no board', async () => {
  const { session, traces, warnings } = await startFromFixture('session-v2').call('restore');
  expect(warnings).toEqual([]);
  expect(session).toMatchObject({
    boardUse: 'none',
    maskIsTyped: true,
    charts: { distanceMarkers: [{ seconds: 1e-8 }] },
  });
  expect(traces.map(({ judged, isSimulation }) => [judged, isSimulation])).toEqual([
    [true, false],
    [false, true],
  ]);
});

test.each([
  ['damaged', '{"format": "filt', /not valid JSON/],
  ['newer', '{"format": "filtenna-session", "version": 3}', /Update Filtenna Bench/],
])('a %s session is reported and kept, and the traces still come back', async (_, text, cause) => {
  const { home, call } = startFromFixture();
  writeFileSync(join(home, 'session.json'), text);
  const { session, traces, warnings } = await call('restore');
  expect([session, traces.length, warnings]).toEqual([null, 1, [expect.stringMatching(cause)]]);
  const aside = readdirSync(home).find((name) => name.startsWith('session.json.unread'))!;
  expect(readFileSync(join(home, aside), 'utf8')).toBe(text);
});

test('the ten newest files are kept, once each, and clearing removes their copies', async () => {
  const { home, call } = start();
  const add = (number) => call('addRecent', { name: `${number}.s1p`, bytes: Uint8Array.of(number) });
  await Promise.all([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 5].map(add));
  const { recent } = await call('restore');
  expect(recent.map(({ name }) => parseInt(name))).toEqual([5, 11, 10, 9, 8, 7, 6, 4, 3, 2]);
  expect([...(await call('readRecent', recent[1]))]).toEqual([11]);
  expect(readdirSync(join(home, 'recent'))).toHaveLength(11);
  await call('clearRecent');
  expect(readdirSync(join(home, 'recent'))).toEqual(['index.json']);
});

test('a recent file cannot be named by a path', () => {
  expect(desktopApi['desktop.readRecent'].input.safeParse({ id: '../session.json' }).success).toBe(false);
});
