import { describe, expect, test } from 'vitest';
import { PREVIEW_POINTS, previewDb } from '#archive/preview.ts';
import { searchEntries, sortEntries } from '#archive/search-entries.ts';
import { spreadOf } from '#archive/spread.ts';
import type { EntrySummary } from '#archive/summary.ts';
import { complex } from '#base/math/complex.ts';
import { complexArray } from '#base/math/complex-array.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { createNetwork } from '#rf/network.ts';

const entries = [
  { id: 'a', label: 'Board 10', tags: ['FR4'], outcome: 'fail', resonanceHz: 2.46e9 },
  { id: 'b', label: 'Board 9', notes: 'Trimmed the stub', resonanceHz: null },
  { id: 'c', label: '', name: 'card.s1p', kind: 'imported', resonanceHz: 2.44e9, time: '2025-06-15T12:00:00.000Z' },
].map(
  (own) =>
    ({
      name: 'x',
      tags: [],
      notes: '',
      kind: 'measured',
      outcome: 'pass',
      time: '2026-03-14T12:00:00.000Z',
      ...own,
    }) as EntrySummary,
);
const ids = (found: EntrySummary[]) => found.map(({ id }) => id).join('');

test('every word must occur somewhere, in any case, and filters narrow it further', () => {
  expect(ids(searchEntries(entries, { text: ' STUB board ' }))).toBe('b');
  expect(ids(searchEntries(entries, { text: '2025-06' }))).toBe('c');
  expect(ids(searchEntries(entries, { text: 'board', outcome: 'fail', tag: 'FR4' }))).toBe('a');
  expect(ids(searchEntries(entries, { kind: 'imported', label: 'Board 9' }))).toBe('');
});

describe('on Wednesday 23 December 2026', () => {
  const now = new Date(2026, 11, 23, 9);
  const dated = [
    ['a', 'Board 1', new Date(2026, 11, 16, 10, 1)],
    ['b', 'Board 2', new Date(2026, 11, 21, 11, 11)],
    ['c', 'Board 12', new Date(2026, 11, 23, 1, 10)],
    ['d', 'May’s board', new Date(2025, 11, 30, 12)],
    ['e', 'Spare', new Date(2026, 4, 1, 12)],
  ].map(([id, label, time]) => ({
    ...entries[0],
    ...{
      id,
      label,
      time: (time as Date).toISOString(),
      design: 'model-1',
      outcome: id === 'b' ? 'uncorrected' : 'pass',
    },
  })) as EntrySummary[];

  test.each([
    ['2026-12-16', 'a'],
    ['16 Dec', 'a'],
    ['December 21st, 2026', 'b'],
    ['30 dec', 'd'],
    ['last week', 'a'],
    ['this week', 'bc'],
    ['today', 'c'],
    ['past 3 days', 'bc'],
    ['2 days ago', 'b'],
    ['last year', 'd'],
    ['2026-12-01..2026-12-21', 'ab'],
    ['16 to 21 Dec', 'ab'],
    ['28 Dec - 2 May', 'de'],
    ['since 21 Dec', 'bc'],
    ['before 2026-12', 'de'],
    ['may', 'de'],
    ['Board 1', 'a'],
    ['board 2 this week', 'b'],
    ['board 3', ''],
    ['raw', 'b'],
    ['uncorrected', 'b'],
    ['(', ''],
  ])('"%s" finds %s', (text, found) => expect(ids(searchEntries(dated, { text }, now))).toBe(found));
});

test('names sort by their numbers, and a missing figure comes last either way', () => {
  expect(ids(sortEntries(entries, 'title', false))).toBe('bac');
  expect([true, false].map((descending) => ids(sortEntries(entries, 'resonanceHz', descending)))).toEqual([
    'acb',
    'cab',
  ]);
});

test("a batch's spread uses the sample deviation of the entries that have the figure", () => {
  expect(spreadOf(entries, 'resonanceHz')).toEqual({
    count: 2,
    mean: 2.45e9,
    sigma: expect.closeTo(Math.SQRT2 * 1e7),
    least: 2.44e9,
    most: 2.46e9,
  });
});

test('the small curve keeps a dip one point wide', () => {
  const hz = gridFrequencies({ startHz: 2e9, stopHz: 3e9, points: 4801 });
  const values = complexArray(hz.length, (index) => complex(index === 1234 ? 0.01 : 1));
  const preview = previewDb(createNetwork(hz, [values], { kind: 'virtual', label: 'dip' }));
  expect(preview).toEqual(Array.from({ length: PREVIEW_POINTS }, (_, step) => (step === 12 ? -40 : 0)));
});
