import { UserError } from '#base/user-error.ts';
import { parseJson, validate } from '#base/versioned-json.ts';
import { findFrequencyUnit, toHz, type FrequencyUnit } from '#measurement/files/frequency-units.ts';
import { findSeparator, isComment, looksMissing, looksReal, splitCells } from '#measurement/files/table/cells.ts';
import { findDecimalMark, parseLocaleNumber } from '#measurement/files/table/locale-numbers.ts';
import { gainTableSchema, type GainTable, type MeasuredGain } from './gain.ts';

export const DIPOLE_DBI = 2.15;
const FREQUENCY = /fre[qc]|\b[kmg]?hz\b/i;
const GAIN = /gain|db[id]\b/i;
/** What data sheets and simulators list beside the gain, or in its place. */
const NOT_GAIN = /factor|\ba[cf]f?\b|db\/m|swr|s\s?\(?\d,?\d|return|efficien|directivity|uncert|phase/i;
/** HFSS marks a quantity without a unit by empty brackets. */
const RATIO = /^(?!.*db).*(linear|numeric|ratio|\[\])/i;

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

const refusal = (name: string, cause: string): UserError =>
  new UserError(
    'gain.table',
    `${name} ${cause}. Give rows of frequency and realised gain in dBi, under a heading such as "MHz,dBi".`,
  );

const isNumbers = ({ cells }: Row): boolean =>
  cells.filter(looksReal).length >= 2 && !cells.some((cell) => FREQUENCY.test(cell) && !looksReal(cell));

/** The rows under the heading, and each column's name, which is empty where there is no heading. */
function findTable(text: string): { names: string[]; rows: Row[] } {
  const separator = findSeparator(new TextEncoder().encode(text));
  const lines = text.split(/\r\n?|\n/);
  const split = (line: string): string[] =>
    splitCells(separator === ' ' ? line.replace(/(?<=[a-z]) +(?=[([])/gi, '') : line, separator);
  const all = lines.map((line, index) => ({ line: index + 1, cells: split(line.replace(/^\s*[#!%]\s*/, '')) }));
  const isData = (row: Row): boolean => !isComment(lines[row.line - 1]) && isNumbers(row);
  const isHeading = (row: Row): boolean =>
    !isNumbers(row) &&
    row.cells.filter(Boolean).length >= 2 &&
    row.cells.some((cell) => FREQUENCY.test(cell) || GAIN.test(cell));
  // A title may hold numbers too, so the heading is the last one above the table's middle.
  const data = all.filter(isData);
  const middle = data.at(data.length >> 1);
  if (!middle) return { names: [], rows: [] };
  const at = all.slice(0, middle.line).findLastIndex(isHeading);
  const rows = all.slice(at + 1, data.at(-1)!.line).filter(({ line }) => !isComment(lines[line - 1]));
  const width = middle.cells.findLastIndex(Boolean) + 1;
  let names = all[at]?.cells ?? [];
  // Blanks cut a name of several words into pieces.
  if (separator === ' ' && names.length !== width) names = lines[at]?.trim().split(/\s{2,}/) ?? [];
  if (separator === ' ' && names.length === 1) names = width === 2 ? [names[0], names[0]] : [];
  const above = all[at - 1];
  if (above && isHeading(above) && above.cells.length === names.length && separator !== ' ')
    names = names.map((unit, column) => `${above.cells[column]} ${unit}`);
  return { names: Array.from({ length: Math.max(width, names.length) }, (_, column) => names[column] ?? ''), rows };
}

/** The columns of the frequency and the gain. */
function findColumns(names: readonly string[], rows: readonly Row[], name: string): [number, number] {
  const used = names
    .map((_, column) => column)
    .filter((column) => rows.some(({ cells }) => looksReal(cells[column] ?? '')));
  const frequency = used.find((column) => FREQUENCY.test(names[column])) ?? used[0];
  const others = used.filter((column) => column !== frequency);
  let gains = others.filter((column) => !NOT_GAIN.test(names[column]));
  if (others.length > 1) gains = gains.filter((column) => GAIN.test(names[column]));
  for (const better of [/reali[sz]ed/i, /db(?!d)/i])
    if (gains.some((column) => better.test(names[column])))
      gains = gains.filter((column) => better.test(names[column]));
  if (gains.length === 1) return [frequency, gains[0]];
  if (gains.length === 0) throw refusal(name, 'is not a table of gain: no column is headed so');
  throw refusal(name, `has ${gains.length} columns of gain (${gains.map((column) => names[column]).join('; ')})`);
}

const unitIn = (text: string): FrequencyUnit | undefined => findFrequencyUnit(/[kmg]?hz/i.exec(text)?.[0] ?? '');

/**
 * An antenna's gain from a table against frequency, or from what `filtenna gain --json` printed. Where nothing names the
 * frequency's unit, it is the one that puts the table between 100 MHz and 100 GHz.
 */
export function readGainTable(text: string, name: string): GainTable {
  const what = `The gain table ${name}`;
  if (text.trimStart().startsWith('{')) {
    const { hz, realisedGainDbi } = parseJson(text, what) as Partial<MeasuredGain>;
    return validate(gainTableSchema, { hz, dbi: realisedGainDbi }, what);
  }
  const { names, rows } = findTable(text.replace(/(?<=\d ?)dBi\b/gi, 'dB'));
  if (rows.length === 0 || /^\s*#.*\sR\s+\d/im.test(text)) throw refusal(name, 'is not a table of gain');
  const columns = findColumns(names, rows, name);
  const isBlank = (cell = ''): boolean => cell === '' || looksMissing(cell);
  const given = rows.filter(({ cells }) => !columns.some((column) => isBlank(cells[column])) && cells.some(looksReal));
  const mark = findDecimalMark(given.flatMap(({ cells }) => cells));
  const [frequencies, gains] = columns.map((column) =>
    given.map(({ line, cells }) => {
      const value = parseLocaleNumber(cells[column], mark, { warnings: new Set() });
      if (value !== undefined && Number.isFinite(value)) return value;
      throw refusal(name, `has "${cells[column].slice(0, 40)}" on line ${line}, which is not a clear number`);
    }),
  );
  const highest = frequencies.reduce((a, b) => Math.max(a, b), 0);
  const unit =
    unitIn(names[columns[0]].replace(/\d\s*[kmg]?hz/gi, '')) ??
    (highest < 100 ? 'GHz' : highest < 1e5 ? 'MHz' : highest < 1e8 ? 'kHz' : 'Hz');
  const heading = names[columns[1]];
  const toDbi = (value: number): number =>
    RATIO.test(heading) ? 10 * Math.log10(value) : value + (/dbd\b/i.test(heading) ? DIPOLE_DBI : 0);
  const points = given
    .map(({ cells }, n) => [toHz(frequencies[n], unitIn(cells[columns[0]]) ?? unit), toDbi(gains[n])])
    .sort(([a], [b]) => a - b);
  return validate(gainTableSchema, { hz: points.map(([hz]) => hz), dbi: points.map(([, dbi]) => dbi) }, what);
}

export function writeGainTable({ hz, realisedGainDbi, uncertaintyDb, hidden, virtual }: MeasuredGain): string {
  const rows = hz.map((at, n) =>
    [at, realisedGainDbi[n].toFixed(3), uncertaintyDb?.[n].toFixed(3) ?? '', Number(hidden[n])].join(),
  );
  const heading = `Frequency (Hz),${virtual ? 'Virtual realised' : 'Realised'} gain (dBi),Uncertainty (dB),Under the noise floor`;
  return `${[heading, ...rows].join('\n')}\n`;
}
