import { complexZeros, magnitudes, type ComplexArray } from '#base/math/complex-array.ts';
import { quoted } from '#base/message-words.ts';
import { DB_FLOOR, fromDb } from '#rf/decibel.ts';
import type { Network } from '#rf/network.ts';
import { withoutBadPoints, type Fault } from '../damage.ts';
import { toHz, type FrequencyUnit } from '../frequency-units.ts';
import type { PairFormat } from '../pair-formats.ts';
import { parameterNames } from '../parameter-names.ts';
import { believableUnit, checkPairFormat } from '../plausibility.ts';
import { refusal, type Reading, type SweepFile } from '../reading.ts';
import { readHeader, type Header } from '../sweep-header.ts';
import { portsInName } from './detect-touchstone.ts';
import { findPoints, findVersion1Shape } from './find-points.ts';
import { checkPointCount, readPairPlaces, readReferences, readVersion, readVersion2Shape } from './keywords.ts';
import { readModes, toSingleEnded } from './mixed-mode.ts';
import { readPortImpedances } from './port-impedances.ts';
import { scanTouchstone, type Rows } from './scan-touchstone.ts';
import { toScattering } from './to-scattering.ts';

/** Touchstone 1.0 to 2.1, after the IBIS Open Forum's specification. The points are in the file's order. */
export function readTouchstone(bytes: Uint8Array, reading: Reading): Omit<SweepFile, 'warnings'> {
  const parts = scanTouchstone(bytes, reading);
  const { rows, options, keywords } = parts;
  if (rows.lines.length === 0)
    throw refusal(reading, 'no-data', 'it has a header but no network data. Export the sweep again.');

  const version = readVersion(parts, reading);
  const version1 = version === '1';
  const namedPorts = portsInName(reading.fileName);
  const shape = version1 ? findVersion1Shape(rows, namedPorts, reading) : readVersion2Shape(parts, namedPorts, reading);
  const { ports } = shape;
  const firstRows = findPoints(rows, shape, version1, reading);
  const points = firstRows.length;
  checkPointCount(parts, points, reading);

  const header = readHeader(parts.comments, reading);
  const column = (offset: number): Float64Array => readColumn(rows, firstRows, offset);
  const frequencies = column(0);
  const unit = believableUnit(options.unit, frequencies, reading);
  const hz = readFrequencies(frequencies, unit, (point) => rows.lines[firstRows[point]], reading);
  if (options.kind === 's') checkPairFormat(options.format, column(1), column(2), reading);
  let s = new Array<ComplexArray | null>(ports * ports).fill(null);
  readPairPlaces(parts, shape, version1, reading).forEach((places, pair) => {
    const values = readPair(rows, firstRows, pair, options.format);
    for (const place of places) s[place] = values;
  });

  const z0 = readReferences(parts, ports, reading);
  const modeOrder = keywords.get('mixedmodeorder');
  const modes = modeOrder && readModes(modeOrder, z0, reading);
  if (options.kind !== 's') {
    if ('hg'.includes(options.kind) && ports !== 2) {
      throw refusal(
        reading,
        'option-line',
        'H and G parameters exist only for two ports. Export S-parameters instead.',
        parts.optionLine,
      );
    }
    s = toScattering(s, points, options.kind, version1 ? undefined : (modes?.map((mode) => mode.ohms) ?? z0));
  }
  if (modes) s = toSingleEnded(s, points, modes);

  const network: Network = {
    hz,
    ports,
    s: withoutPlaceholders(s, ports, header).map((values) =>
      !values || header.hasPhase ? values : { re: magnitudes(values), im: new Float64Array(points) },
    ),
    z0,
    ...readPortImpedances(parts, ports, points, reading),
    hasPhase: header.hasPhase,
    origin: header.origin,
  };
  const faultAt = (point: number): Fault => {
    const lines = [...rows.lines.subarray(firstRows[point], firstRows[point + 1])];
    const line = lines.find((line) => parts.badWords.has(line)) ?? lines[0];
    const word = parts.badWords.get(line);
    return { line, cause: word ? `${quoted(word)} is not a number` : 'the point gives no finite S-parameter' };
  };
  return { traces: [withoutBadPoints(network, faultAt, reading)], format: `Touchstone ${version}` };
}

/** The number at one place in each point. */
function readColumn({ values, starts }: Rows, firstRows: Uint32Array, offset: number): Float64Array {
  const column = new Float64Array(firstRows.length);
  for (let point = 0; point < column.length; point++) column[point] = values[starts[firstRows[point]] + offset];
  return column;
}

function readFrequencies(
  values: Float64Array,
  unit: FrequencyUnit,
  lineOf: (point: number) => number,
  reading: Reading,
): Float64Array {
  for (let point = 0; point < values.length; point++) {
    values[point] = toHz(values[point], unit);
    if (values[point] < 0 || values[point] === Infinity)
      throw refusal(
        reading,
        'frequency',
        'the frequency is negative or infinite. Correct or delete the line.',
        lineOf(point),
      );
  }
  return values;
}

function readPair({ values, starts }: Rows, firstRows: Uint32Array, pair: number, format: PairFormat): ComplexArray {
  const { re, im } = complexZeros(firstRows.length);
  for (let point = 0; point < firstRows.length; point++) {
    const index = starts[firstRows[point]] + 1 + 2 * pair;
    if (format === 'ri') {
      re[point] = values[index];
      im[point] = values[index + 1];
    } else {
      const magnitude = format === 'db' ? fromDb(values[index]) : values[index];
      const radians = (values[index + 1] * Math.PI) / 180;
      re[point] = magnitude * Math.cos(radians);
      im[point] = magnitude * Math.sin(radians);
    }
  }
  return { re, im };
}

/**
 * For what it did not measure, a NanoVNA writes zeros and a Keysight ENA -200 dB. An ideal part has true zeros too, so
 * zeros count only when nothing at all comes from that source port.
 */
function withoutPlaceholders(
  s: (ComplexArray | null)[],
  ports: number,
  { notMeasured }: Header,
): (ComplexArray | null)[] {
  const isAll = (values: ComplexArray | null, magnitude: number): boolean =>
    !values ||
    values.re.every((re, point) => Math.abs(Math.hypot(re, values.im[point]) - magnitude) <= 1e-6 * magnitude);
  const zero = s.map((values) => isAll(values, 0));
  const silent = Array.from({ length: ports }, (_, from) =>
    zero.every((isZero, index) => isZero || index % ports !== from),
  );
  const names = parameterNames(ports);
  const kept = s.map((values, index) => {
    const absent = notMeasured
      ? notMeasured.includes(names[index])
      : (index % ports > 0 && silent[index % ports]) || isAll(values, fromDb(DB_FLOOR));
    return absent ? null : values;
  });
  return kept.some(Boolean) ? kept : s;
}
