// Kirschning and Jansen, IEEE Trans. MTT 32(1), 1984, pp. 83-90, corrected in MTT 33, 1985. Two equal strips of no
// thickness: permittivities to 1.4 % up to 25 GHz mm, impedances to 2.5 % up to 20 GHz mm.
import type { Substrate } from '#board/layout/layout.ts';
import type { ModePair } from './coupled-static.ts';
import { dispersionTerms, dispersiveLine, impedanceGrowth } from './dispersion.ts';
import { staticLine } from './static-line.ts';

const { abs, atan, exp } = Math;

export function dispersiveCoupledLines(
  substrate: Substrate,
  widthMm: number,
  gapMm: number,
  hz: number,
  { even, odd }: ModePair,
): ModePair {
  const [er, u, g] = [substrate.permittivity, widthMm / substrate.height, gapMm / substrate.height];
  const terms = dispersionTerms(substrate, widthMm, hz);
  const { fn, P1P2, P3P4, R8, R9, R17 } = terms;
  const singleAtRest = staticLine({ ...substrate, copperThickness: 0 }, widthMm);
  const { z0: Zf, effectivePermittivity: ef } = dispersiveLine(er, singleAtRest, terms);

  const P5 = 0.334 * exp(-3.3 * (er / 15) ** 3) + 0.746;
  const P6 = P5 * exp(-((fn / 18) ** 0.368));
  const P7 = 1 + 4.069 * P6 * g ** 0.479 * exp(-1.347 * g ** 0.595 - 0.17 * g ** 2.5);
  const P8 = 0.7168 * (1 + 1.076 / (1 + 0.0576 * (er - 1)));
  const P9 = P8 - 0.7913 * (1 - exp(-((fn / 20) ** 1.424))) * atan(2.481 * (er / 8) ** 0.946);
  const P10 = 0.242 * (er - 1) ** 0.55;
  const P11 = 0.6366 * (exp(-0.3401 * fn) - 1) * atan(1.263 * (u / 3) ** 1.629);
  const P12 = P9 + (1 - P9) / (1 + 1.183 * u ** 1.376);
  const P13 = (1.695 * P10) / (0.414 + 1.605 * P10);
  const P14 = 0.8928 + 0.1072 * (1 - exp(-0.42 * (fn / 20) ** 3.215));
  const P15 = abs(1 - (0.8928 * (1 + P11) * P12 * exp(-P13 * g ** 1.092)) / P14);
  const ee = er - (er - even.effectivePermittivity) / (1 + P1P2 * ((P3P4 + 0.1844 * P7) * fn) ** 1.5763);
  const eo = er - (er - odd.effectivePermittivity) / (1 + P1P2 * ((P3P4 + 0.1844) * fn * P15) ** 1.5763);

  const Q11 = 0.893 * (1 - 0.3 / (1 + 0.7 * (er - 1)));
  const Q12 = ((2.121 * (fn / 20) ** 4.91) / (1 + Q11 * (fn / 20) ** 4.91)) * exp(-2.87 * g) * g ** 0.902;
  const Q13 = 1 + 0.038 * (er / 8) ** 5.1;
  const Q14 = 1 + (1.203 * (er / 15) ** 4) / (1 + (er / 15) ** 4);
  const Q15 =
    (1.887 * exp(-1.5 * g ** 0.84) * g ** Q14) /
    (1 + (0.41 * (fn / 15) ** 3 * u ** (2 / Q13)) / (0.125 + u ** (1.626 / Q13)));
  const Q16 = Q15 * (1 + 9 / (1 + 0.403 * (er - 1) ** 2));
  const Q17 = 0.394 * (1 - exp(-1.47 * (u / 7) ** 0.672)) * (1 - exp(-4.25 * (fn / 20) ** 1.87));
  const Q18 = (0.61 * (1 - exp(-2.13 * (u / 8) ** 1.593))) / (1 + 6.544 * g ** 4.17);
  const Q19 = (0.21 * g ** 4) / ((1 + 0.18 * g ** 4.9) * (1 + 0.1 * u ** 2) * (1 + (fn / 24) ** 3));
  const Q20 = Q19 * (0.09 + 1 / (1 + 0.1 * (er - 1) ** 2.7));
  const Q21 = abs(1 - (42.54 * g ** 0.133 * exp(-0.812 * g) * u ** 2.5) / (1 + 0.033 * u ** 2.5));
  const Ce = R8 - Q12 + Q16 - Q17 + Q18 + Q20;
  const de = R9(0.016 + (0.0514 * er * Q21) ** 4.524);
  const Ze = even.z0 * impedanceGrowth(singleAtRest.effectivePermittivity, ef, Ce, de, R17);

  const Q29 = 15.16 / (1 + 0.196 * (er - 1) ** 2);
  const Q28 = (0.149 * (er - 1) ** 3) / (94.5 + 0.038 * (er - 1) ** 3);
  const Q27 = 0.4 * g ** 0.84 * (1 + (2.5 * (er - 1) ** 1.5) / (5 + (er - 1) ** 1.5));
  const Q26 = 30 - (22.2 * ((er - 1) / 13) ** 12) / (1 + 3 * ((er - 1) / 13) ** 12) - Q29;
  const Q25 = ((0.3 * fn ** 2) / (10 + fn ** 2)) * (1 + (2.333 * (er - 1) ** 2) / (5 + (er - 1) ** 2));
  const Q24 = ((2.506 * Q28 * u ** 0.894) / (3.575 + u ** 0.894)) * (((1 + 1.3 * u) * fn) / 99.25) ** 4.29;
  const Q23 = 1 + (0.005 * fn * Q27) / ((1 + 0.812 * (fn / 15) ** 1.9) * (1 + 0.025 * u ** 2));
  const Q22 = (0.925 * (fn / Q26) ** 1.536) / (1 + 0.3 * (fn / 30) ** 1.536);
  const Zo = Zf + (odd.z0 * (eo / odd.effectivePermittivity) ** Q22 - Zf * Q23) / (1 + Q24 + (0.46 * g) ** 2.2 * Q25);

  return { even: { z0: Ze, effectivePermittivity: ee }, odd: { z0: Zo, effectivePermittivity: eo } };
}
