import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

// No test may touch the real user's archive, settings or cache.
const home = mkdtempSync(join(tmpdir(), 'filtenna-test-'));
process.env.FILTENNA_HOME = home;
afterAll(() => rmSync(home, { recursive: true, force: true, maxRetries: 10 }));
