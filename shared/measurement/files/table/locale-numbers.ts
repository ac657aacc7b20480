import type { Reading } from '../reading.ts';
import { parseDecimal } from '../text/numbers.ts';
import { looksReal, withLeadingMinus } from './cells.ts';

export type DecimalMark = 'point' | 'comma' | 'unknown';

export const UNIT_SUFFIX = /\s?([kmgt]?hz|db|deg|°|rad|ohms?|Ω|:1)$/i;
export const DECIMAL_COMMAS = 'Commas were read as decimal points.';
/** `2,450` and `2.450`: a fraction to some people and thousands to others. */
const EITHER = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;
const WITH_POINT = /^[-+−–]?(\d*|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?([ed][-+−]?\d+)?$/i;
const WITH_COMMA = /^[-+−–]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?([ed][-+−]?\d+)?$/i;

const digitsOf = (cell: string): string =>
  withLeadingMinus(cell)
    .replace(UNIT_SUFFIX, '')
    .replace(/[\s'’]/g, '');

/** The mark that the clear numbers among these cells use, such as `-10,25` or `0.5`. */
export function findDecimalMark(cells: readonly string[]): DecimalMark {
  const seen = new Set<DecimalMark>();
  for (const cell of cells) {
    const digits = digitsOf(cell);
    if (!/[.,]/.test(digits) || EITHER.test(digits) || !looksReal(cell)) continue;
    if (WITH_POINT.test(digits)) seen.add('point');
    else if (WITH_COMMA.test(digits)) seen.add('comma');
  }
  return seen.size === 1 ? [...seen][0] : 'unknown';
}

/** A cell's number as any locale writes it, or NaN. Undefined where only the user can say what its comma means. */
export function parseLocaleNumber(
  cell: string,
  mark: DecimalMark,
  { warnings }: Pick<Reading, 'warnings'>,
): number | undefined {
  const plain = parseDecimal(cell);
  if (!Number.isNaN(plain) && (cell.length > 8 || !EITHER.test(cell))) return plain;
  if (!looksReal(cell)) return NaN;
  if (cell.startsWith('(')) warnings.add('Numbers in brackets were read as negative.');
  const digits = digitsOf(cell);
  let comma = !WITH_POINT.test(digits);
  if (EITHER.test(digits)) {
    if (mark === 'unknown' && digits.includes(',')) return undefined;
    comma = mark === 'comma';
  } else if (comma && !WITH_COMMA.test(digits)) return NaN;
  if (comma && digits.includes(',')) warnings.add(DECIMAL_COMMAS);
  if (digits.includes(comma ? '.' : ','))
    warnings.add(`${comma ? 'Points' : 'Commas'} in numbers were read as thousands separators.`);
  return parseDecimal(comma ? digits.replaceAll('.', '').replace(',', '.') : digits.replaceAll(',', ''));
}
