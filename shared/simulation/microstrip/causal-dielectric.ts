// Djordjevic, Biljic, Likar-Smiljanic and Sarkar, IEEE Trans. EMC 43(4), 2001, with corners at 1 kHz and 1 THz.
import type { Substrate } from '#board/layout/layout.ts';
import { complex, div, log, type Complex } from '#base/math/complex.ts';

const F = (hz: number): Complex => log(div(complex(1e12, hz), complex(1e3, hz)));

/** The substrate at `hz`, given its permittivity and loss tangent at `quotedHz`. */
export function substrateAt(substrate: Substrate, quotedHz: number, hz: number): Substrate {
  const { permittivity: er, lossTangent } = substrate;
  const [here, quoted] = [F(hz), F(quotedHz)];
  const slope = (er * lossTangent) / quoted.im;
  const permittivity = Math.max(1, er - slope * (here.re - quoted.re));
  return { ...substrate, permittivity, lossTangent: (slope * here.im) / permittivity };
}
