import { max } from 'd3-array';

export interface Echo {
  readonly seconds: number;
  /** The magnitude of its reflection. */
  readonly size: number;
}

const FAINTEST = 0.015;
const MOST_ECHOES = 16;
/** An echo this small takes little from those behind it. */
const SLIGHT = 0.1;
/** Or the side lobe of a total reflection would pass for a second one behind it. */
const LEAST_THROUGH = 0.1;

/** The strongest peaks of one period of an impulse response, earliest first. */
export function echoesOf(seconds: Float64Array, sizes: Float64Array): Echo[] {
  const peaks: Echo[] = [];
  sizes.forEach((size, n) => {
    if (size > FAINTEST && size > sizes.at(n - 1)! && size >= sizes[(n + 1) % sizes.length])
      peaks.push({ seconds: seconds[n], size });
  });
  return peaks
    .sort((a, b) => b.size - a.size)
    .slice(0, MOST_ECHOES)
    .sort((a, b) => a.seconds - b.seconds);
}

/**
 * The largest re-reflection that arrives later than `seconds`. A wave goes on bouncing between any two reflections,
 * and each round trip scales it by their product (the lattice diagram).
 */
export function ringingAfter(echoes: readonly Echo[], seconds: number): number {
  const late = echoes.flatMap((near, n) => {
    // The far one is seen through the near one, twice. Deeper in, an echo's size no longer tells what it lets through.
    const through = echoes.slice(0, n).every(({ size }) => size < SLIGHT)
      ? Math.max(LEAST_THROUGH, 1 - near.size ** 2)
      : 1;
    return echoes.slice(n + 1).map((far) => {
      const trips = Math.max(1, Math.ceil((seconds - far.seconds) / (far.seconds - near.seconds)));
      return far.size * Math.min(1, near.size * Math.min(1, far.size / through)) ** trips;
    });
  });
  return max(late) ?? 0;
}
