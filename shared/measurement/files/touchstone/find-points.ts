import { counted } from '#base/message-words.ts';
import { refusal, type Reading } from '../reading.ts';
import type { Rows } from './scan-touchstone.ts';

const NOISE_ROW_WIDTH = 5;

const widthOf = ({ starts }: Rows, row: number): number => starts[row + 1] - starts[row];

export interface PointShape {
  readonly ports: number;
  /** How many pairs follow each frequency. */
  readonly pairs: number;
}

/**
 * Version 1 states its port count only in the file's name, which is sometimes wrong or lost. The data shows it too: a
 * point's first line has an odd count of numbers, and its other lines hold whole pairs.
 */
export function findVersion1Shape(rows: Rows, namedPorts: number | undefined, reading: Reading): PointShape {
  if (namedPorts && namedPorts > 2 && wrapsInto(rows, 1 + 2 * namedPorts ** 2))
    return { ports: namedPorts, pairs: namedPorts ** 2 };
  let [numbers, next] = [widthOf(rows, 0), 1];
  while (next < rows.lines.length && widthOf(rows, next) % 2 === 0) numbers += widthOf(rows, next++);
  const pairs = (numbers - 1) / 2;
  const ports = Math.sqrt(pairs);
  // One short row is a cut-off file; only a shape that repeats can overrule the name.
  const repeats = next < rows.lines.length && widthOf(rows, next) === widthOf(rows, 0);

  if (pairs === 2 && repeats && (namedPorts ?? 1) <= 2) {
    reading.warnings.add(
      namedPorts === 2
        ? 'Each row has five numbers, not nine. They were read as S11 and S21.'
        : 'Each row has five numbers, not three. The first pair was read as S11 and the second ignored.',
    );
    return { ports: namedPorts ?? 1, pairs };
  }
  if (Number.isInteger(ports) && ports > 0 && ports !== namedPorts && (repeats || !namedPorts)) {
    if (namedPorts)
      reading.warnings.add(
        `The name says ${counted(namedPorts, 'port')} but the rows hold ${ports}. The rows were believed.`,
      );
    return { ports, pairs };
  }
  if (namedPorts) return { ports: namedPorts, pairs: namedPorts ** 2 };
  throw refusal(
    reading,
    'ports',
    `a point of ${counted(numbers, 'number')} fits no port count. Name the file .s1p, .s2p and so on, or export it again.`,
    rows.lines[0],
  );
}

/** Whether the first lines, not all alike, add up to exactly one point. Some writers wrap in the middle of a pair. */
function wrapsInto(rows: Rows, needed: number): boolean {
  const end = rows.starts.indexOf(needed);
  return end > 0 && widthOf(rows, end - 1) !== widthOf(rows, 0);
}

/** The row on which each point starts. A point may wrap, but it must end with a line. */
export function findPoints(rows: Rows, { ports, pairs }: PointShape, version1: boolean, reading: Reading): Uint32Array {
  const { values, starts, lines } = rows;
  const needed = 1 + 2 * pairs;
  const firstRows = new Uint32Array(lines.length);
  // Where points take one line each, a short line is damage and must not borrow from the next.
  const mayWrap = widthOf(rows, 0) < needed || !version1;
  let points = 0;
  for (let row = 0; row < lines.length;) {
    const first = row;
    let numbers = widthOf(rows, row++);
    if (version1 && pairs === 4 && numbers === NOISE_ROW_WIDTH && points > 0) {
      if (values[starts[first]] <= values[starts[firstRows[points - 1]]] && isNoiseBlock(rows, first)) break;
    }
    while (mayWrap && row < lines.length && numbers + widthOf(rows, row) <= needed) {
      if (version1 && ports <= 2 && widthOf(rows, row) % 2 === 1) break;
      numbers += widthOf(rows, row++);
    }
    if (numbers !== needed) {
      const remedy =
        row === lines.length && numbers < needed
          ? 'The file may be cut off: copy or export it again.'
          : 'Correct the line, or export the file again.';
      throw refusal(
        reading,
        'row-length',
        `this point has ${counted(numbers, 'number')}, but a ${ports}-port point needs ${needed}. ${remedy}`,
        lines[first],
      );
    }
    firstRows[points++] = first;
  }
  return firstRows.subarray(0, points);
}

const isNoiseBlock = (rows: Rows, from: number): boolean =>
  rows.lines.subarray(from).every((_, offset) => widthOf(rows, from + offset) === NOISE_ROW_WIDTH);
