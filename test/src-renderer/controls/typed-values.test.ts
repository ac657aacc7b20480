import { expect, test } from 'vitest';
import { parseTypedFrequency, parseTypedNumber } from '#renderer/controls/typed-values.ts';

test.each(['2.45', '2,45', '2450', '2.45G', '2.45 ghz', '2450M', ' 2450 MHz ', '2.45e9', '2450000000'])(
  '"%s" is 2.45 GHz',
  (typed) => expect(parseTypedFrequency(typed)).toBe(2.45e9),
);

test.each(['', 'abc', '-2G', '2,450 MHz', '2.4.5'])('"%s" is refused with an example', (typed) =>
  expect(() => parseTypedFrequency(typed)).toThrow(/2450MHz/),
);

test('a comma is a decimal mark in a length and groups thousands in a count', () => {
  expect(parseTypedNumber('1,520', { min: 0, max: 9, integer: false })).toBe(1.52);
  expect(parseTypedNumber('10,001', { min: 2, max: Infinity, integer: true })).toBe(10_001);
});

test.each(['', '1.5', '1', 'x'])('the count "%s" is refused with its range', (typed) =>
  expect(() => parseTypedNumber(typed, { min: 2, max: 9, integer: true })).toThrow('a whole number from 2 to 9'),
);
