import { expect, test } from 'vitest';
import { featureSelectiveValidation } from '#analysis/compare/fsv.ts';

const dip = (depth: number, centre: number) =>
  Float64Array.from({ length: 201 }, (_, i) => -depth / (1 + ((i - centre) / 8) ** 2));

test('two Lorentzian dips give the independently worked figures', () => {
  const { adm, fdm, gdm, breakBin } = featureSelectiveValidation(dip(20, 100), dip(18, 102));
  expect(breakBin).toBe(11);
  expect([adm, fdm, gdm].map(({ mean }) => mean.toFixed(4))).toEqual(['0.2944', '0.2031', '0.3856']);
  expect(gdm).toMatchObject({ counts: [13, 105, 30, 20, 26, 7], grade: 5, spread: 4, category: 'good' });
});

test('a plain shift of 8 samples scores 1.1537', () => {
  expect(featureSelectiveValidation(dip(20, 100), dip(20, 108)).gdm.mean).toBeCloseTo(1.1537, 4);
});

test('equal curves are excellent, flat ones too', () => {
  for (const curve of [dip(20, 100), new Float64Array(40)])
    expect(featureSelectiveValidation(curve, curve).gdm).toMatchObject({ mean: 0, grade: 1, spread: 1 });
});
