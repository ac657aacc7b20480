import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { rmsDifference, weightedCentreHz } from '#analysis/compare/agreement.ts';
import { magnitudes } from '#base/math/complex-array.ts';
import { layoutOf } from '#board/filtenna/board.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { DEFAULT_GRID } from '#rf/frequency.ts';
import { createSolver, knownResult } from '#main/solver/create-solver.ts';
import { shippedRuns } from '#main/solver/shipped-runs.ts';
import { shippedFolder, solutionFileName } from '#main/solver/solution-store.ts';
import { readTrace } from '../../support/bench-sweep.ts';
import { filtenna } from '../../support/cli.ts';
import { referenceCurve, referenceLayout } from '../../support/fullwave.ts';
import { IDEAL_DESIGNS } from '../../support/ideal-designs.ts';
import { scratchFolder } from '../../support/paths.ts';

const quick = { layout: referenceLayout('real-patch'), grid: DEFAULT_GRID, quality: 'draft' };
const shipped = (name, designs = PRINTED_DESIGNS) =>
  knownResult(scratchFolder(), { layout: layoutOf(designs[name]), grid: DEFAULT_GRID, fields: true });

describe('the shipped results (if these fail, raise SOLVER_VERSION and run `npm run store-results`)', () => {
  test('are those that the built-in designs need, from this solver version', () => {
    expect(readdirSync(shippedFolder()).sort()).toEqual([...new Set(shippedRuns().map(solutionFileName))].sort());
  });

  test.each(['patch', 'filter'])('are what the solver gives today for %s', async (name) => {
    const fresh = await createSolver()({ layout: layoutOf(PRINTED_DESIGNS[name]), grid: DEFAULT_GRID });
    expect(fresh.source).toBe('solved');
    expect(rmsDifference(fresh.network, (await shipped(name)).network)).toBeLessThan(2e-4);
  });

  test.each(['patch', 'filter', 'model-1'])('agree with openEMS for %s with ideal copper', async (name) => {
    const { network } = await shipped(name, IDEAL_DESIGNS);
    expect(Math.abs(weightedCentreHz(network) / weightedCentreHz(referenceCurve(name)) - 1)).toBeLessThan(0.003);
    expect(rmsDifference(network, referenceCurve(name))).toBeLessThan(0.04);
  });

  test("show model 1's filtering in its realised gain", async () => {
    const sampleAt = async (name, hz) =>
      (await shipped(name, IDEAL_DESIGNS)).fields.samples.find((sample) => sample.hz === hz);
    const acceptedDb = (name) => {
      const curve = referenceCurve(name);
      return 10 * Math.log10(1 - magnitudes(curve.s[0])[curve.hz.indexOf(2.3e9)] ** 2);
    };
    const [filtered, bare] = [await sampleAt('model-1', 2.3e9), await sampleAt('patch', 2.3e9)];
    expect((await sampleAt('model-1', 2.42e9)).realisedGainDbi).toBeGreaterThan(5);
    // The filter turns away what openEMS says, and the little that gets in leaks from the hairpins with less gain.
    const turnedAwayDb = bare.realisedGainDbi - bare.gainDbi - (filtered.realisedGainDbi - filtered.gainDbi);
    expect(Math.abs(turnedAwayDb - (acceptedDb('patch') - acceptedDb('model-1')))).toBeLessThan(0.5);
    expect(filtered.gainDbi).toBeLessThan(bare.gainDbi - 3);
  });
});

test('the cache serves another grid, but not another board or quality, and survives a damaged file', async () => {
  const cacheFolder = scratchFolder();
  const solve = createSolver({ cacheFolder, threads: 1 });
  const first = await solve(quick);
  const again = await solve({
    ...quick,
    layout: { ...quick.layout, name: 'renamed' },
    grid: { startHz: 2.3e9, stopHz: 2.6e9, points: 31 },
  });
  expect([first.source, again.source, again.network.origin.design]).toEqual(['solved', 'cache', 'renamed']);
  expect(rmsDifference(again.network, first.network)).toBeLessThan(1e-9);
  expect(await knownResult(cacheFolder, { ...quick, quality: 'fine' })).toBeNull();
  const substrate = { ...quick.layout.substrate, copperThickness: 0.035 };
  expect(await knownResult(cacheFolder, { ...quick, layout: { ...quick.layout, substrate } })).toBeNull();
  writeFileSync(join(cacheFolder, 'fullwave', solutionFileName(quick)), 'damaged');
  expect((await solve(quick)).source).toBe('solved');
});

test('a run reports its time left and a provisional curve, and cancelling it caches nothing', async () => {
  const cacheFolder = scratchFolder();
  const stop = new AbortController();
  const updates = [];
  const onUpdate = (update) => (updates.push(update), update.provisional && stop.abort());
  const request = {
    layout: { ...referenceLayout('filter'), substrate: { permittivity: 3.01, height: 1.52, lossTangent: 0 } },
    grid: DEFAULT_GRID,
  };
  await expect(createSolver({ cacheFolder })(request, { signal: stop.signal, onUpdate })).rejects.toMatchObject({
    code: 'cancelled',
  });
  expect(updates[0]).toMatchObject({ fraction: 0, secondsLeft: expect.toSatisfy((seconds) => seconds > 0) });
  expect(updates.at(-1).secondsLeft).toBeGreaterThan(0);
  expect(updates.at(-1).fraction).toBeLessThan(1);
  expect(readdirSync(cacheFolder)).toEqual([]);
});

describe('filtenna simulate', () => {
  test('writes a full-wave curve and reports the run', async () => {
    const output = join(scratchFolder(), 'patch.s1p');
    const span = ['--start', '2.3G', '--stop', '2600MHz', '--points', '61'];
    const { status, stdout } = await filtenna(
      'simulate',
      'patch',
      '--solver',
      'fullwave',
      '--quality',
      'draft',
      '--set',
      'copperThickness=0',
      '--no-cache',
      '--threads',
      '2',
      ...span,
      '-o',
      output,
      '--json',
    );
    expect(status).toBe(0);
    const { cells, steps, seconds, peakGainDbi } = JSON.parse(stdout);
    expect(Math.min(cells, steps, seconds)).toBeGreaterThan(0);
    expect(peakGainDbi).toBeGreaterThan(6);
    const written = readTrace(output);
    expect([written.origin.kind, written.hz.length]).toEqual(['fullwave', 61]);
    expect(rmsDifference(written, referenceCurve('patch'))).toBeLessThan(0.04);
  });

  test('calls the circuit model an estimate', async () => {
    expect((await filtenna('simulate', 'model-1', '--solver', 'circuit')).stdout).toContain('quick estimate');
  });

  test.each([
    [['model-1', '--set', 'd=-0.1'], /d \(.*-0.1 mm/],
    [['model-9'], /neither a file nor a built-in/],
    [['patch', '--start', '3G', '--stop', '2G'], /stop above the start/],
  ])('refuses %j in one line, and writes nothing', async (args, cause) => {
    const output = join(scratchFolder(), 'out.s1p');
    const { status, stderr } = await filtenna('simulate', ...args, '-o', output);
    expect([status, stderr.trim().split('\n').length, existsSync(output)]).toEqual([2, 1, false]);
    expect(stderr).toMatch(cause);
  });
});
