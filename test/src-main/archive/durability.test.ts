import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, utimesSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { createInterface } from 'node:readline';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { addEntry } from '#main/archive/add-entry.ts';
import { relabelEntry } from '#main/archive/change-entry.ts';
import { listEntries } from '#main/archive/list-entries.ts';
import { entryIds, readEntry } from '#main/archive/read-entry.ts';
import { verifyArchive } from '#main/archive/verify-archive.ts';
import { repoPath, scratchFolder } from '../../support/paths.ts';
import { sampleEntry } from '../../support/sample-entry.ts';

/** Called before each step that changes the disk. */
const disk = vi.hoisted(() => ({ before: undefined as ((step: string, path: string) => void) | undefined }));

vi.mock('node:fs/promises', async (original) => {
  const fs = await original<typeof import('node:fs/promises')>();
  const watched =
    <Args extends unknown[], Result>(step: string, act: (...args: Args) => Promise<Result>, path?: string) =>
    async (...args: Args) => (disk.before?.(step, path ?? String(args[0])), act(...args));
  const open = async (path: string, flags: string) => {
    const file = await fs.open(path, flags);
    file.writeFile = watched('write', file.writeFile.bind(file), path);
    file.sync = watched('sync', file.sync.bind(file), path);
    return file;
  };
  return {
    ...fs,
    mkdir: watched('mkdir', fs.mkdir),
    rename: watched('rename', fs.rename),
    open: watched('open', open),
  };
});
afterEach(() => (disk.before = undefined));

const entry = sampleEntry();

describe('killed', () => {
  test('before any step of a write, the archive holds the entry whole or not at all', async () => {
    const archive = scratchFolder();
    const earlier = await addEntry(archive, entry);
    const counts = new Set<number>();
    disk.before = () => {
      const left = scratchFolder();
      cpSync(archive, left, { recursive: true });
      const { checked, damaged } = verifyArchive(left);
      expect([damaged, entryIds(left).includes(earlier)]).toEqual([[], true]);
      counts.add(checked);
    };
    await addEntry(archive, entry);
    expect([...counts]).toEqual([1, 2]);
  });

  test('every file and its folder are synced before the rename, and the shelf after it', async () => {
    const archive = scratchFolder();
    const steps: string[] = [];
    disk.before = (step, path) =>
      steps.push(
        `${step} ${relative(archive, path)
          .replaceAll(sep, '/')
          .replace(/[0-9a-f-]{36}/, 'draft')}`,
      );
    const id = await addEntry(archive, entry);
    const rename = steps.indexOf('rename staging/draft');
    const files = readdirSync(join(archive, 'entries', id)).map((name) => `sync staging/draft/${name}`);
    expect(steps.slice(0, rename)).toEqual(expect.arrayContaining([...files, 'sync staging/draft', 'sync ']));
    expect(steps.slice(rename)).toContain('sync entries');
  });

  test('three processes writing at once and killed mid-write lose no acknowledged entry', async () => {
    const archive = scratchFolder();
    const acknowledged: string[][] = [[], [], []];
    const script = repoPath('test', 'src-main', 'archive', 'entry-writer.ts');
    const writers = acknowledged.map((ids, writer) => {
      const child = spawn(process.execPath, ['--import', 'tsx', script, archive], {
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      createInterface(child.stdout).on('line', (id) => {
        ids.push(id);
        if (acknowledged.every(({ length }) => length >= 8)) setTimeout(() => child.kill('SIGKILL'), 1 + 2 * writer);
      });
      return once(child, 'close');
    });
    expect((await Promise.all(writers)).map(([, signal]) => signal)).toEqual(['SIGKILL', 'SIGKILL', 'SIGKILL']);
    const { entries, damaged } = await listEntries(archive);
    expect(entries.map(({ id }) => id)).toEqual(expect.arrayContaining(acknowledged.flat()));
    expect(new Set(acknowledged.flat()).size).toBe(acknowledged.flat().length);
    expect([damaged, verifyArchive(archive).damaged]).toEqual([[], []]);
  });

  test("what a killed writer left is cleared after an hour, and a live writer's draft is not", async () => {
    const archive = scratchFolder();
    for (const name of ['old', 'fresh']) mkdirSync(join(archive, 'staging', name), { recursive: true });
    utimesSync(join(archive, 'staging', 'old'), 1000, 1000);
    await addEntry(archive, entry);
    expect(readdirSync(join(archive, 'staging'))).toEqual(['fresh']);
  });
});

test.each([
  ['win32', 3, 1],
  ['linux', 1, 0],
])('on %s, %d passing locks on the rename leave %d entries', async (platform, locks, kept) => {
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform as NodeJS.Platform);
  onTestFinished(() => void vi.restoreAllMocks());
  const archive = scratchFolder();
  const codes = ['EPERM', 'EBUSY', 'EACCES'].slice(0, locks);
  disk.before = (step) => {
    if (step === 'rename' && codes.length > 0) throw Object.assign(new Error('locked'), { code: codes.pop() });
  };
  await addEntry(archive, entry).catch((error) => expect(error.message).toContain('permission was denied'));
  expect([codes, entryIds(archive).length]).toEqual([[], kept]);
});

describe('a full disk', () => {
  test('at any step up to the rename, it is named as the cause and nothing is left behind', async () => {
    const archive = scratchFolder();
    const earlier = await addEntry(archive, entry);
    let failedStep = '';
    for (let failAt = 0; failedStep !== 'rename'; failAt++) {
      let count = 0;
      disk.before = (step) => {
        if (count++ !== failAt) return;
        failedStep = step;
        throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
      };
      await expect(addEntry(archive, entry)).rejects.toThrow(/the disk is full/);
      expect([entryIds(archive), readdirSync(join(archive, 'staging'))]).toEqual([[earlier], []]);
    }
  });

  // Mounting needs root on Linux. Elsewhere the test above stands for this one.
  test('on a real one, every acknowledged entry stays, lists and keeps its labels', async ({ skip }) => {
    const archive = scratchFolder();
    if (
      process.platform !== 'linux' ||
      spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=200k', 'tmpfs', archive]).status !== 0
    )
      skip('cannot mount a tmpfs');
    try {
      const kept: string[] = [];
      const fill = async () => {
        while (kept.length < 100) kept.push(await addEntry(archive, entry));
      };
      await expect(fill()).rejects.toThrow(/the disk is full/);
      spawnSync('dd', ['if=/dev/zero', `of=${join(archive, 'filler')}`, 'bs=1k', 'count=300']);
      await expect(relabelEntry(archive, kept[0], { label: 'New' })).rejects.toThrow(/the disk is full/);
      expect(readEntry(archive, kept[0]).label).toBe('Board 1');
      expect((await listEntries(archive)).entries.map(({ id }) => id).sort()).toEqual(kept.sort());
      expect(verifyArchive(archive)).toEqual({ checked: kept.length, damaged: [] });
      expect(readdirSync(join(archive, 'staging'))).toEqual([]);
    } finally {
      execFileSync('umount', [archive]);
    }
  });
});
