import type { Network } from '#rf/network.ts';

/**
 * A live trace: the new points so far, then the rest of the sweep before, as on an analyser's own screen.
 * Undefined when the two were not taken alike.
 */
export function overwriteSweep(before: Network, soFar: Network): Network | undefined {
  const isAlike =
    before.ports === soFar.ports &&
    before.origin.calibration === soFar.origin.calibration &&
    soFar.hz.every((hz, index) => hz === before.hz[index]);
  if (!isAlike) return undefined;
  const overwrite = (old: Float64Array, fresh: Float64Array): Float64Array =>
    old.map((value, index) => fresh[index] ?? value);
  const s = before.s.map((old, parameter) => {
    const fresh = soFar.s[parameter];
    return old && fresh && { re: overwrite(old.re, fresh.re), im: overwrite(old.im, fresh.im) };
  });
  return { ...before, s };
}
