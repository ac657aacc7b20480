// Neither of these openEMS curves had any part in setting the diagnosis's error model.
import { expect, test } from 'vitest';
import { filtenna } from '../support/cli.ts';
import { referencePath } from '../support/paths.ts';

test.each([
  ['coupled-filter', 's2p', 9.8, 10.2],
  ['offset-patch', 's1p', 2.33, 2.2],
])('%s, drawn for another permittivity, is diagnosed with its true one', async (name, extension, drawnFor, truth) => {
  const [sweep, layout] = [extension, 'layout.json'].map((ending) => referencePath(`${name}.${ending}`));
  const { stdout } = await filtenna('diagnose', sweep, layout, '--set', `permittivity=${drawnFor}`, '--json');
  const { value, sigma } = JSON.parse(stdout).parameters.permittivity;
  console.log(`${name}: ${value} ± ${sigma}, truly ${truth}`);
  expect(Math.abs(value - truth)).toBeLessThan(2 * sigma);
});
