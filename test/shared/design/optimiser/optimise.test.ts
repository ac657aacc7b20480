import { expect, test } from 'vitest';
import { circuitTables } from '#simulation/circuit/circuit-tables.ts';
import { NO_CORRECTIONS } from '#simulation/circuit/corrections.ts';
import { solveCircuit } from '#simulation/circuit/solve-circuit.ts';
import { boardViolations } from '#board/filtenna/board-rules.ts';
import { defaultGridOf, withParameters } from '#board/filtenna/board.ts';
import { dimension, type Design } from '#board/filtenna/design.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { aimOf } from '#design/optimiser/aim.ts';
import { createSurrogate } from '#design/optimiser/aligned-surrogate.ts';
import { tuningSpecificationSchema } from '#design/optimiser/tuning-specification.ts';
import { align } from '#simulation/alignment/align.ts';
import { optimise } from '#design/optimiser/optimise.ts';
import type { OptimiserProgress } from '#design/optimiser/outcome.ts';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { gridFrequencies, ISM_BAND } from '#rf/frequency.ts';
import { createNetwork } from '#rf/network.ts';

const { filter, patch, 'model-1': model1, 'model-3': model3 } = PRINTED_DESIGNS as Record<string, Design>;

/** Stands in for the field solver, which test/validation uses: a board that differs in ways the optimiser is not told. */
function respond(design: Design) {
  const hz = gridFrequencies(defaultGridOf(design));
  const corrections = { ...NO_CORRECTIONS, patchDetuning: -0.012, patchRadiation: 0.5 };
  const s = solveCircuit(
    circuitTables(
      {
        ...design,
        overEtch: 0.02,
        substrate: { ...design.substrate, permittivity: 1.02 * design.substrate.permittivity },
      },
      hz,
    ),
    corrections,
  );
  return createNetwork(hz, s, { kind: 'fullwave', label: 'stand-in' });
}

const solverOf = (run) => ({ run: async (design: Design) => run(design), passShare: async () => null });
const standIn = solverOf((design) => ({ network: respond(design) }));

test("it meets a specification, and reports the solver's figure for the design that it returns", async () => {
  const { best, met, history } = await optimise(PRINTED_DESIGNS['model-2'], { returnLossDb: 12 }, standIn);
  expect(met).toBe(true);
  expect(history[0]).toBeLessThan(10);
  expect(history.length).toBeLessThanOrEqual(5);
  expect(best.returnLossDb).toBe(worstReturnLossDb(respond(best.design), ISM_BAND));
  expect(best.returnLossDb).toBeGreaterThanOrEqual(13);
  expect(boardViolations(best.design)).toEqual([]);
  // It is centred: a laminate at either end of its tolerance still holds 10 dB.
  for (const permittivity of [2.96, 3.04]) {
    const built = respond(withParameters(best.design, { permittivity }));
    expect(worstReturnLossDb(built, ISM_BAND)).toBeGreaterThan(10);
  }
}, 60_000);

test('a better match that radiates less is not taken, and a poor antenna is called so', async () => {
  let runs = 0;
  const lossy = solverOf((design) => {
    const gainDbi = runs++ === 0 ? 0 : -6;
    const ePlane = { degrees: [0], directivityDbi: [7] };
    const samples = [{ hz: 2.44e9, directivityDbi: 7, ePlane, gainDbi, realisedGainDbi: gainDbi - 0.5 }];
    return { network: respond(design), fields: { samples } };
  });
  const { best, history, warnings } = await optimise(patch, { maxRuns: 2, forYield: false }, lossy);
  expect(history[1]).toBeGreaterThan(history[0]);
  expect(best.returnLossDb).toBe(history[0]);
  expect(warnings).toEqual([expect.stringMatching(/efficiency is only 19 %.*thicker board/)]);
}, 60_000);

test('the search is told when a design would lose power on the way to its patch', () => {
  const start = withParameters(patch, { lossTangent: 0.02 });
  const aim = aimOf(start, tuningSpecificationSchema.parse({}));
  const surrogate = createSurrogate(align(start, respond(start)), start, aim, [], start);
  // Two wavelengths more of a 50 ohm line improve the match, and cost about 1 dB.
  const longer = withParameters(start, { AfeedL: dimension(start, 'AfeedL') + 158 });
  expect(surrogate(start).leaks.at(-1)).toBe(0);
  expect(surrogate(longer).leaks.at(-1)).toBeGreaterThan(0.1);
});

test('every design that it runs keeps to the limits, the bounds and the fixed dimensions', async () => {
  const tried: Design[] = [];
  const limits = { minGapMm: 0.2, minLineMm: 0.2 };
  const specification = { limits, maxRuns: 2, bounds: { d1: [3, 3.1] as [number, number] }, fixed: ['portOutL'] };
  await optimise(
    filter,
    specification,
    solverOf((design) => (tried.push(design), { network: respond(design) })),
  );
  expect(tried).toHaveLength(2);
  for (const design of tried) {
    expect(boardViolations(design, limits)).toEqual([]);
    expect(Math.abs(dimension(design, 'd1') - 3.05)).toBeLessThanOrEqual(0.0500001);
    expect(dimension(design, 'portOutL')).toBe(12.015);
  }
}, 60_000);

test('an impossible specification is called so, with the best found', async () => {
  const { best, met, history, summary } = await optimise(patch, { returnLossDb: 25 }, standIn);
  expect(met).toBe(false);
  expect(best.returnLossDb).toBe(Math.max(...history));
  expect(summary).toMatch(/^25 dB is impossible for this board; the best found is \d.*Fano's limit/);
}, 60_000);

test('it moves a design to a distant band', async () => {
  const band = { startHz: 1795e6, stopHz: 1805e6 };
  const { best, met } = await optimise(patch, { band }, standIn);
  expect(met).toBe(true);
  expect(best.design.band).toEqual(band);
}, 60_000);

test('cancelling stops it before the next run, and the best so far has been sent', async () => {
  const cancel = new AbortController();
  const updates: OptimiserProgress[] = [];
  const onUpdate = (update: OptimiserProgress) => (updates.push(update), update.best && cancel.abort());
  await expect(optimise(patch, {}, standIn, { signal: cancel.signal, onUpdate })).rejects.toMatchObject({
    code: 'cancelled',
  });
  expect(updates.at(-1)).toMatchObject({ history: [updates.at(-1)!.best!.returnLossDb] });
}, 60_000);

test.each([
  [model1, { returnLossDb: -15 }, /return loss is a positive number/],
  [model1, { band: { startHz: 1e9, stopHz: 3e9 } }, /1000–3000 MHz is impossible/],
  [model1, { fixed: ['nonsense'] }, /has no dimension "nonsense"/],
  [model1, { bounds: { d: [0.05, 0.1] } }, /d cannot be both at least 0.15 mm and at most 0.1 mm/],
  [withParameters(model3, { stubW: 0.1 }), {}, /A line of 0.1 mm is below/],
])('bad input is refused before any run (%#)', async (design, specification, message) => {
  const noRun = solverOf(() => Promise.reject(new Error('It ran the solver.')));
  await expect(optimise(design, specification as never, noRun)).rejects.toThrow(message);
});
