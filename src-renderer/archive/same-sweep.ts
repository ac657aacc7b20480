import type { Network } from '#rf/network.ts';

/** Whether two traces hold the same readings, whatever each is called. */
export function sameSweep(a: Network, b: Network): boolean {
  const same = (ours?: Float64Array, theirs?: Float64Array): boolean =>
    ours?.length === theirs?.length && (ours ?? []).every((value, index) => value === theirs![index]);
  return (
    a.ports === b.ports &&
    same(a.hz, b.hz) &&
    a.s.every((ours, index) => same(ours?.re, b.s[index]?.re) && same(ours?.im, b.s[index]?.im))
  );
}
