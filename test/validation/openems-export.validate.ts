import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { rmsDifference, weightedCentreHz } from '#analysis/compare/agreement.ts';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import type { Layout } from '#board/layout/layout.ts';
import { magnitudes } from '#base/math/complex-array.ts';
import { lacks } from '../support/needs.ts';
import { runOpenEms } from '../support/openems.ts';
import { referencePath } from '../support/paths.ts';

async function simulate(layout: Layout, timeNs?: number) {
  const { bytes, fileName } = await runOpenEms(layout, { boundary: 'mur', threads: 1, timeNs });
  return readSweepFile(bytes, fileName).traces[0];
}

describe.skipIf(lacks('openems'))('the exported script', () => {
  test('a 50 ohm line along x, in real copper, is matched, reciprocal and slightly lossy', async () => {
    const { s } = await simulate({
      name: 'line',
      substrate: { permittivity: 3, height: 1.52, lossTangent: 0.0013, copperThickness: 0.035 },
      board: [5, -10, 35, 10],
      // Two rectangles that only abut must still conduct.
      copper: [
        [5, -1.91, 17.3, 1.91],
        [17.3, -1.91, 35, 1.91],
      ],
      ports: [5, 35].map((x) => ({ x, y: 0, width: 3.82 })),
    });
    const [s11, s12, s21, s22] = s.map((parameter) => magnitudes(parameter!));
    expect(Math.max(...s11, ...s22)).toBeLessThan(0.1);
    expect(Math.min(...s21)).toBeGreaterThan(0.97);
    expect(Math.max(...s21)).toBeLessThan(1);
    expect(s12[250]).toBeCloseTo(s21[250], 3);
  });

  test.each([
    ['real-patch', 7],
    ['model-1', 16],
  ])('its coarse mesh gives the fine reference curve of %s', async (name, timeNs) => {
    const network = await simulate(JSON.parse(readFileSync(referencePath(`${name}.layout.json`), 'utf8')), timeNs);
    const [reference] = readSweepFile(readFileSync(referencePath(`${name}.s1p`)), `${name}.s1p`).traces;
    expect(Math.abs(weightedCentreHz(network) / weightedCentreHz(reference) - 1)).toBeLessThan(0.003);
    expect(rmsDifference(network, reference)).toBeLessThan(0.04);
  });
});
