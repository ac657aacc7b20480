// The figures in docs/diagnosis.md. Each case prints its row.
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { rmsDifference, weightedCentreHz } from '#analysis/compare/agreement.ts';
import { ISM_MASK } from '#analysis/compare/limit-mask.ts';
import { drawnLayout, layoutOf, withParameters } from '#board/filtenna/board.ts';
import { diagnose } from '#analysis/diagnosis/diagnose.ts';
import { CAUSES, processOf } from '#analysis/diagnosis/process.ts';
import { seededRandom } from '#base/math/random.ts';
import { DEFAULT_GRID } from '#rf/frequency.ts';
import { createSolver } from '#main/solver/create-solver.ts';
import { readTrace, throughCable, withoutPhase } from '../support/bench-sweep.ts';
import { referenceLayout } from '../support/fullwave.ts';
import { lacks } from '../support/needs.ts';
import { IDEAL_DESIGNS } from '../support/ideal-designs.ts';
import { outsidePath, referencePath } from '../support/paths.ts';

// Kept between runs, so that a change to the fit can be checked without solving again.
const solver = createSolver({ cacheFolder: join(tmpdir(), 'filtenna-validation-cache') });
const model1 = IDEAL_DESIGNS['model-1'];
const solve = async (layout, quality = 'normal') => (await solver({ layout, grid: DEFAULT_GRID, quality })).network;
const run = (measured, board, confirm = true) => diagnose({ measured, board, mask: ISM_MASK, confirm }, solver);
const row = ({ parameters, misfit, fullWaveRuns }) =>
  `${CAUSES.map((cause) => `${cause} ${parameters[cause]?.value} ± ${parameters[cause]?.sigma}`).join(', ')}; misfit ${misfit}, ${fullWaveRuns} runs`;
const PHASES = [
  ['with phase', (network) => network],
  ['magnitude only', withoutPhase],
] as const;

describe.each(PHASES)('openEMS sweeps of model 1 through a cable, %s', (phase, keep) => {
  describe.each([
    ['model-1-permittivity-3.07.s1p', 3.07, 0],
    ['model-1-over-etch-0.04.s1p', 3, 0.04],
    ['model-1.s1p', 3, 0],
  ])('%s', (name, permittivity, overEtch) => {
    let diagnosis;
    beforeAll(async () => {
      diagnosis = await run(keep(throughCable(readTrace(referencePath(name)))), model1);
      console.log(`${name}, ${phase}: ${row(diagnosis)}`);
    });

    test('gives the permittivity within 0.03, confirmed', () => {
      expect(diagnosis).toMatchObject({ explained: true, confirmed: true });
      expect(Math.abs(diagnosis.parameters.permittivity.value - permittivity)).toBeLessThan(0.03);
    });

    test('gives the over-etch within 0.02 mm', () => {
      expect(Math.abs(diagnosis.parameters.overEtch.value - overEtch)).toBeLessThan(0.02);
    });
  });
});

describe.skipIf(lacks('measured'))('a real patch', () => {
  test.each(PHASES)('has a low permittivity, %s', async (phase, keep) => {
    const measured = keep(readTrace(outsidePath('measured', 'patch', 'measured.s1p')));
    const diagnosis = await run(measured, referenceLayout('real-patch'));
    console.log(`real patch, ${phase}: ${row(diagnosis)}`);
    expect(diagnosis).toMatchObject({ explained: true, confirmed: true });
    expect(diagnosis.causes[0]).toBe('permittivity');
    expect(diagnosis.parameters.permittivity.value).toBeGreaterThan(4.2);
    expect(diagnosis.parameters.permittivity.value).toBeLessThan(4.4);
    expect(diagnosis.fullWaveRuns).toBeLessThanOrEqual(8);
  });
});

test.each([
  ['model 1', { permittivity: 3.12 }, model1],
  ['model 1', { permittivity: 2.8, overEtch: 0.04 }, model1],
  ['a layout', { permittivity: 4.1, height: 1.5 }, referenceLayout('real-patch')],
])('the remedy brings the centre of %s with %j back within 0.002', async (name, fault, board) => {
  const { remedy } = await run(throughCable(await solve(layoutOf(withParameters(board, fault)))), board);
  const designed = await solve(layoutOf(board));
  const next = await solve(layoutOf(withParameters(remedy.board, { ...processOf(board), ...fault })));
  const percent = 100 * (weightedCentreHz(next) / weightedCentreHz(designed) - 1);
  console.log(
    `remedy, ${name}, ${JSON.stringify(fault)}: centre ${percent.toFixed(3)} %, rms ${rmsDifference(next, designed).toFixed(3)}`,
  );
  expect(Math.abs(percent)).toBeLessThan(0.2);
});

test.each([
  ['the input gap', [-6, 12, -5, 12.6]],
  ['the gap after the first hairpin', [-4, 21, -3, 24.4]],
  ['the slot of the middle hairpin', [-2, 26, -1, 31.2]],
])('a bridge across %s is not explained', async (place, bridge) => {
  const layout = drawnLayout(model1);
  const diagnosis = await run(
    throughCable(await solve({ ...layout, copper: [...layout.copper, bridge] }, 'draft')),
    model1,
  );
  console.log(`bridge across ${place}: ${diagnosis.findings[0].text}`);
  expect(diagnosis.explained).toBe(false);
  expect(diagnosis.findings.map(({ code }) => code)).toContain('checkGaps');
});

// The true boards are solved on the draft mesh, so the fit meets a real solver error that it was not told about.
test('over 50 seeded boards, the two-sigma intervals hold the truth about 95 % of the time', async () => {
  const { uniform, normal } = seededRandom(2024);
  const held = Object.fromEntries(CAUSES.map((cause) => [cause, 0]));
  const squares = { ...held };
  const boards = 50;
  let explained = 0;
  for (let seed = 0; seed < boards; seed++) {
    const scatter = (usual, faulty, chance) => normal() * (uniform() < chance ? faulty : usual);
    const truth = {
      permittivity: 3 + scatter(0.02, 0.1, 1 / 3),
      height: 1.52 + scatter(0.038, 0.1, 0.1),
      lossTangent: 0.0013 + Math.abs(scatter(0.00015, 0.0015, 0.2)),
      overEtch: Math.max(-0.04, scatter(0.0125, 0.04, 1 / 3)),
    };
    const bench = {
      delayNs: 5 * uniform(),
      lossDb: 0.6 * uniform(),
      connectorNh: 0.2 * uniform(),
      noise: 0.005 * uniform(),
      seed,
    };
    const measured = throughCable(await solve(layoutOf(withParameters(model1, truth)), 'draft'), bench);
    const sweep = seed % 3 === 0 ? withoutPhase(measured) : measured;
    // To save time, only a board that the first answer refuses gets its confirming run. A refusal holds no truth.
    const first = await run(sweep, model1, false);
    const diagnosis = first.explained ? first : await run(sweep, model1);
    console.log(`${CAUSES.map((cause) => truth[cause].toPrecision(3)).join(', ')}: ${row(diagnosis)}`);
    if (!diagnosis.explained) continue;
    explained++;
    for (const cause of CAUSES) {
      const { value, sigma } = diagnosis.parameters[cause];
      held[cause] += Number(Math.abs(value - truth[cause]) <= 2 * sigma);
      squares[cause] += (value - truth[cause]) ** 2;
    }
  }
  for (const cause of CAUSES)
    console.log(
      `${cause}: ${held[cause]} of ${boards} held (${explained} explained), rms error ${Math.sqrt(squares[cause] / explained).toPrecision(2)}`,
    );
  // At a true 95 %, fewer than 44 of 50 happens about once in a hundred, and 200 of 200 practically never.
  for (const cause of CAUSES) expect(held[cause], cause).toBeGreaterThanOrEqual(44);
  expect(Object.values(held).reduce((total, count) => total + count)).toBeLessThan(4 * boards);
});
