// Another solver's boards against our shipped full-wave runs. The confirming runs are in test/validation.
import { expect, test } from 'vitest';
import { ISM_MASK } from '#analysis/compare/limit-mask.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { diagnose } from '#analysis/diagnosis/diagnose.ts';
import { knownResult } from '#main/solver/create-solver.ts';
import { readTrace, throughCable } from '#test/support/bench-sweep.ts';
import { IDEAL_DESIGNS } from '#test/support/ideal-designs.ts';
import { referencePath, scratchFolder } from '#test/support/paths.ts';

const emptyCache = scratchFolder();
const run = (file: string, design: keyof typeof PRINTED_DESIGNS) =>
  diagnose(
    {
      measured: throughCable(readTrace(referencePath(file))),
      // Only the boards that have a reference are shipped with ideal copper.
      board: (['model-2', 'model-3'].includes(design) ? PRINTED_DESIGNS : IDEAL_DESIGNS)[design],
      mask: ISM_MASK,
      confirm: false,
    },
    async (request) => (await knownResult(emptyCache, request)) ?? expect.unreachable('This run is not shipped.'),
  );

test.each([
  ['model-1-permittivity-3.07.s1p', 3.07, 0, ['permittivity']],
  ['model-1-over-etch-0.04.s1p', 3, 0.04, ['overEtch']],
  ['model-1.s1p', 3, 0, []],
])(
  '%s gives its permittivity within 0.03 and its over-etch within 0.02 mm',
  async (file, permittivity, overEtch, causes) => {
    const diagnosis = await run(file, 'model-1');
    expect(diagnosis).toMatchObject({ explained: true, causes });
    expect(Math.abs(diagnosis.parameters.permittivity.value - permittivity)).toBeLessThan(0.03);
    expect(Math.abs(diagnosis.parameters.overEtch.value - overEtch)).toBeLessThan(0.02);
  },
);

test.each([
  ['filter.s2p', 'filter', true],
  ['patch.s1p', 'patch', true],
  ['model-1.s1p', 'model-2', false],
  ['model-1.s1p', 'model-3', false],
  ['patch-large-ground.s1p', 'patch', false],
] as const)('%s as %s is explained: %s', async (file, design, explained) => {
  expect((await run(file, design)).explained).toBe(explained);
});
