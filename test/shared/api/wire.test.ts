import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeBackendMessage, encodeMessage } from '#api/wire.ts';

test('rings, and lists that only start like one, cross unchanged', () => {
  const pair = fc.tuple(fc.double(), fc.double());
  const item = fc.oneof({ arbitrary: pair, weight: 6 }, fc.array(fc.double()), fc.tuple(fc.double(), fc.string()));
  fc.assert(
    fc.property(fc.array(item), (value) => {
      const message = { kind: 'result', id: 1, value } as const;
      expect(decodeBackendMessage(encodeMessage(message))).toEqual(message);
    }),
    { seed: 1 },
  );
});
