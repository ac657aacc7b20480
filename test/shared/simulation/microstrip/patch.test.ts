import { test } from 'vitest';
import { patchCavity } from '#simulation/microstrip/patch-cavity-model.ts';
import { insetOhms, patchResonance, patchSizeFor, patchSlots } from '#simulation/microstrip/patch-line-model.ts';
import { C0 } from '#rf/constants.ts';
import { expectPrinted, HZ, RO3003 } from './check-case.ts';

const size = { widthMm: 43.26, lengthMm: 34.7 };

test("Balanis's worked example", () => {
  const { selfSiemens, mutualSiemens, edgeOhms } = patchSlots({ widthMm: 11.86, lengthMm: 9.06 }, C0 / 0.03);
  expectPrinted(
    [selfSiemens * 1e3, mutualSiemens * 1e3, edgeOhms, insetOhms(edgeOhms, 9.06, 3.126)],
    '1.5728 0.61683 228.35 49.98',
  );
});

test('the line model of a patch on RO3003', () => {
  const { effectivePermittivity, extensionMm, hz } = patchResonance(RO3003, size);
  const { selfSiemens, mutualSiemens, edgeOhms, directivity } = patchSlots(size, HZ);
  expectPrinted([effectivePermittivity, extensionMm, hz / 1e9], '2.8387 0.7477 2.4580');
  expectPrinted([selfSiemens * 1e3, mutualSiemens * 1e3, edgeOhms, directivity], '1.2822 0.58207 268.2 4.4695');
});

test('the cavity model of the same patch', () => {
  const { spaceWaveQ, surfaceWaveQ, copperQ, q, efficiency, bandwidth, edgeOhms, directivity } = patchCavity(
    RO3003,
    size,
    HZ,
  );
  expectPrinted([spaceWaveQ, surfaceWaveQ, copperQ, q], '60.09 784.2 1139.8 49.77');
  expectPrinted([efficiency, bandwidth, edgeOhms, directivity], '0.8282 0.01421 240.6 4.936');
});

test("the patch for 2.45 GHz is the thesis's, which takes light to travel at 3e8 m/s", () => {
  const { widthMm, lengthMm } = patchSizeFor(RO3003, (HZ * C0) / 3e8);
  expectPrinted([widthMm, lengthMm], '43.29 34.84');
});
