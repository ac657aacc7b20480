import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { repoPath } from '#test/support/paths.ts';

test('whatever a component lets scroll can be reached by the keyboard', () => {
  const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const unreachable = readdirSync(repoPath('src-renderer'), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(svelte|css)$/.test(name))
    .filter((name) => {
      const text = readFileSync(repoPath('src-renderer', name), 'utf8');
      return count(text, /overflow(-[xy])?: (auto|scroll)/g) > count(text, /\{@attach scrolls\}|tabindex="0"/g);
    });
  expect(unreachable).toEqual([]);
});
