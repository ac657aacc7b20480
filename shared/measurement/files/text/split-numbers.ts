import type { Reading } from '../reading.ts';
import { parseDecimal } from './numbers.ts';

/** The numbers of a line as a spreadsheet or another locale writes it, with NaN for each word that is none. */
export function splitNumbers(content: string, { warnings }: Reading): number[] {
  const bare = content.replaceAll('"', ' ').trim();
  const words = bare.split(/[\s;]+/).filter(Boolean);
  if (!bare.includes(',')) return words.map(parseDecimal);

  const withDecimalCommas = words.map((word) => (word.endsWith(',') ? NaN : parseDecimal(word.replace(',', '.'))));
  if (
    !bare.includes('.') &&
    words.every((word, index) => !word.includes(',') || !Number.isNaN(withDecimalCommas[index]))
  ) {
    warnings.add('Commas were read as decimal points.');
    return withDecimalCommas;
  }
  const cells = bare.split(',').map((cell) => cell.trim());
  const numbers = (cells[0] === '' ? cells.slice(1) : cells).map(parseDecimal);
  if (!numbers.some(Number.isNaN)) warnings.add('Commas were read as separators between values.');
  return numbers;
}
