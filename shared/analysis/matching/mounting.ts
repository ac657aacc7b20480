// The search puts every part at one point, on a perfect ground. These say when a real board's pads would spoil its answer.
import { add, complex, div, ONE } from '#base/math/complex.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { formatDb } from '../wording/numbers.ts';
import type { ChipPart } from './chip-parts.ts';
import { chainOf } from './ladder.ts';
import type { Match } from './match.ts';
import type { Rung } from './search-ladders.ts';

/** A pad and a via, or a short track, from a shunt part to the ground. */
const GROUND_PATH_NH = 0.4;
/** One way along the millimetre from one 0402 part to the next. */
const PITCH_PS = 6;

export const withGroundPaths = (ladder: readonly Rung[]): Rung[] =>
  ladder.map(({ part, place }) => {
    if (place === 'series') return { part, place };
    const chain: ChipPart['chain'] = (_, hz) => {
      const path = complex(0, (2 * Math.PI * hz * GROUND_PATH_NH * 1e-9) / SYSTEM_OHMS);
      return chainOf(place, add(div(ONE, part.chain(place, hz)[2]), path));
    };
    return { part: { ...part, chain }, place };
  });

/** `mountedDb` is the worst return loss of the ladder `withGroundPaths`. */
export function mountingWarnings(
  { ideal, parts, returnLossDb, wantedDb, delayMarginPs = Infinity }: Omit<Match, 'conclusion' | 'warnings'>,
  mountedDb: number,
): string[] {
  if (ideal || returnLossDb < wantedDb) return [];
  const fromMiddlePs = (PITCH_PS * (parts.length - 1)) / 2;
  const cause =
    mountedDb < wantedDb
      ? `${GROUND_PATH_NH} nH from each shunt part to the ground would leave ${formatDb(mountedDb)}`
      : delayMarginPs < fromMiddlePs &&
        `it allows ${delayMarginPs} ps, and the outer parts lie about ${fromMiddlePs} ps from the middle`;
  return cause
    ? [
        `Pads and vias are not modelled, and this match feels them: ${cause}. Keep them tight, and expect to trim the parts.`,
      ]
    : [];
}
