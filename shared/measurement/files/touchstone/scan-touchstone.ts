import { quoted } from '#base/message-words.ts';
import { EXPORT_AGAIN, refusal, type Reading } from '../reading.ts';
import { toText } from '../text/decode-text.ts';
import { withoutCellMarks } from '../text/lines.ts';
import { NumberList, parseDecimal } from '../text/numbers.ts';
import { endOfLine, nextLine, scanNumbers } from '../text/scan-numbers.ts';
import { splitNumbers } from '../text/split-numbers.ts';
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
  /** By line, the first word that stands in `rows` as NaN. */
  readonly badWords: ReadonlyMap<number, string>;
}

const MAX_HEADER_COMMENTS = 10_000;
const TYPICAL_NUMBER_LENGTH = 10;
const MAX_LINE_BYTES = 1e6;
const MAX_BAD_WORDS = 10_000;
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
  const badWords = new Map<number, string>();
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
    } else if (options && isRow(content, numbers)) {
      const word = numbers.some(Number.isNaN) && badWords.size < MAX_BAD_WORDS ? badWordIn(content) : undefined;
      if (word) badWords.set(line, word);
      const start = values.length;
      for (const number of numbers) values.push(number);
      addRow(start, line);
    } else if (lines.length === 0 && titleLines++ < MAX_TITLE_LINES && (!options || numbers.every(Number.isNaN))) {
      if (!unreadOptions) reading.warnings.add('Text above the data that is not marked as a comment was skipped.');
    } else {
      throw refusal(
        reading,
        'not-a-number',
        `${quoted(badWordIn(content))} is not a number. Correct or delete the line, or export the file again.`,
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
    badWords,
    rows: { values: values.view(), starts: starts.view(), lines: lines.view() },
  };
}

/** A row may hold a bad word, or `nan` throughout, and still keep the place of each number. */
function isRow(content: string, numbers: readonly number[]): boolean {
  const sound = numbers.filter((number) => !Number.isNaN(number)).length;
  return (
    sound === numbers.length ||
    2 * sound > numbers.length ||
    (sound > 0 && !Number.isNaN(numbers[0])) ||
    /^(-?nan\b[\s,;]*)+$/i.test(content)
  );
}

const badWordIn = (content: string): string =>
  content.split(/[\s;]+/, 1000).find((token) => Number.isNaN(parseDecimal(token.replace(',', '.')))) ?? content;

/** Files that lack [Network Data] go straight from a list to the data. */
function isListFull(list: Keyword, keywords: ReadonlyMap<string, Keyword>): boolean {
  const ports = Number(keywords.get('numberofports')?.value ?? 1);
  return list.value.split(/[\s;]+/).filter(Boolean).length >= ports;
}
