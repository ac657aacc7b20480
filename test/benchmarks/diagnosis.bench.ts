// From a sweep to the first answer for a built-in design, through the backend as the page asks for it. Target: 2000 ms.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compare } from '#analysis/compare/comparison.ts';
import { ISM_MASK } from '#analysis/compare/limit-mask.ts';
import { createBackend } from '#main/backend/backend.ts';
import { foldersUnder } from '#main/storage/folders.ts';
import { readTrace, throughCable } from '../support/bench-sweep.ts';
import { IDEAL_DESIGNS } from '../support/ideal-designs.ts';
import { referencePath } from '../support/paths.ts';

const home = mkdtempSync(join(tmpdir(), 'filtenna-bench-'));
const backend = createBackend(foldersUnder(home));
const measured = throughCable(readTrace(referencePath('model-1-permittivity-3.07.s1p')));
const request = { measured, board: IDEAL_DESIGNS['model-1'], mask: ISM_MASK };

async function time(what: string, work: () => unknown, repeats = 1) {
  const start = performance.now();
  for (let repeat = 0; repeat < repeats; repeat++) await work();
  console.log(`  ${what.padEnd(58)}${((performance.now() - start) / repeats).toFixed(0).padStart(6)} ms`);
}

try {
  const simulated = readTrace(referencePath('model-1.s1p'));
  await time('compare, 501 points', () => compare(measured, simulated), 20);
  await time('first diagnosis of model 1, empty cache (target 2000)', () =>
    backend.call('comparison.diagnose', { ...request, confirm: false }),
  );
  await time('yield of 1000 boards', () => backend.call('comparison.yield', request));
  await time('confirmed diagnosis', () => backend.call('comparison.diagnose', request));
} finally {
  await backend.close();
  rmSync(home, { recursive: true, force: true });
}
