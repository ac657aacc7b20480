import assert from 'node:assert/strict';
import { defaultGridOf } from '#board/filtenna/board.ts';
import { builtInDesign } from '#board/filtenna/built-in-designs.ts';
import { at } from '#base/math/complex-array.ts';
import { abs, sub } from '#base/math/complex.ts';
import { s11 } from '#rf/network.ts';
import { createBackend } from '#main/backend/backend.ts';
import { connectHardware } from '#main/instruments/connect.ts';
import { defaultFolders } from '#main/storage/folders.ts';

const SHORT_JOBS = 100;
const TOLERANCE = 0.01;
const MISSING_PORT = process.platform === 'win32' ? 'COM254' : '/dev/ttyFILTENNA';

const board = builtInDesign('patch')!;
const run = { board, grid: defaultGridOf(board) };
const uncached = (): ReturnType<typeof createBackend> => createBackend(defaultFolders(), { threads: 2 });

/** What differs between Electron's Node and the one that the tests run on: threads, shared memory and the addon. */
export const BACKEND_STEPS: Record<string, () => Promise<unknown>> = {
  async 'two threads solve the patch as it was shipped'() {
    const shipped = await createBackend().call('simulation.known', run);
    assert.ok(shipped, 'No result is shipped for the patch.');
    const solved = await uncached().call('simulation.fullwave', run);
    const [wanted, got] = [s11(shipped.network), s11(solved.network)];
    const worst = Math.max(...wanted.re.map((_, index) => abs(sub(at(wanted, index), at(got, index)))));
    assert.ok(worst < TOLERANCE, `S11 differs by ${worst}.`);
  },

  async 'a running solve is cancelled'() {
    const cancel = new AbortController();
    const onUpdate = ({ fraction }: { fraction: number }): void => void (fraction > 0 && cancel.abort());
    const solving = uncached().call('simulation.fullwave', run, { signal: cancel.signal, onUpdate });
    await assert.rejects(solving, { code: 'cancelled' });
  },

  async [`${SHORT_JOBS} threads start and end`]() {
    const { call } = uncached();
    const bytes = new TextEncoder().encode('# MHz S MA R 50\n2400 0.5 0\n2500 0.5 0\n');
    for (let job = 0; job < SHORT_JOBS; job++)
      assert.ok('file' in (await call('files.read', { name: 'a.s1p', bytes })));
  },

  "serialport's addon finds that a port is missing": () =>
    assert.rejects(connectHardware(MISSING_PORT), { code: 'port.missing' }),
};
