import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const repoPath = (...parts: string[]) => join(import.meta.dirname, '..', '..', ...parts);

/** Other people's files (`corpus`, `measured`, `boards`, `artwork`), which lie beside the repository and never in it. */
export const outsidePath = (...parts: string[]) => repoPath('..', 'shared', ...parts);

export const referencePath = (name: string) => repoPath('test', 'reference', 'openems', name);

/** A new empty folder, removed when the test file ends. */
export const scratchFolder = () => mkdtempSync(join(process.env.FILTENNA_HOME ?? tmpdir(), 'scratch-'));
