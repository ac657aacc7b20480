import { at } from '#base/math/complex-array.ts';
import { solveComplex } from '#base/math/complex-solve.ts';
import { add, complex, div, mul, scale, sqrt, sub, ZERO, type Complex } from '#base/math/complex.ts';
import { SYSTEM_OHMS } from './constants.ts';
import { mapMatrices } from './map-matrices.ts';
import { withOrigin, type Network } from './network.ts';

export const hasReference = (network: Network, ohms = SYSTEM_OHMS): boolean =>
  !network.portImpedance && network.z0.every((z0) => z0 === ohms);

/**
 * The same device seen from `ohms` at every port. A complex reference is taken to define travelling waves, as HFSS does
 * (Marks and Williams, J. Res. NIST 97, 1992). A trace without phase cannot be moved: it comes back with a warning.
 */
export function renormalise(network: Network, ohms = SYSTEM_OHMS): Network {
  if (hasReference(network, ohms)) return network;
  if (!network.hasPhase) {
    return withWarning(network, `It has no phase, so it stays referred to ${network.z0[0]} ohm, not ${ohms} ohm.`);
  }
  const { portImpedance, ...rest } = network;
  const moved = mapMatrices(network.s, network.hz.length, (s, point) =>
    moveReference(
      s,
      network.z0.map((z0, port) => (portImpedance ? at(portImpedance[port], point) : complex(z0))),
      ohms,
    ),
  );
  const result = { ...rest, s: network.s.map((values, index) => values && moved[index]), z0: rest.z0.map(() => ohms) };
  return network.s.includes(null)
    ? withWarning(result, `Moving it to ${ohms} ohm took the parameters that were not measured as zero.`)
    : result;
}

/** The new waves are a' = P a + Q b and b' = Q a + P b, so S' = (Q + P S)(P + Q S)⁻¹, solved here in transposed form. */
function moveReference(s: Complex[][], references: Complex[], ohms: number): Complex[][] {
  const roots = references.map((z0) => sqrt(scale(z0, 4 * ohms)));
  const p = references.map((z0, port) => div(add(z0, complex(ohms)), roots[port]));
  const q = references.map((z0, port) => div(sub(z0, complex(ohms)), roots[port]));
  const transposed = (diagonal: Complex[], factor: Complex[]): Complex[][] =>
    s.map((_, column) =>
      s.map((values, row) => add(row === column ? diagonal[row] : ZERO, mul(factor[row], values[column]))),
    );
  const solved = solveComplex(transposed(p, q), transposed(q, p));
  return solved.map((_, row) => solved.map((values) => values[row]));
}

const withWarning = (network: Network, warning: string): Network =>
  withOrigin(network, { warnings: [...new Set([...(network.origin.warnings ?? []), warning])] });
