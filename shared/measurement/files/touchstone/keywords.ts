import { counted, quoted } from '#base/message-words.ts';
import { MAX_PORTS, refusal, type Reading } from '../reading.ts';
import type { PointShape } from './find-points.ts';
import { splitNumbers } from '../text/split-numbers.ts';
import type { TouchstoneParts } from './scan-touchstone.ts';

/** The places in the matrix, counted row by row, that each pair of a point fills. */
export type PairPlaces = readonly (readonly number[])[];

export function readVersion({ keywords }: TouchstoneParts, reading: Reading): string {
  const keyword = keywords.get('version');
  if (!keyword) return keywords.has('numberofports') ? '2.0' : '1';
  const version = keyword.value.replace(',', '.');
  if (/^1(\.\d)?$/.test(version)) return '1';
  if (/^2(\.\d)?$/.test(version)) return version;
  throw refusal(
    reading,
    'version',
    `Touchstone version ${quoted(version)} is not known. Export it as version 1 or 2.`,
    keyword.line,
  );
}

export function readVersion2Shape(
  parts: TouchstoneParts,
  namedPorts: number | undefined,
  reading: Reading,
): PointShape {
  const keyword = parts.keywords.get('numberofports');
  const ports = keyword ? Number(keyword.value) : (namedPorts ?? NaN);
  if (!Number.isInteger(ports) || ports < 1 || ports > MAX_PORTS) {
    throw refusal(
      reading,
      'ports',
      `[Number of Ports] must give a whole number from 1 to ${MAX_PORTS}. Correct it, or export the file again.`,
      keyword?.line,
    );
  }
  return { ports, pairs: matrixFormat(parts, reading) === 'full' ? ports ** 2 : (ports * (ports + 1)) / 2 };
}

function matrixFormat({ keywords }: TouchstoneParts, reading: Reading): string {
  const keyword = keywords.get('matrixformat');
  const format = keyword?.value.toLowerCase() ?? 'full';
  if (['full', 'lower', 'upper'].includes(format)) return format;
  throw refusal(
    reading,
    'keyword',
    `[Matrix Format] is ${quoted(format)}. Make it Full, Lower or Upper.`,
    keyword?.line,
  );
}

export function readPairPlaces(
  parts: TouchstoneParts,
  { ports, pairs }: PointShape,
  version1: boolean,
  reading: Reading,
): PairPlaces {
  const format = version1 ? 'full' : matrixFormat(parts, reading);
  if (ports === 2 && format === 'full') {
    return (version1 || hasS21First(parts, reading) ? [[0], [2], [1], [3]] : [[0], [1], [2], [3]]).slice(0, pairs);
  }
  const places: number[][] = [];
  for (let row = 0; row < ports; row++) {
    for (let column = format === 'upper' ? row : 0; column < (format === 'lower' ? row + 1 : ports); column++) {
      places.push(format === 'full' ? [row * ports + column] : [row * ports + column, column * ports + row]);
    }
  }
  return places;
}

function hasS21First({ keywords }: TouchstoneParts, reading: Reading): boolean {
  const keyword = keywords.get('twoportdataorder');
  if (!keyword) reading.warnings.add('[Two-Port Data Order] is missing. The order S11 S21 S12 S22 was assumed.');
  if (!keyword || keyword.value === '21_12') return true;
  if (keyword.value === '12_21') return false;
  throw refusal(
    reading,
    'keyword',
    `[Two-Port Data Order] is ${quoted(keyword.value)}. Make it 12_21 or 21_12.`,
    keyword.line,
  );
}

export function readReferences(
  { keywords, options, optionLine }: TouchstoneParts,
  ports: number,
  reading: Reading,
): number[] {
  const keyword = keywords.get('reference');
  const listed = keyword ? splitNumbers(keyword.value, reading) : options.ohms;
  const ohms = listed.length === 1 && !keyword ? new Array<number>(ports).fill(listed[0]) : [...listed];
  if (ohms.length === ports && ohms.every((value) => value > 0 && Number.isFinite(value))) return ohms;
  throw refusal(
    reading,
    'reference',
    `the reference impedance must be ${counted(ports, 'positive number')} of ohms. Correct it, or export the file again.`,
    keyword?.line ?? optionLine,
  );
}

export function checkPointCount({ keywords }: TouchstoneParts, points: number, reading: Reading): void {
  const keyword = keywords.get('numberoffrequencies');
  if (!keyword || Number(keyword.value) === points) return;
  const cause = `[Number of Frequencies] is ${quoted(keyword.value)}, but the file holds ${counted(points, 'point')}.`;
  if (points < Number(keyword.value))
    throw refusal(reading, 'cut-off', `${cause} It may be cut off: copy or export it again.`, keyword.line);
  reading.warnings.add(`${cause} All were read.`);
}
