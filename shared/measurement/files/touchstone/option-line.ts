import { SYSTEM_OHMS } from '#rf/constants.ts';
import { findFrequencyUnit, type FrequencyUnit } from '../frequency-units.ts';
import { PAIR_FORMATS, type PairFormat } from '../pair-formats.ts';
import { parseDecimal } from '../text/numbers.ts';

const PARAMETER_KINDS = ['s', 'y', 'z', 'h', 'g'] as const;
export type ParameterKind = (typeof PARAMETER_KINDS)[number];

export interface OptionLine {
  readonly unit: FrequencyUnit;
  readonly kind: ParameterKind;
  readonly format: PairFormat;
  /** One for all ports, or one for each. */
  readonly ohms: readonly number[];
}

/** Reads `# GHz S MA R 50`, whose items are optional and in any order. Any other line gives undefined. */
export function parseOptionLine(line: string): OptionLine | undefined {
  if (!line.startsWith('#')) return undefined;
  const words = line
    .slice(1)
    .split('!')[0]
    .toLowerCase()
    .replace(/(\d),(?=\d)/g, '$1.')
    // Old releases of scikit-rf write a real reference as (50+0j).
    .replace(/[+-]0(\.0*)?j/g, '')
    .replace(/\br(?=\d)/, 'r ')
    .split(/[\s,;()="]+|ohms?\b/)
    .filter(Boolean);

  let options: OptionLine = { unit: 'GHz', kind: 's', format: 'ma', ohms: [SYSTEM_OHMS] };
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    const unit = findFrequencyUnit(word);
    const kind = PARAMETER_KINDS.find((name) => name === word);
    const format = PAIR_FORMATS.find((name) => name === word);
    if (unit) options = { ...options, unit };
    else if (kind) options = { ...options, kind };
    else if (format) options = { ...options, format };
    else if (word === 'r') {
      const ohms: number[] = [];
      while (Number.isFinite(parseDecimal(words[index + 1] ?? ''))) ohms.push(parseDecimal(words[++index]));
      if (ohms.length > 0) options = { ...options, ohms };
    } else return undefined;
  }
  return options;
}
