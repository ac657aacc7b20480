import { complexArray } from '#base/math/complex-array.ts';
import { complex } from '#base/math/complex.ts';
import type { Network } from '#rf/network.ts';
import { refusal, type Reading } from '../reading.ts';
import type { TouchstoneParts } from './scan-touchstone.ts';

/** HFSS gives the true reference in a comment after each point: a pair for each port, or a matrix with them on its diagonal. */
export function readPortImpedances(
  { impedances }: TouchstoneParts,
  ports: number,
  points: number,
  reading: Reading,
): Pick<Network, 'z0' | 'portImpedance'> | undefined {
  if (impedances.length === 0) return undefined;
  const remedy = 'Export it again, renormalised to 50 ohm.';
  const odd = impedances.find(({ values }) => values.length !== 2 * ports && values.length !== 2 * ports ** 2);
  if (odd || impedances.length !== points) {
    throw refusal(
      reading,
      'reference',
      `the "Port Impedance" comments do not cover every port at every point. ${remedy}`,
      (odd ?? impedances[impedances.length - 1]).line,
    );
  }
  const portImpedance = Array.from({ length: ports }, (_, port) =>
    complexArray(points, (point) => {
      const { values, line } = impedances[point];
      const index = 2 * port * (values.length === 2 * ports ? 1 : ports + 1);
      const size = Math.hypot(values[index], values[index + 1]);
      if (size > 0 && Number.isFinite(size)) return complex(values[index], values[index + 1]);
      throw refusal(reading, 'reference', `port ${port + 1} has no usable impedance here. ${remedy}`, line);
    }),
  );
  const z0 = portImpedance.map(({ re }) => re[0]);
  const isPlain = portImpedance.every(({ re, im }) =>
    re.every((ohms, point) => ohms === re[0] && ohms > 0 && im[point] === 0),
  );
  return isPlain ? { z0 } : { z0, portImpedance };
}
