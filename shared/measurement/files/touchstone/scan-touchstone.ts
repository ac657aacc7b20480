import { EXPORT_AGAIN, quoted, refusal, type Reading } from '../reading.ts';
import { toText } from '../text/decode-text.ts';
import { withoutCellMarks } from '../text/lines.ts';
import { NumberList, parseDecimal } from '../text/numbers.ts';
import { endOfLine, nextLine, scanNumbers } from '../text/scan-numbers.ts';
import { parseOptionLine, type OptionLine } from './option-line.ts';

/** The lines of network data: row r is `values[starts[r]]` up to `values[starts[r + 1]]`, on line `lines[r]`. */
export interface Rows {
  readonly values: Float64Array;
  readonly starts: Float64Array;
  readonly lines: Float64Array;
}

export interface Keyword {
  readonly value: string;
  readonly line: number;
}

/** A Touchstone file sorted into its parts, none of them interpreted yet. */
export interface TouchstoneParts {
  readonly options: OptionLine;
  readonly optionLine: number;
  /** By name, in lower case with only its letters: `numberofports`. */
  readonly keywords: ReadonlyMap<string, Keyword>;
  /** Those above the data. */
  readonly comments: readonly string[];
  /** The numbers of each of HFSS's `! Port Impedance` comments. */
  readonly impedances: readonly { readonly values: number[]; readonly line: number }[];
  readonly rows: Rows;
}

const MAX_HEADER_COMMENTS = 10_000;
const TYPICAL_NUMBER_LENGTH = 10;
const MAX_LINE_BYTES = 1e6;
const MAX_TITLE_LINES = 1000;
const LISTS = ['reference', 'mixedmodeorder'];

export function scanTouchstone(bytes: Uint8Array, reading: Reading): TouchstoneParts {
  const [values, starts, lines] = [
    new NumberList(bytes.length / TYPICAL_NUMBER_LENGTH),
    new NumberList(),
    new NumberList(),
  ];
  const keywords = new Map<string, Keyword>();
  const comments: string[] = [];
  const impedances: { values: number[]; line: number }[] = [];
  let [options, optionLine]: [OptionLine | undefined, number] = [undefined, 0];
  let unreadOptions: Keyword | undefined;
  let section = '';
  let inData = false;
  let titleLines = 0;
  let impedanceEnd = -1;

  const addRow = (start: number, line: number): void => {
    if (values.length === start) return;
    starts.push(start);
    lines.push(line);
  };

  const takeComment = (comment: string, line: number): void => {
    if (lines.length === 0) {
      if (comments.length < MAX_HEADER_COMMENTS) comments.push(comment);
      return;
    }
    const opening = /^\s*port impedance\s*!?/i.exec(comment);
    if (!opening && line !== impedanceEnd + 1) return;
    const numbers = splitNumbers(comment.slice(opening?.[0].length ?? 0), reading);
    if (numbers.length === 0 || numbers.some(Number.isNaN)) return;
    if (opening) impedances.push({ values: [], line });
    for (const number of numbers) impedances[impedances.length - 1].values.push(number);
    impedanceEnd = line;
  };

  const takeKeyword = (name: string, value: string, line: number): void => {
    if (section === 'begininformation' && name !== 'endinformation') return;
    section = name;
    keywords.set(name, { value, line });
    inData = options !== undefined && ![...LISTS, 'begininformation', 'noisedata', 'end'].includes(name);
  };

  const takeOptions = (content: string, line: number): void => {
    const parsed = parseOptionLine(content);
    if (!options && parsed) [options, optionLine, inData] = [parsed, line, true];
    else if (!options) unreadOptions = { value: content, line };
    else if (parsed && JSON.stringify(parsed) !== JSON.stringify(options)) {
      reading.warnings.add(`Line ${line} is a second, different option line. Only the first one counts.`);
    }
  };

  const takeLine = (raw: string, line: number): void => {
    const bare = withoutCellMarks(raw);
    if (bare.startsWith('!')) return takeComment(bare.slice(1), line);
    const content = bare.split('!', 1)[0].trim();
    if (content === '') return;
    const keyword = /^\[([^\]]*)\][\s,;]*(.*)$/.exec(content);
    if (keyword) return takeKeyword(keyword[1].toLowerCase().replace(/[^a-z]/g, ''), keyword[2], line);
    if (section === 'begininformation' || section === 'noisedata') return;
    if (section === 'end') return void reading.warnings.add('The text after [End] was ignored.');
    if (content.startsWith('#')) return takeOptions(content, line);

    const list = keywords.get(section);
    const numbers = splitNumbers(content, reading);
    if (list && LISTS.includes(section) && !isListFull(list, keywords)) {
      keywords.set(section, { ...list, value: `${list.value} ${content}` });
    } else if (options && !numbers.some(Number.isNaN)) {
      const start = values.length;
      for (const number of numbers) values.push(number);
      addRow(start, line);
    } else if (lines.length === 0 && titleLines++ < MAX_TITLE_LINES && (!options || numbers.every(Number.isNaN))) {
      if (!unreadOptions) reading.warnings.add('Text above the data that is not marked as a comment was skipped.');
    } else {
      const word = content.split(/[\s;]+/, 1000).find((token) => Number.isNaN(parseDecimal(token.replace(',', '.'))));
      throw refusal(
        reading,
        'not-a-number',
        `${quoted(word ?? content)} is not a number. Correct or delete the line, or export the file again.`,
        line,
      );
    }
  };

  for (let start = 0, line = 1; start < bytes.length; line++) {
    const rowStart = values.length;
    const stop = inData ? scanNumbers(bytes, start, values) : -1;
    const end = endOfLine(bytes, Math.max(start, stop));
    if (values.length > rowStart) addRow(rowStart, line);
    else if (end - start > MAX_LINE_BYTES)
      throw refusal(reading, 'not-a-number', `the line is too long to be part of a sweep. ${EXPORT_AGAIN}`, line);
    else if (end > start) takeLine(toText(bytes.subarray(start, end)), line);
    start = nextLine(bytes, end);
  }
  starts.push(values.length);

  if (!options) {
    const cause = unreadOptions ? `${quoted(unreadOptions.value)} is not an option line` : 'the option line is missing';
    throw refusal(
      reading,
      'option-line',
      `${cause}. It should read like "# Hz S RI R 50", with RI, MA or DB.`,
      unreadOptions?.line,
    );
  }
  return {
    options,
    optionLine,
    keywords,
    comments,
    impedances,
    rows: { values: values.view(), starts: starts.view(), lines: lines.view() },
  };
}

/** Files that lack [Network Data] go straight from a list to the data. */
function isListFull(list: Keyword, keywords: ReadonlyMap<string, Keyword>): boolean {
  const ports = Number(keywords.get('numberofports')?.value ?? 1);
  return list.value.split(/[\s;]+/).filter(Boolean).length >= ports;
}

/** The numbers of a line as a spreadsheet or another locale writes it, with NaN for each word that is none. */
export function splitNumbers(content: string, { warnings }: Reading): number[] {
  const bare = content.replaceAll('"', ' ').trim();
  const words = bare.split(/[\s;]+/).filter(Boolean);
  if (!bare.includes(',')) return words.map(parseDecimal);

  const withDecimalCommas = words.map((word) => (word.endsWith(',') ? NaN : parseDecimal(word.replace(',', '.'))));
  if (!bare.includes('.') && !withDecimalCommas.some(Number.isNaN)) {
    warnings.add('Commas were read as decimal points.');
    return withDecimalCommas;
  }
  const cells = bare.split(',').map((cell) => cell.trim());
  const numbers = (cells[0] === '' ? cells.slice(1) : cells).map(parseDecimal);
  if (!numbers.some(Number.isNaN)) warnings.add('Commas were read as separators between values.');
  return numbers;
}
