import { readFileSync } from 'node:fs';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** A fresh clone has no timings to go by. The slow files are those that start Chromium, the command or the solver. */
const SLOW = [/support\/app\.ts/, /support\/(cli|fullwave)\.ts|create-solver\.ts/];

function rank({ moduleId, project }: TestSpecification): number {
  if (project.config.isolate) return -1;
  const source = readFileSync(moduleId, 'utf8');
  const found = SLOW.findIndex((sign) => sign.test(source));
  return found < 0 ? SLOW.length : found;
}

/** So that no core is left idle while the other ends a long file. */
export class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}
