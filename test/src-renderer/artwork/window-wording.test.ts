import { expect, test } from 'vitest';
import { withoutFlags } from '#analysis/wording/without-flags.ts';
import { withYDown } from '#renderer/artwork/window-wording.ts';

test('only the sentence that names a flag goes', () => {
  expect(withoutFlags('It is 1.6 mm. So is B.Cu. Give yours with --set height=.')).toBe('It is 1.6 mm. So is B.Cu.');
  expect(withoutFlags('A hole was left out. Check it.')).toBe('A hole was left out. Check it.');
});

test("a position is given with KiCad's y", () => {
  expect(withYDown('Port 1 at (-6.5, -126.11) is shorted by (2, 0).')).toBe(
    'Port 1 at (-6.5, 126.11) is shorted by (2, 0).',
  );
});
