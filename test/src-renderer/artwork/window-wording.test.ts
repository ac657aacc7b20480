import { expect, test } from 'vitest';
import { withoutFlags } from '../../../src-renderer/artwork/window-wording.ts';

test('only the sentence that names a flag goes', () => {
  expect(withoutFlags('It is 1.6 mm. So is B.Cu. Give yours with --set height=.')).toBe('It is 1.6 mm. So is B.Cu.');
  expect(withoutFlags('A hole was left out. Check it.')).toBe('A hole was left out. Check it.');
});
