import { complexArray } from '#base/math/complex-array.ts';
import { quoted } from '#base/message-words.ts';
import { findFrequencyUnit } from '../frequency-units.ts';
import { fromPair, type PairFormat } from '../pair-formats.ts';
import { EXPORT_AGAIN, refusal, type Reading } from '../reading.ts';
import { numberedLines } from '../text/lines.ts';
import { splitNumbers } from '../text/split-numbers.ts';
import { parseOptionLine, type OptionLine } from '../touchstone/option-line.ts';
import { CUT_OFF, isFrequencyName, type Block, type DatasetFormat } from './dataset.ts';

/** What stands between a BEGIN and its END. */
interface Section {
  readonly title: string;
  readonly names: string[];
  readonly rows: { readonly numbers: number[]; readonly line: number }[];
  options?: OptionLine;
}

/** One quantity, in `width` columns. */
interface Field {
  readonly name: string;
  readonly width: number;
  readonly format: PairFormat;
}

/** The Measurement Data Interchange Format of ADS and AWR, both with an option line and generalised. */
export const mdif: DatasetFormat = {
  name: 'MDIF',
  mark: /^[ \t]*BEGIN[ \t]+(?:ACDATA\b|\S.*\n(?:[ \t]*(?:[!#].*)?\n)*[ \t]*%)/im,
  readBlocks(text, reading) {
    const blocks: Block[] = [];
    const settings = new Map<string, string>();
    let section: Section | undefined;
    for (const [raw, number] of numberedLines(text.replace(/\\[ \t]*\n/g, '\n%'))) {
      const line = raw.split('!')[0].trim();
      const setting = /^VAR\s+([^\s=(]+)[^=]*=(.*)$/i.exec(line);
      if (setting) settings.set(setting[1], setting[2].replaceAll('"', '').trim());
      else if (/^BEGIN\b/i.test(line)) section = { title: line.slice(5).trim(), names: [], rows: [] };
      else if (!section || line === '' || /^REM\b/i.test(line)) continue;
      else if (/^END\b/i.test(line)) {
        const variation = [...settings].map(([name, value]) => `${name}=${value}`).join(', ');
        if (!/^NDATA/i.test(section.title)) blocks.push(blockOf(section, variation, reading));
        section = undefined;
      } else if (line.startsWith('%')) section.names.push(...(line.slice(1).match(/\S+/g) ?? []));
      else if (line.startsWith('#')) {
        section.options = parseOptionLine(line.replace(/\bAC\b|\bFC\b.*/gi, ''));
        if (!section.options && /^ACDATA/i.test(section.title))
          throw refusal(reading, 'option-line', `${quoted(line)} is not an option line. ${EXPORT_AGAIN}`, number);
      } else section.rows.push({ numbers: splitNumbers(line, reading), line: number });
    }
    if (section) throw refusal(reading, 'row-length', `its last block has no END. ${CUT_OFF}`);
    return blocks;
  },
};

const TYPE = /\((complex|real|int|integer|string|[0-3])\)$/i;
const FIRST_PART = /^([nszy].*[\d\])])_?(x|r|re|real|mag|db)$/i;
const SECOND_PART = /^([nszy].*[\d\])])_?(y|i|im|imag|deg|ang|phase)$/i;

/** `S[1,1](complex)` takes two columns, and so do `n11x n11y` and `s11_db s11_deg` together. */
function fieldsOf(names: readonly string[], options: OptionLine | undefined): Field[] {
  const stated = options?.format ?? 'ri';
  const fields: Field[] = [];
  for (let index = 0; index < names.length; index++) {
    const [name, type] = [names[index].replace(TYPE, ''), TYPE.exec(names[index])?.[1]];
    const [, stem, part = ''] = FIRST_PART.exec(name) ?? [];
    const isPaired = stem && SECOND_PART.exec(names[index + 1]?.replace(TYPE, '') ?? '')?.[1] === stem;
    if (isPaired || /db|mag/i.test(part)) {
      const format = /db/i.test(part) ? 'db' : /mag/i.test(part) ? 'ma' : /^r/i.test(part) ? 'ri' : stated;
      fields.push({ name: stem.replace(/^n/i, options?.kind ?? 's'), width: isPaired ? 2 : 1, format });
      if (isPaired) index++;
    } else if (type ? /complex|3/i.test(type) : /^[szy][[(]?\d/i.test(name))
      fields.push({ name, width: 2, format: stated });
    // A parameter that is one real number does not say of what.
    else fields.push({ name: /^[szy][[(]?\d/i.test(name) ? `real(${name})` : name, width: 1, format: 'ri' });
  }
  return fields;
}

function blockOf({ names, rows, options }: Section, variation: string, reading: Reading): Block {
  if (options && options.kind !== 's')
    throw refusal(
      reading,
      'option-line',
      `this MDIF holds ${options.kind.toUpperCase()}-parameters. Export S-parameters.`,
    );
  const implied = rows[0]?.numbers.length === 3 ? ['F', 'S11'] : ['F', 'S11', 'S21', 'S12', 'S22'];
  const fields = fieldsOf(names.length > 0 ? names : implied, options);
  const width = fields.reduce((sum, field) => sum + field.width, 0);

  // A point may wrap, but it ends with a line.
  const points: number[][] = [];
  for (const [index, { numbers, line }] of rows.entries()) {
    const last = points.at(-1);
    const isOpen = last !== undefined && last.length < width;
    const point = isOpen ? last.concat(numbers) : numbers;
    points[points.length - Number(isOpen)] = point;
    if (point.length > width || (index === rows.length - 1 && point.length < width))
      throw refusal(
        reading,
        'row-length',
        `this point does not have the ${width} numbers that the heading names. ${EXPORT_AGAIN}`,
        line,
      );
  }

  let next = 0;
  const arrays = fields.map(({ name, width, format }) => {
    const column = next;
    next += width;
    const values = complexArray(points.length, (point) =>
      fromPair(points[point][column], width === 2 ? points[point][column + 1] : 0, format),
    );
    return { name, values, hasPhase: width === 2 };
  });
  const swept = arrays.find(({ name }) => isFrequencyName(name.replace(/[(_][kmg]?hz\)?$/i, '')));
  return {
    variation,
    frequencies: swept?.values.re ?? new Float64Array(),
    unit: findFrequencyUnit(/[kmg]?hz/i.exec(swept?.name ?? '')?.[0] ?? '') ?? options?.unit,
    ohms: options?.ohms,
    arrays,
  };
}
