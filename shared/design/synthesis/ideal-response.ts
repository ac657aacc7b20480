import { complexArray } from '#base/math/complex-array.ts';
import { add, complex, div, mul, ONE, scale, sub, type Complex } from '#base/math/complex.ts';
import { createNetwork, type Network } from '#rf/network.ts';
import type { Couplings } from './band-pass.ts';

/** The reflection and transmission of a lossless chain. Its coupling matrix is tridiagonal: a continued fraction solves it. */
function driven({ qe, k, qeOut }: Couplings, detuning: number): { reflection: Complex; transmission: Complex } {
  let admittance = complex(1 / qeOut, detuning);
  let lastOverFirst = ONE;
  for (const coupling of k.toReversed()) {
    lastOverFirst = mul(lastOverFirst, div(complex(0, coupling), admittance));
    admittance = add(complex(0, detuning), div(complex(coupling ** 2), admittance));
  }
  const first = div(ONE, add(admittance, complex(1 / qe)));
  return {
    reflection: sub(ONE, scale(first, 2 / qe)),
    transmission: scale(mul(first, lastOverFirst), -2 / Math.sqrt(qe * qeOut)),
  };
}

/** The response of lossless resonators, all tuned to the centre, with these couplings. */
export function idealResponse(couplings: Couplings, centreHz: number, hz: Float64Array, label: string): Network {
  const reversed = { qe: couplings.qeOut, k: couplings.k.toReversed(), qeOut: couplings.qe };
  const [forward, backward] = [couplings, reversed].map((chain) =>
    Array.from(hz, (point) => driven(chain, point / centreHz - centreHz / point)),
  );
  const transmission = complexArray(hz.length, (index) => forward[index].transmission);
  const [s11, s22] = [forward, backward].map((points) => complexArray(hz.length, (index) => points[index].reflection));
  return createNetwork(hz, [s11, transmission, transmission, s22], { kind: 'circuit', label });
}
