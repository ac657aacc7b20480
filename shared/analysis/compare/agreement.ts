import { magnitudes } from '#base/math/complex-array.ts';
import { s11, type Network } from '#rf/network.ts';
import { resample } from '#rf/resample.ts';

/** The mean frequency weighted by (1 - |S11|^2)^2. Unlike a dip, it also suits a curve with several. */
export function weightedCentreHz(network: Network): number {
  let moment = 0;
  let total = 0;
  magnitudes(s11(network)).forEach((magnitude, index) => {
    const weight = Math.max(0, 1 - magnitude * magnitude) ** 2;
    moment += weight * network.hz[index];
    total += weight;
  });
  return moment / total;
}

/** The rms difference of linear |S11| at the points of `network`, whose span `other` must cover. */
export function rmsDifference(network: Network, other: Network): number {
  const theirs = magnitudes(s11(resample(other, network.hz)));
  const squares = magnitudes(s11(network)).reduce((sum, magnitude, index) => sum + (magnitude - theirs[index]) ** 2, 0);
  return Math.sqrt(squares / theirs.length);
}
