import { SYSTEM_OHMS } from '#rf/constants.ts';
import type { Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { checkFinite } from '../check-finite.ts';
import { toPair, type PairFormat } from '../pair-formats.ts';
import { writeHeader } from '../sweep-header.ts';

export interface TouchstoneOptions {
  /** RI by default, which reads back exactly. */
  readonly format?: PairFormat;
  /** 1 by default, which every program reads. */
  readonly version?: 1 | 2;
  /** Extra lines for the header. Any text is safe. */
  readonly comments?: readonly string[];
}

const PAIRS_PER_LINE = 4;

export const touchstoneExtension = ({ ports }: Network): string => `.s${ports}p`;

/** Touchstone has no complex references, and version 1 has one reference for all ports. */
export const mustRenormalise = ({ z0, portImpedance }: Network, version: 1 | 2 = 1): boolean =>
  portImpedance !== undefined || (version === 1 && z0.some((ohms) => ohms !== z0[0]));

export function writeTouchstone(
  source: Network,
  { format = 'ri', version = 1, comments = [] }: TouchstoneOptions = {},
): string {
  const moved = mustRenormalise(source, version);
  const network = moved ? renormalise(source) : source;
  checkFinite(network);
  const { hz, ports, s, z0 } = network;
  const notes = moved && network.hasPhase ? [...comments, `Renormalised to ${SYSTEM_OHMS} ohm.`] : comments;

  const lines = writeHeader(network, notes).map((comment) => `! ${comment}`);
  if (version === 2) lines.push('[Version] 2.0');
  lines.push(`# Hz S ${format.toUpperCase()} R ${z0[0]}`);
  if (version === 2) {
    lines.push(`[Number of Ports] ${ports}`);
    if (ports === 2) lines.push('[Two-Port Data Order] 21_12');
    lines.push(`[Number of Frequencies] ${hz.length}`);
    // Old releases of scikit-rf lose the first value unless the list has a line of its own.
    if (z0.some((ohms) => ohms !== z0[0])) lines.push('[Reference]', z0.join(' '));
    lines.push('[Network Data]');
  }

  const ordered = ports === 2 ? [s[0], s[2], s[1], s[3]] : s;
  const gaps = ordered.map((_, index) =>
    ports > 2 && index > 0 && (index % ports) % PAIRS_PER_LINE === 0 ? '\n  ' : ' ',
  );
  hz.forEach((frequency, point) => {
    lines.push(
      `${frequency}${ordered.map((values, index) => gaps[index] + toPair(values, point, format).join(' ')).join('')}`,
    );
  });
  if (version === 2) lines.push('[End]');
  return `${lines.join('\n')}\n`;
}
