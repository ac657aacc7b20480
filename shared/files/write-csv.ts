import Papa from 'papaparse';
import { toDb } from '../rf/decibel.ts';
import type { Network } from '../rf/network.ts';
import { renormalise } from '../rf/renormalise.ts';
import { checkFinite } from './check-finite.ts';
import { parameterNames } from './parameter-names.ts';
import { escapeCharacter, writeHeader } from './sweep-header.ts';

/** One table for each network, in dB and degrees, under comments that give its origin. */
export const writeCsv = (networks: readonly Network[]): string => networks.map(writeTable).join('\n');

function writeTable(source: Network): string {
  // One column can state a single real reference and no more.
  const network =
    source.portImpedance || source.z0.some((ohms) => ohms !== source.z0[0]) ? renormalise(source) : source;
  checkFinite(network);
  const { hz, s, z0, ports, hasPhase } = network;
  const names = parameterNames(ports);
  const measured = s.flatMap((values, index) => (values ? [{ name: names[index], values }] : []));
  const fields = [
    'Frequency (Hz)',
    ...measured.flatMap(({ name }) => (hasPhase ? [`${name} (dB)`, `${name} (deg)`] : [`${name} (dB)`])),
    'Reference (ohm)',
  ];
  const rows = Array.from(hz, (frequency, point) => [
    frequency,
    ...measured.flatMap(({ values: { re, im } }) => {
      const db = toDb(Math.hypot(re[point], im[point]));
      return hasPhase ? [db, (Math.atan2(im[point], re[point]) * 180) / Math.PI] : [db];
    }),
    z0[0],
  ]);
  // A spreadsheet may split a comment at any separator, so nothing after one may look like the start of a formula.
  const comments = writeHeader(network).map(
    (comment) => `! ${comment.replace(/"|[,;](?= *[-+=@"])/g, escapeCharacter)}\n`,
  );
  return `${comments.join('')}${Papa.unparse([fields, ...rows], { newline: '\n' })}\n`;
}
