import { unzipSync } from 'fflate';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { readTaskAttachments } from '#archive/task-attachments.ts';
import { complex } from '#base/math/complex.ts';
import { readBoardFile, writeBoardFile } from '#board/filtenna/board-file.ts';
import { drawnPcb } from '#board/filtenna/board.ts';
import { readEntry } from '#main/archive/read-entry.ts';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { writeTouchstone } from '#measurement/files/touchstone/write-touchstone.ts';
import type { Network } from '#rf/network.ts';
import { sweepRange, trueGainDbi } from '#test/shared/analysis/gain/antenna-range.ts';
import { resonator } from '#test/shared/analysis/matching/loads.ts';
import { PI_BOARD } from '#test/shared/analysis/matching/pi-board.ts';
import { filtenna } from '#test/support/cli.ts';
import { lacks } from '#test/support/needs.ts';
import { outsidePath, scratchFolder } from '#test/support/paths.ts';

const folder = scratchFolder();
function saved(name: string, content: Network | string) {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : writeTouchstone(content));
  return join(folder, name);
}

const [report, archive] = [join(folder, 'report.html'), join(folder, 'archive')];
const KEEP = ['--report', report, '--archive', archive];

function kept(stdout: string) {
  const { attachments, tags } = readEntry(archive, JSON.parse(stdout).id);
  return {
    ...readTaskAttachments(attachments),
    files: Object.keys(attachments),
    tags,
    html: readFileSync(report, 'utf8'),
  };
}

test('gain takes one distance a file', async () => {
  const sweeps = sweepRange({ surfaces: [{ offsetM: 1, reflection: () => complex(-0.6) }] });
  const files = sweeps.map(({ network }, n) => saved(`range-${n}.s2p`, network));
  const { stdout, stderr } = await filtenna(
    'gain',
    ...files,
    '--distance',
    '80cm,1m,1.2m,1.4m,1.6m,1800mm',
    ...KEEP,
    '--json',
  );
  const { hz, realisedGainDbi } = JSON.parse(stdout);
  expect(realisedGainDbi).toEqual(hz.map((at: number) => expect.closeTo(trueGainDbi(at), 1)));
  expect(stderr).toBe('');
  const { gain, files: attached, tags, html } = kept(stdout);
  expect([gain?.realisedGainDbi, attached.length, tags]).toEqual([realisedGainDbi, 7, ['gain']]);
  expect(html).toMatch(/<h2>[^<]*gain/i);
  const missing = await filtenna('gain', ...files, '--distance', '80cm,1m');
  expect(missing).toMatchObject({ status: 2, stderr: expect.stringMatching(/^filtenna: 2 distances.*6 files.*\n$/) });
});

test("match writes the predicted sweep, and puts the parts on a board's pads", async () => {
  const sweep = saved('tag.s1p', resonator({ ohms: 18, q: 12, centreHz: 2.56e9, delayPs: 113 }));
  const [predicted, fitted] = ['matched.s1p', 'fitted.json'].map((name) => join(folder, name));
  const flags = ['--board', saved('tag.json', writeBoardFile(PI_BOARD)), '--fitted', fitted, '-o', predicted];
  const { status, stdout } = await filtenna('match', sweep, '--band', '2.4G:2.48G', ...flags, ...KEEP, '--json');
  const { returnLossDb, parts, band, toPads } = JSON.parse(stdout);
  const { match, html } = kept(stdout);
  expect(match?.parts).toEqual(parts);
  expect(html).toMatch(/<h2>[^<]*match/i);
  expect(Math.abs(toPads.delayPs - 113)).toBeLessThan(3);
  expect([status, returnLossDb > 10]).toEqual([0, true]);
  expect(worstReturnLossDb(readSweepFile(readFileSync(predicted), predicted).traces[0], band)).toBeCloseTo(
    returnLossDb,
    3,
  );
  const onBoard = drawnPcb(readBoardFile(readFileSync(fitted, 'utf8'), fitted)).parts.map((part) => part.fitted?.value);
  expect(onBoard).toEqual(expect.arrayContaining(parts.map(({ value }: { value: number }) => value)));
});

test('coupon writes Gerber files, and says how to use them', async () => {
  const path = join(folder, 'coupon.zip');
  const { stdout } = await filtenna('coupon', 'model-1', '-o', path);
  expect(stdout).toMatch(/--lengths 30,100 --width 3\.\d+ --set height=1\.52/);
  expect(Object.keys(unzipSync(readFileSync(path))).join()).toMatch(/\.drl|\.xln/i);
});

describe.skipIf(lacks('measured'))('laminate', () => {
  test('measures real lines', async () => {
    const lines = ['thru-100.s2p', 'thru-200.s2p'].map((name) => outsidePath('measured', 'lines', name));
    const flags = '--lengths 100,200 --width 3 --set height=1.55 --set copperThickness=0.05 --json'.split(' ');
    const { stdout } = await filtenna('laminate', ...lines, ...flags, ...KEEP);
    const { permittivity, lossTangent } = JSON.parse(stdout);
    expect(kept(stdout)).toMatchObject({
      laminate: { permittivity },
      html: expect.stringMatching(/<h2>[^<]*laminate/i),
    });
    expect([permittivity.toFixed(1), lossTangent.toFixed(3)]).toEqual(['4.4', '0.017']);
  });
});
