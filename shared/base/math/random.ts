import { randomLcg, randomNormal } from 'd3-random';

export interface Random {
  /** In [0, 1). */
  readonly uniform: () => number;
  /** Mean 0, standard deviation 1. */
  readonly normal: () => number;
}

export function seededRandom(seed: number): Random {
  // Neighbouring seeds would start a linear generator at neighbouring values, so scatter them first.
  const uniform = randomLcg((Math.imul(seed + 1, 0x9e3779b1) >>> 0) / 2 ** 32);
  return { uniform, normal: randomNormal.source(uniform)(0, 1) };
}
