import Papa from 'papaparse';
import type { Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { checkFinite } from './check-finite.ts';
import { toPair, type PairFormat } from './pair-formats.ts';
import { parameterNames } from './parameter-names.ts';
import { escapeCharacter, writeHeader } from './sweep-header.ts';
import { mustRenormalise } from './touchstone/write-touchstone.ts';

const HEADINGS: Record<PairFormat, string[]> = { db: ['dB', 'deg'], ma: ['linear', 'deg'], ri: ['real', 'imaginary'] };

/** One table for each network, under comments that give its origin. */
export const writeCsv = (networks: readonly Network[], format: PairFormat = 'db'): string =>
  networks.map((network) => writeTable(network, format === 'ri' && !network.hasPhase ? 'ma' : format)).join('\n');

function writeTable(source: Network, format: PairFormat): string {
  const network = mustRenormalise(source) ? renormalise(source) : source;
  checkFinite(network);
  const { hz, s, z0, ports, hasPhase } = network;
  const parts = hasPhase ? 2 : 1;
  const names = parameterNames(ports).filter((_, index) => s[index]);
  const headings = names.flatMap((name) => HEADINGS[format].slice(0, parts).map((unit) => `${name} (${unit})`));
  const rows = Array.from(hz, (frequency, point) => [
    frequency,
    ...s.flatMap((values) => (values ? toPair(values, point, format).slice(0, parts) : [])),
    z0[0],
  ]);
  // A spreadsheet may split a comment at any separator, so nothing after one may look like the start of a formula.
  const comments = writeHeader(network).map(
    (comment) => `! ${comment.replace(/"|[,;](?= *[-+=@"])/g, escapeCharacter)}\n`,
  );
  return `${comments.join('')}${Papa.unparse([['Frequency (Hz)', ...headings, 'Reference (ohm)'], ...rows], { newline: '\n' })}\n`;
}
