import { expect, test } from 'vitest';
import { currentLevelPaths, CURRENT_LEVELS } from '#figures/antenna/current-levels.ts';
import { polarChart } from '#figures/antenna/polar-chart.ts';
import { realisedGainDbi } from '#figures/antenna/realised-gain.ts';
import { PAPER } from '#figures/chart/palette.ts';
import { layoutOf } from '#board/filtenna/board.ts';
import { builtInDesign } from '#board/filtenna/built-in-designs.ts';
import { DEFAULT_GRID } from '#rf/frequency.ts';
import { interpolate } from '#rf/resample.ts';
import { knownResult } from '#main/solver/create-solver.ts';
import { scratchFolder } from '#test/support/paths.ts';

test("the gain curve passes through the solver's own figures, and shows the filtering", async () => {
  const { fields, network } = await knownResult(scratchFolder(), {
    layout: layoutOf(builtInDesign('model-1')),
    grid: DEFAULT_GRID,
    fields: true,
  });
  const curve = realisedGainDbi(fields, network);
  const atSamples = interpolate(
    network.hz,
    curve,
    Float64Array.from(fields.samples, ({ hz }) => hz),
  );
  fields.samples.forEach(({ realisedGainDbi }, index) =>
    expect(Math.abs(atSamples[index] - realisedGainDbi)).toBeLessThan(0.2),
  );
  expect(Math.max(...curve) - Math.max(curve[0], curve.at(-1))).toBeGreaterThan(15);
});

test('a pattern has broadside at the top and 90 degrees to the right, and ends 30 dB down at the centre', () => {
  const cut = {
    degrees: Float64Array.of(0, 90, 180),
    directivityDbi: Float64Array.of(10, -5, -60),
    halfPowerBeamwidthDeg: null,
    firstNullBeamwidthDeg: null,
  };
  const marks = polarChart(cut, 10, { width: 400, height: 230, em: 10, palette: PAPER });
  expect(marks).toContainEqual(expect.objectContaining({ d: 'M200 15L250 115L200 115' }));
});

test('current is coloured by decade, cell by cell', () => {
  const mesh = { xMm: Float64Array.of(0, 1, 3), yMm: Float64Array.of(10, 14) };
  const paths = currentLevelPaths(mesh, Float32Array.of(1000, 11), 1000);
  expect([paths[CURRENT_LEVELS - 1], paths[CURRENT_LEVELS / 3]]).toEqual(['M0 10H1V14H0z', 'M1 10H3V14H1z']);
});
