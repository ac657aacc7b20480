import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { decodeRecord } from '#archive/decode-entry.ts';
import { recorrect } from '#measurement/calibration/correct-sweep.ts';
import { at, magnitudes } from '#base/math/complex-array.ts';
import { importedBoard } from '#board/pcb/imported-board.ts';
import { writeReport } from '#figures/report/report.ts';
import { createNetwork, s11 } from '#rf/network.ts';
import { addEntry } from '#main/archive/add-entry.ts';
import { moveEntries, relabelEntry } from '#main/archive/change-entry.ts';
import { glanceAtEntries, listEntries } from '#main/archive/list-entries.ts';
import { readEntry } from '#main/archive/read-entry.ts';
import { verifyArchive } from '#main/archive/verify-archive.ts';
import { archiveHandlers } from '#main/backend/archive-handlers.ts';
import { foldersUnder } from '#main/storage/folders.ts';
import { SAMPLE_PCB } from '#test/shared/board/export/sample-pcb.ts';
import { largestError } from '../../support/error-box.ts';
import { findProgram } from '../../support/needs.ts';
import { repoPath, scratchFolder } from '../../support/paths.ts';
import { sampleEntry } from '../../support/sample-entry.ts';

async function archiveOf(count: number) {
  const archive = scratchFolder();
  const ids = [];
  for (let day = 1; day <= count; day++)
    ids.push(await addEntry(archive, sampleEntry({ time: `2026-03-0${day}T10:00:00Z` })));
  return { archive, ids, path: (id: string, ...file: string[]) => join(archive, 'entries', id, ...file) };
}
const listedIds = async (archive: string, shelf?: 'bin') =>
  (await listEntries(archive, shelf)).entries.map(({ id }) => id);

describe('an entry', () => {
  test('comes back exactly, with all that travelled with it', async () => {
    const archive = scratchFolder();
    const given = sampleEntry({ notes: 'Trimmed 0.2 mm\n# Hz S DB R 75 µ' });
    const entry = readEntry(archive, await addEntry(archive, given));
    expect(entry).toMatchObject(given);
    expect(entry.id).toMatch(/^20260314-092653-/);
    expect(entry.record.verdict).toMatchObject({ outcome: 'pass', resonanceHz: expect.closeTo(2.44e9, -6) });
  });

  test('holds a board from artwork and a four-port sweep, and has a report', async () => {
    const archive = scratchFolder();
    const { network } = sampleEntry().measurement;
    const fourPort = createNetwork(network.hz, Array(16).fill(s11(network)), network.origin);
    const given = { measurement: { network: fourPort }, board: importedBoard({ name: 'Artwork', pcb: SAMPLE_PCB }) };
    const entry = readEntry(archive, await addEntry(archive, given));
    expect(entry).toMatchObject(given);
    expect(writeReport({ ...entry, mask: entry.record.mask, writtenAt: entry.record.time })).toContain(
      'Artwork from above',
    );
  });

  test('without phase stays without phase', async () => {
    const archive = scratchFolder();
    const { network } = sampleEntry().measurement;
    const plain = { ...network, hasPhase: false, s: [{ re: magnitudes(s11(network)), im: network.hz.map(() => 0) }] };
    expect(
      readEntry(archive, await addEntry(archive, { measurement: { network: plain } })).measurement.network,
    ).toEqual(plain);
  });

  test.skipIf(!findProgram('sha256sum'))('can be checked without the app, also after its labels change', async () => {
    const { archive, ids, path } = await archiveOf(1);
    await relabelEntry(archive, ids[0], { notes: 'later' });
    const output = execFileSync('sha256sum', ['-c', 'SHA256SUMS'], { cwd: path(ids[0]), encoding: 'utf8' });
    expect(output.match(/: OK$/gm)).toHaveLength(6);
    expect(readEntry(archive, ids[0])).toMatchObject({ label: 'Board 1', notes: 'later' });
  });

  test('keeps both of two edits made in quick succession', async () => {
    const { archive, ids } = await archiveOf(1);
    const folders = { ...foldersUnder(scratchFolder()), archive };
    const handlers = archiveHandlers({ folders, call: vi.fn(), onClose: vi.fn() });
    const control = { signal: new AbortController().signal, onUpdate: vi.fn() };
    const edits = [{ label: 'New' }, { addTags: ['best', 'batch 1'] }];
    await Promise.all(edits.map((changes) => handlers['archive.relabel']({ ids, changes }, control)));
    expect(readEntry(archive, ids[0])).toMatchObject({ label: 'New', tags: ['batch 1', 'best'] });
  });

  test('goes to the bin and comes back', async () => {
    const { archive, ids } = await archiveOf(2);
    await moveEntries(archive, [ids[0]], 'bin');
    expect([await listedIds(archive), await listedIds(archive, 'bin')]).toEqual([[ids[1]], [ids[0]]]);
    await moveEntries(archive, [ids[0]], 'entries');
    expect(await listedIds(archive)).toEqual([ids[1], ids[0]]);
  });

  test('cannot be named by a path', async () => {
    const { archive, ids } = await archiveOf(1);
    expect(() => readEntry(archive, `../entries/${ids[0]}`)).toThrow(/has no entry/);
  });
});

describe('the index', () => {
  test('gives a first glance that already has what was added and lacks what was deleted', async () => {
    const { archive, ids } = await archiveOf(2);
    await listEntries(archive);
    await moveEntries(archive, [ids[0]], 'bin');
    const added = await addEntry(archive, sampleEntry());
    expect(glanceAtEntries(archive, 'entries')?.entries.map(({ id }) => id)).toEqual([added, ids[1]]);
  });

  test('follows changes, and is rebuilt when damaged or deleted', async () => {
    const { archive, ids } = await archiveOf(3);
    await listEntries(archive);
    await relabelEntry(archive, ids[1], { label: 'Renamed' });
    const listing = await listEntries(archive);
    expect(listing.entries.map(({ label }) => label)).toEqual(['Board 1', 'Renamed', 'Board 1']);
    const index = join(archive, 'entries.index');
    writeFileSync(index, readFileSync(index, 'utf8').replace('Renamed', 'Garbled'));
    expect(await listEntries(archive)).toEqual(listing);
    rmSync(index);
    expect(await listEntries(archive)).toEqual(listing);
  });
});

describe('damage', () => {
  test('is reported for each entry and hides no other', async () => {
    const { archive, ids, path } = await archiveOf(6);
    await listEntries(archive);
    writeFileSync(path(ids[0], 'entry.json'), '{"form');
    rmSync(path(ids[1], 'raw.s1p'));
    writeFileSync(path(ids[2], 'entry.json'), '{"version": 3}');
    writeFileSync(path(ids[3], 'labels.json'), '');
    appendFileSync(path(ids[4], 'sweep.s1p'), '2800000000 0 0\n');
    const causes = [
      /entry.json is not valid JSON/,
      /raw.s1p is missing/,
      /Update Filtenna Bench/,
      /labels.json/,
      /sweep.s1p does not match/,
    ];
    const damage = causes.map((cause, index) => ({ id: ids[index], problem: expect.stringMatching(cause) }));

    expect(await listedIds(archive)).toEqual([ids[5], ids[4], ids[3]]);
    expect((await listEntries(archive)).damaged).toEqual(damage.slice(0, 4));
    expect(verifyArchive(archive)).toEqual({ checked: 6, damaged: damage });
    expect(() => readEntry(archive, ids[4])).toThrow(/does not match its checksum/);
    expect(readEntry(archive, ids[3]).measurement.network.hz).toHaveLength(51);
  });
});

test('the stored version 1 archive opens, and its raw data still gives its corrected sweep', async () => {
  const archive = scratchFolder();
  cpSync(repoPath('test', 'fixtures', 'archive-v1'), archive, { recursive: true });
  expect(verifyArchive(archive)).toEqual({ checked: 1, damaged: [] });
  const [summary] = (await listEntries(archive)).entries;
  expect(summary).toMatchObject({
    label: 'Board 1',
    tags: ['batch 1'],
    kind: 'virtual',
    outcome: 'pass',
    design: 'model-1',
  });
  const { measurement, board, simulated } = readEntry(archive, summary.id);
  const again = s11(recorrect(measurement, measurement).network);
  expect(largestError(s11(measurement.network), (index) => at(again, index))).toBeLessThan(1e-12);
  expect([board?.name, simulated?.origin.kind]).toEqual(['model-1', 'circuit']);
});

test('the stored version 2 archive opens, with no board, the user’s simulation and an attachment', async () => {
  const archive = scratchFolder();
  cpSync(repoPath('test', 'fixtures', 'archive-v2'), archive, { recursive: true });
  expect(verifyArchive(archive)).toEqual({ checked: 1, damaged: [] });
  const [{ id, outcome }] = (await listEntries(archive)).entries;
  expect(outcome).toBe('uncorrected');
  expect(readEntry(archive, id)).toMatchObject({
    board: undefined,
    simulated: { origin: { kind: 'imported', label: 'solver.s1p' } },
    attachments: { 'notes.txt': 'Kept with the sweep.\n' },
    record: { mask: [] },
  });
});

test('a stored verdict on an S21 that had no through is withdrawn, and one on S11 stands', () => {
  const path = repoPath('test', 'fixtures', 'archive-v1', 'entries', '20260314-092653-9ee3bcc0', 'entry.json');
  const stored = JSON.parse(readFileSync(path, 'utf8'));
  const outcomeWith = (parameter: string) => {
    const record = {
      ...stored,
      mask: [{ ...stored.mask[0], parameter }],
      verdict: { ...stored.verdict, outcome: 'pass' },
    };
    return decodeRecord({ 'entry.json': Buffer.from(JSON.stringify(record)) }).verdict.outcome;
  };
  expect(['S21', 'S11'].map(outcomeWith)).toEqual(['uncorrected', 'pass']);
});

test('a raw sweep that version 1 passed is listed as uncorrected, and its files stay as they are', async () => {
  const archive = scratchFolder();
  cpSync(repoPath('test', 'fixtures', 'archive-v1-uncorrected'), archive, { recursive: true });
  const [{ id, outcome }] = (await listEntries(archive)).entries;
  expect(outcome).toBe('uncorrected');
  const stored = JSON.parse(readFileSync(join(archive, 'entries', id, 'entry.json'), 'utf8'));
  expect([stored.version, stored.verdict.outcome]).toEqual([1, 'pass']);
  expect(verifyArchive(archive).damaged).toEqual([]);
});
