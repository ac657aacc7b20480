import { max } from 'd3-array';
import { expect, test } from 'vitest';
import { randomCableSteps } from '#test/support/cables.ts';

test('the step response of 3,000 random cables is within 0.03, and nearly always 0.02, or is withheld', () => {
  const all = randomCableSteps(3000, 7);
  const given = all.filter(({ doubt }) => !doubt);
  const wrong = given.filter(({ error }) => error >= 0.02);
  const needless = all.filter(({ doubt, error }) => doubt && error < 0.02);
  const worst = max(given, ({ error }) => error);
  console.log({ given: given.length, needless: needless.length, worst }, wrong);
  // The aim is 0.02 for every one, and a few miss it.
  expect(wrong.length / given.length).toBeLessThan(0.005);
  expect(worst).toBeLessThan(0.03);
  expect(given.length).toBeGreaterThan(2000);
});
