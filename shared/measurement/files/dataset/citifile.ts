import { complexArray } from '#base/math/complex-array.ts';
import { quoted } from '#base/message-words.ts';
import { fromPair, type PairFormat } from '../pair-formats.ts';
import { EXPORT_AGAIN, refusal, type Reading } from '../reading.ts';
import { numberedLines, withoutCellMarks } from '../text/lines.ts';
import { splitNumbers } from '../text/split-numbers.ts';
import { CUT_OFF, type Block, type DatasetFormat, type NamedArray } from './dataset.ts';
import { splitAxes } from './split-axes.ts';

const FORMATS = new Map<string, readonly [PairFormat, numbers: number]>([
  ['RI', ['ri', 2]],
  ['MAGANGLE', ['ma', 2]],
  ['MA', ['ma', 2]],
  ['DBANGLE', ['db', 2]],
  ['MAG', ['ma', 1]],
  ['DB', ['db', 1]],
]);
const MAX_SEGMENT_POINTS = 1e6;

/** Declarations first, then their lists of values in the same order. */
interface Package {
  name: string;
  readonly variables: string[];
  readonly data: { name: string; format: string }[];
  readonly variableLists: string[][];
  readonly dataLists: string[][];
}

/** The Common Instrumentation Transfer and Interchange file of ADS and of HP and Keysight analysers. */
export const citifile: DatasetFormat = {
  name: 'CITIfile',
  mark: /^[ \t"]*CITIFILE[ \t]+[A-Z]\.\d/im,
  readBlocks: (text, reading) => {
    const packages = readPackages(text, reading);
    const namesDiffer = packages.some(({ name }) => name !== packages[0].name);
    return packages.flatMap((one) => blocksOf(one, namesDiffer ? one.name : '', reading));
  },
};

function readPackages(text: string, reading: Reading): Package[] {
  const packages: Package[] = [];
  let list: string[] | undefined;
  for (const [raw, number] of numberedLines(text)) {
    const line = withoutCellMarks(raw).replaceAll('"', '');
    if (line === '' || /^(!|#(?!N\/A|\w+!))/.test(line)) continue;
    const [first, ...words] = line.split(/\s+/);
    const [keyword, current] = [first.toUpperCase(), packages.at(-1)];
    if (keyword === 'CITIFILE') packages.push({ name: '', variables: [], data: [], variableLists: [], dataLists: [] });
    else if (!current) continue;
    else if (/^(\w+_LIST_)?END$/.test(keyword)) list = undefined;
    else if (list && keyword === 'SEG') {
      const [start, stop, points] = splitNumbers(words.join(' '), reading);
      if (!(Number.isInteger(points) && points > 0 && list.length + points <= MAX_SEGMENT_POINTS))
        throw refusal(
          reading,
          'frequency',
          `${quoted(line)} is not a start, a stop and a count. ${EXPORT_AGAIN}`,
          number,
        );
      for (let point = 0; point < points; point++)
        list.push(String(start + ((stop - start) * point) / (points - 1 || 1)));
    } else if (list) list.push(line);
    else if (keyword === 'BEGIN') current.dataLists.push((list = []));
    else if (keyword.endsWith('_LIST_BEGIN')) current.variableLists.push((list = []));
    else if (keyword === 'NAME') current.name = words.join(' ');
    else if (keyword === 'VAR') current.variables.push(words[0] ?? '');
    else if (keyword === 'DATA') current.data.push({ name: words.slice(0, -1).join(''), format: words.at(-1) ?? '' });
  }
  if (list) throw refusal(reading, 'row-length', `its last list has no END. ${CUT_OFF}`);
  return packages;
}

function blocksOf({ variables, data, variableLists, dataLists }: Package, label: string, reading: Reading): Block[] {
  if (dataLists.length !== data.length)
    throw refusal(reading, 'row-length', `it declares ${data.length} arrays and holds ${dataLists.length}. ${CUT_OFF}`);
  if (data.length > 0 && variableLists.length < variables.length)
    throw refusal(reading, 'frequency', `this CITIfile does not list its frequencies. ${EXPORT_AGAIN}`);
  const arrays = data.flatMap(({ name, format }, index): NamedArray[] => {
    const [pairFormat, count] = FORMATS.get(format.toUpperCase()) ?? [];
    if (!pairFormat) {
      reading.warnings.add(`${quoted(name)} is in the unknown format ${quoted(format)}, and was skipped.`);
      return [];
    }
    const values = complexArray(dataLists[index].length, (point) => {
      const numbers = splitNumbers(
        dataLists[index][point].replace(/^([^,;]*),([^,;]*)$/, count === 2 ? '$1 $2' : '$&'),
        reading,
      );
      return fromPair(numbers.length === count ? numbers[0] : NaN, numbers[1] ?? 0, pairFormat);
    });
    return [{ name, values, hasPhase: count === 2 }];
  });
  // The variable declared last varies fastest.
  const axes = variables.map((name, index) => ({ name, values: variableLists[index] ?? [] })).reverse();
  return splitAxes(axes, arrays, reading).map((block) => ({
    ...block,
    variation: [label, block.variation].filter(Boolean).join(', '),
  }));
}
