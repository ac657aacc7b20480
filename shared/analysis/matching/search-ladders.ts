import { at, type ComplexArray } from '#base/math/complex-array.ts';
import type { ChipPart } from './chip-parts.ts';
import { loadState, PLACES, powerNeeded, through, type Chain, type Place, type State } from './ladder.ts';

export interface Rung {
  readonly part: ChipPart;
  readonly place: Place;
}

export interface LadderSearch {
  readonly hz: Float64Array;
  readonly reflection: ComplexArray;
  readonly stock: readonly ChipPart[];
  readonly mostParts: number;
  /** The places that the board offers, from the port towards the load. Default: any. */
  readonly pads?: readonly Place[];
}

/** Every ladder is tried on this many points, and on the rest only if it beats the best so far on those. */
const SIEVE_POINTS = 13;

interface Candidate extends Rung {
  /** Its chain at each sieve point: eight numbers a point. */
  readonly sieve: Float64Array;
  chains?: readonly Chain[];
}

/** `to` = chain × `from` at each sieve point. A state is four numbers. */
function advance(chain: Float64Array, from: Float64Array, to: Float64Array): void {
  for (let s = 0, c = 0; s < from.length; s += 4) {
    for (let out = s; out < s + 4; out += 2, c += 4) {
      to[out] =
        chain[c] * from[s] - chain[c + 1] * from[s + 1] + chain[c + 2] * from[s + 2] - chain[c + 3] * from[s + 3];
      to[out + 1] =
        chain[c] * from[s + 1] + chain[c + 1] * from[s] + chain[c + 2] * from[s + 3] + chain[c + 3] * from[s + 2];
    }
  }
}

/** Whether the source needs less than `limit` at every sieve point, with this chain in front. */
function passesSieve(chain: Float64Array, state: Float64Array, limit: number): boolean {
  for (let s = 0, c = 0; s < state.length; s += 4, c += 8) {
    const vRe = chain[c] + chain[c + 4];
    const vIm = chain[c + 1] + chain[c + 5];
    const iRe = chain[c + 2] + chain[c + 6];
    const iIm = chain[c + 3] + chain[c + 7];
    const re = vRe * state[s] - vIm * state[s + 1] + iRe * state[s + 2] - iIm * state[s + 3];
    const im = vRe * state[s + 1] + vIm * state[s] + iRe * state[s + 3] + iIm * state[s + 2];
    if (!(re * re + im * im < 4 * limit)) return false;
  }
  return true;
}

/** A last part in series cannot lower the resistance, nor one in shunt the conductance: at best it cancels the rest. */
function couldPass(place: Place, state: Float64Array, limit: number): boolean {
  const kept = place === 'series' ? 2 : 0;
  for (let s = 0; s < state.length; s += 4) {
    const size = state[s + kept] ** 2 + state[s + kept + 1] ** 2;
    const power = Math.max(0, state[s] * state[s + 2] + state[s + 1] * state[s + 3]);
    if ((size + power) ** 2 >= 4 * limit * size) return false;
  }
  return true;
}

/**
 * The ladders that deliver the most power at the band's worst point, from the port towards the load: one for each
 * number of parts that does better than fewer, beginning with none. No combination is left out.
 */
export function searchLadders({ hz, reflection, stock, mostParts, pads }: LadderSearch): Rung[][] {
  const loads = Array.from(hz, (_, point) => loadState(at(reflection, point)));
  const count = Math.min(SIEVE_POINTS, hz.length);
  const spaced = Array.from({ length: count }, (_, n) => Math.round((n * (hz.length - 1)) / Math.max(1, count - 1)));
  // The band's edges reject the most ladders, so they go first.
  const sievePoints = [...spaced.slice(-1), ...spaced.slice(0, -1)];
  const flat = (values: (point: number) => Chain | State): Float64Array =>
    Float64Array.from(sievePoints.flatMap((point) => values(point).flatMap(({ re, im }) => [re, im])));
  const groups = PLACES.map((place) => ({
    place,
    candidates: stock.map((part): Candidate => ({ part, place, sieve: flat((n) => part.chain(place, hz[n])) })),
  }));
  // A maker's model holds its pads' capacitance, so it is no pure series element.
  const bounded = (place: Place): boolean => place === 'shunt' || stock.every(({ model }) => model === undefined);

  const states = Array.from({ length: mostParts + 1 }, () => flat((point) => loads[point]));
  const fromLoad: Candidate[] = [];
  const best: Rung[][] = [[]];
  let least = loads.reduce((most, load) => Math.max(most, powerNeeded(load)), 0);

  function judge(ladder: readonly Candidate[]): void {
    const chains = ladder.map((rung) => (rung.chains ??= Array.from(hz, (at) => rung.part.chain(rung.place, at))));
    let most = 0;
    for (let point = 0; point < hz.length && most < least; point++)
      most = Math.max(most, powerNeeded(chains.reduce((state, chain) => through(chain[point], state), loads[point])));
    if (!(most < least * (1 - 1e-12))) return;
    least = most;
    best[ladder.length] = ladder.map(({ part, place }) => ({ part, place })).reverse();
  }

  function extend(partsLeft: number, padsLeft: number): void {
    const [state, next] = [states[fromLoad.length], states[fromLoad.length + 1]];
    for (const { place, candidates } of groups) {
      const pad = pads ? pads.slice(0, padsLeft).lastIndexOf(place) : 0;
      if (pad < 0 || (partsLeft === 1 && bounded(place) && !couldPass(place, state, least))) continue;
      for (const candidate of candidates) {
        if (partsLeft === 1) {
          if (passesSieve(candidate.sieve, state, least)) judge([...fromLoad, candidate]);
          continue;
        }
        advance(candidate.sieve, state, next);
        fromLoad.push(candidate);
        extend(partsLeft - 1, pad);
        fromLoad.pop();
      }
    }
  }

  for (let parts = 1; parts <= mostParts; parts++) extend(parts, pads?.length ?? 0);
  return best.filter(Boolean);
}
