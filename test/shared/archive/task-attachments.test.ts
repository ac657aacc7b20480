import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { TASK_NAMES } from '#analysis/task-results.ts';
import { encodeEntry } from '#archive/encode-entry.ts';
import { NO_LABELS } from '#archive/entry.ts';
import { spreadOf } from '#archive/spread.ts';
import { summarise } from '#archive/summary.ts';
import { readTaskAttachments, taskAttachments, taskEntry } from '#archive/task-attachments.ts';
import { writeReport } from '#figures/report/report.ts';
import { resonator } from '#test/shared/analysis/matching/loads.ts';
import { repoPath } from '#test/support/paths.ts';

const stored = Object.fromEntries(
  TASK_NAMES.map((name) => [
    `${name}.json`,
    readFileSync(repoPath('test', 'fixtures', 'bench-tasks-v1', `${name}.json`), 'utf8'),
  ]),
);
const tasks = readTaskAttachments(stored);
const network = resonator({ ohms: 50, q: 10, centreHz: 2.44e9 });

test('version 1 opens whole, and is written back with its sweeps', () => {
  for (const name of TASK_NAMES) {
    const attachments = taskAttachments(name, tasks, [network]);
    expect(Object.keys(attachments)).toEqual([`${name}.json`, `${name}-1.s1p`]);
    expect(JSON.parse(attachments[`${name}.json`])).toMatchObject(JSON.parse(stored[`${name}.json`]));
  }
});

test("a later version is refused, and another program's file is left alone", () => {
  expect(() => readTaskAttachments({ 'gain.json': '{"format":"filtenna-gain","version":99}' })).toThrow(/Update/);
  expect(readTaskAttachments({ 'gain.json': '{"dbi":3}' })).toEqual({});
});

test("the report draws all three, and a sweep's name stays text", () => {
  const report = writeReport({ measurement: { network }, mask: [], writtenAt: '2026-01-01T00:00:00Z', tasks });
  for (const part of ['Peak realised gain', '4.400 ±', '50 Ω port', 'Full-wave, E-plane', '&#60;b&#62;30 mm'])
    expect(report).toContain(part);
  expect(report).not.toMatch(/NaN|<b>/);
});

test("a coupon's line is not taken for a standard, and its span is not taken for a bandwidth", () => {
  const line = resonator({ ohms: 50, q: 0.01, centreHz: 2.44e9 });
  const { record } = encodeEntry(taskEntry('laminate', tasks, [{ network: line }], {}), new Date(0));
  expect(record.verdict.sentence).toMatch(/^This is a line that was swept to measure the laminate/);
  const summary = summarise('line', record, NO_LABELS);
  expect([summary.cutOff, spreadOf([summary], 'bandwidthHz')]).toEqual([true, undefined]);
});
