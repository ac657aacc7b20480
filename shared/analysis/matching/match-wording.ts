import { formatPartValue } from '#board/pcb/place-part.ts';
import { formatBand } from '#rf/frequency.ts';
import { formatDb } from '../wording/numbers.ts';
import type { Match, MatchingPart } from './match.ts';

/** "shunt 1.2 pF, series 2.7 nH" */
export const describeParts = (parts: readonly MatchingPart[]): string =>
  parts.map((part) => `${part.place} ${formatPartValue(part)}${part.model ? ` (${part.model})` : ''}`).join(', ') ||
  'no parts';

const deliveredPercent = (deliveredDb: number): string => `${(100 * 10 ** (deliveredDb / 10)).toFixed(1)} %`;

export function conclusionOf(match: Omit<Match, 'conclusion' | 'warnings'>): string {
  const { band, wantedDb, returnLossDb, worstCaseReturnLossDb, limitDb, parts, unmatched } = match;
  const wanted = `${wantedDb} dB over ${formatBand(band)}`;
  if (match.beyondAnyNetwork)
    return `${wanted} is beyond any lossless network: the Bode-Fano limit for this load is ${formatDb(limitDb)}. Narrow the band, or change the antenna.`;
  if (returnLossDb < wantedDb)
    return `${parts.length === 0 ? 'No part helps, and the board falls' : 'These parts fall'} short of ${wanted}. A larger network is not ruled out, but retuning the antenna or narrowing the band is the surer way.`;
  if (parts.length === 0) return `The board meets ${wanted} as it is, and no part would deliver more power.`;
  if (unmatched.returnLossDb >= wantedDb) return `The board already meets ${wanted}, so these parts are optional.`;
  return worstCaseReturnLossDb >= wantedDb
    ? `These parts meet ${wanted}, at any value within their tolerances${match.delayMarginPs === undefined ? '' : `, if the delay to the pads is right to ${match.delayMarginPs} ps`}.`
    : `These parts meet ${wanted} at their nominal values, but not at the worst of their tolerances.`;
}

/** The figures, each with its name, for a terminal, a panel or a report. */
export function matchRows(match: Match): [string, string][] {
  const { unmatched, toPads } = match;
  const rows: [string, string][] = [
    ['Parts, from the port', describeParts(match.parts)],
    ['Worst return loss', `${formatDb(match.returnLossDb)}, from ${formatDb(unmatched.returnLossDb)}`],
    ['At the worst tolerances', formatDb(match.worstCaseReturnLossDb)],
    [
      'Least power delivered',
      `${deliveredPercent(match.deliveredDb)}, from ${deliveredPercent(unmatched.deliveredDb)}`,
    ],
    ['Pads', toPads.delayPs === 0 ? "at the sweep's reference plane" : `${toPads.delayPs} ps beyond the sweep's plane`],
  ];
  for (const { parts, returnLossDb, deliveredDb } of match.simpler)
    rows.push([
      `With ${parts.length === 1 ? 'one part' : 'two parts'}`,
      `${describeParts(parts)}: ${formatDb(returnLossDb)}, ${deliveredPercent(deliveredDb)}`,
    ]);
  return rows;
}
