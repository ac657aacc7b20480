import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readBoardFacts, withBoardFacts } from '#board/pcb/board-facts.ts';
import { repoPath } from '#test/support/paths.ts';
import { SAMPLE_PCB } from '../export/sample-pcb.ts';

const job = readFileSync(repoPath('test', 'fixtures', 'job-v1.gbrjob'), 'utf8');
const artwork = { ...SAMPLE_PCB, vias: SAMPLE_PCB.vias.map(({ x, y, diameter }) => ({ x, y, diameter })) };

test('a version 1 job file makes its artwork the whole board again', () => {
  const facts = readBoardFacts(job, 'a.gbrjob');
  expect([withBoardFacts(artwork, facts), facts.overEtch]).toEqual([{ ...SAMPLE_PCB, name: 'sample' }, 0.01]);
});

test("another program's file has no facts", () => {
  expect(readBoardFacts('{"Header": {"Comment": "FiltennaBench"}}', 'a.gbrjob')).toBeUndefined();
  expect(readBoardFacts('  0\nSECTION\n', 'a.dxf')).toBeUndefined();
});

test('a later version, a damaged description and a missing layer are refused', () => {
  expect(() => readBoardFacts(job.replace('"version": 1', '"version": 2'), 'a.gbrjob')).toThrow(/version 2/);
  expect(() => readBoardFacts(job.replace('"height": 0.6', '"height": 0'), 'a.gbrjob')).toThrow(/a.gbrjob.*height/);
  const short = { ...artwork, layers: artwork.layers.slice(1) };
  expect(() => withBoardFacts(short, readBoardFacts(job, 'a.gbrjob'))).toThrow(/4 copper layers, but 3/);
});
