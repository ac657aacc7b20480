import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { returnLossMask } from '#analysis/compare/limit-mask.ts';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { orderWarnings } from '#analysis/performance/order-warnings.ts';
import { radiationOf } from '#analysis/performance/radiation.ts';
import { spuriousDips } from '#analysis/performance/spurious-dips.ts';
import { solveYield } from '#analysis/yield/yield.ts';
import { exportBoard } from '#board/export/export-board.ts';
import { readBoardFile } from '#board/filtenna/board-file.ts';
import { boardViolations } from '#board/filtenna/board-rules.ts';
import { bandOf, defaultGridOf, layoutOf, solvedFormOf, withParameters } from '#board/filtenna/board.ts';
import { builtInBoard, builtInDesign, TUNED_DESIGNS } from '#board/filtenna/built-in-designs.ts';
import { knownResult } from '#main/solver/create-solver.ts';
import { analysisBand } from '#simulation/fullwave/analysis-band.ts';
import { idealTwin } from '#test/support/ideal-designs.ts';
import { referencePath, scratchFolder } from '#test/support/paths.ts';

const emptyCache = scratchFolder();
const shipped = async (request) =>
  (await knownResult(emptyCache, request)) ?? expect.unreachable('This run is not shipped.');
const runOf = (board) =>
  shipped({ layout: solvedFormOf(board), grid: { ...analysisBand(defaultGridOf(board)), points: 1101 }, fields: true });
const fr4 = builtInBoard('fr4-inverted-f')!;

describe.each([...TUNED_DESIGNS, fr4])('$name', (board) => {
  test('it has no line or gap under 0.15 mm', () => {
    expect(boardViolations(board, { minGapMm: 0.15, minLineMm: 0.15 })).toEqual([]);
  });

  test('it holds 13 dB with no spurious dip, and exports with no warning', async () => {
    const run = await runOf(board);
    expect(worstReturnLossDb(run.network, bandOf(board))).toBeGreaterThanOrEqual(13);
    expect(spuriousDips(run.network, bandOf(board))).toEqual([]);
    expect([...orderWarnings(board, run), ...exportBoard({ board, kind: 'gerber' }).warnings]).toEqual([]);
  });

  test('95 % of boards made to tolerance hold 10 dB', async () => {
    const { passShare } = await solveYield({ board, mask: returnLossMask(bandOf(board), 10) }, shipped);
    expect(passShare).toBeGreaterThanOrEqual(0.95);
  });

  // test/validation sets that curve against our own run of the twin.
  test('its openEMS curve is of this very board, with ideal copper', () => {
    const file = referencePath(`tuned/${board.name}.${board === fr4 ? 'board' : 'layout'}.json`);
    expect(solvedFormOf(readBoardFile(readFileSync(file, 'utf8'), board.name))).toEqual(solvedFormOf(idealTwin(board)));
  });
});

test('the FR-4 filtenna radiates 40 % and rejects by 15 dB at 2.1 and 2.8 GHz', async () => {
  const { efficiency, rejection } = radiationOf((await runOf(fr4)).fields!, bandOf(fr4));
  expect(efficiency).toBeGreaterThanOrEqual(0.4);
  expect(rejection.map(({ hz, db }) => [hz, db >= 15])).toEqual([
    [2.1e9, true],
    [2.8e9, true],
  ]);
});

test('each stretch of the FR-4 filtenna moves its own copper', () => {
  const moved = ['hairpins', 'arm'].map((name) => solvedFormOf(withParameters(fr4, { [name]: 0.2 })));
  expect(new Set([solvedFormOf(fr4), ...moved].map((pcb) => JSON.stringify(pcb))).size).toBe(3);
});

test('the compact design takes at least 30 % less board than model 1', () => {
  const area = (name: string) => {
    const [x0, y0, x1, y1] = layoutOf(builtInDesign(name)!).board;
    return (x1 - x0) * (y1 - y0);
  };
  expect(area('compact')).toBeLessThanOrEqual(0.7 * area('model-1'));
});
