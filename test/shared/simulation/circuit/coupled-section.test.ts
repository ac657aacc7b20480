import { expect, test } from 'vitest';
import { CoupledSection } from '#simulation/circuit/coupled-section.ts';
import { stripMatrices } from '#simulation/circuit/strip-matrices.ts';
import { coupledLines } from '#simulation/microstrip/coupled-lines.ts';
import { propagationPerMm } from '#simulation/microstrip/line.ts';

test('two strips have the textbook admittances of their even and odd modes', () => {
  const substrate = { permittivity: 3, height: 1.52, lossTangent: 0 };
  const [hz, length] = [2.45e9, 12];
  const strips = [0, 2.72].map((y) => ({ y, width: 2.22, from: 0, to: length, joint: 0 }));
  const section = new CoupledSection(2);
  section.solve(stripMatrices(substrate, strips, hz), [0, 1], length, 1.1);
  const { even, odd } = coupledLines(substrate, 2.22, 0.5, hz);
  for (const [mode, sign] of [
    [even, 1],
    [odd, -1],
  ] as const) {
    const [admittance, angle] = [50 / mode.z0, propagationPerMm(mode, hz).im * length];
    expect(section.near.im[0] + sign * section.near.im[1]).toBeCloseTo(-admittance / Math.tan(angle), 6);
    expect(section.far.im[0] + sign * section.far.im[1]).toBeCloseTo(admittance / Math.sin(angle), 6);
  }
});
