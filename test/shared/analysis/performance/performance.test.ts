import { expect, test } from 'vitest';
import { returnLossMask } from '#analysis/compare/limit-mask.ts';
import { orderWarnings } from '#analysis/performance/order-warnings.ts';
import { radiationOf } from '#analysis/performance/radiation.ts';
import { spuriousDips } from '#analysis/performance/spurious-dips.ts';
import { complexArray } from '#base/math/complex-array.ts';
import { complex } from '#base/math/complex.ts';
import { defaultGridOf, layoutOf } from '#board/filtenna/board.ts';
import { builtInDesign } from '#board/filtenna/built-in-designs.ts';
import { knownResult } from '#main/solver/create-solver.ts';
import { gridFrequencies, ISM_BAND } from '#rf/frequency.ts';
import { createNetwork } from '#rf/network.ts';
import { circuitEfficiency } from '#simulation/circuit/circuit-efficiency.ts';
import { scratchFolder } from '#test/support/paths.ts';

async function shipped(name: string) {
  const board = builtInDesign(name)!;
  const run = await knownResult(scratchFolder(), { layout: layoutOf(board), grid: defaultGridOf(board), fields: true });
  return { board, run: run! };
}

test('a dip beyond the skirt is found, and the ripples of a band that has slid are not', () => {
  const hz = gridFrequencies({ startHz: 2e9, stopHz: 3e9, points: 1001 });
  const dip = (at: number, centre: number, width: number) => 1 / (1 + ((at - centre) / width) ** 8);
  const curve = (accepted) =>
    createNetwork(hz, [complexArray(hz.length, (point) => complex(Math.sqrt(1 - accepted(hz[point]))))], {
      kind: 'fullwave',
      label: '',
    });
  const slid = (at) => dip(at, 2.48e9, 70e6) * (0.8 + 0.19 * Math.cos(at / 6e6));
  expect(spuriousDips(curve(slid), ISM_BAND)).toEqual([]);
  expect(
    spuriousDips(
      curve((at) => slid(at) + 0.75 * dip(at, 2.8e9, 4e6)),
      ISM_BAND,
    ),
  ).toEqual([{ hz: 2.8e9, returnLossDb: expect.closeTo(6.02, 1) }]);
});

test.each(['patch', 'model-1-tuned'])("the circuit model's efficiency for %s is near full-wave's", async (name) => {
  const { board, run } = await shipped(name);
  expect(Math.abs(circuitEfficiency(board) - radiationOf(run.fields!, board.band).efficiency)).toBeLessThan(0.1);
});

test('an order is warned of when the board is unsolved, misses its limit, or is not covered', async () => {
  const [printed, tuned] = [await shipped('model-1'), await shipped('model-1-tuned')];
  const warned = (pattern: RegExp) => [expect.stringMatching(pattern)];
  expect(orderWarnings(tuned.board, tuned.run)).toEqual([]);
  expect(orderWarnings(tuned.board, null)).toEqual(warned(/not checked by full-wave/));
  expect(orderWarnings(printed.board, printed.run)).toEqual(warned(/misses its limit by \d\.\d dB/));
  expect(orderWarnings(tuned.board, tuned.run, returnLossMask({ startHz: 5e9, stopHz: 6e9 }))).toEqual(
    warned(/does not cover/),
  );
});
