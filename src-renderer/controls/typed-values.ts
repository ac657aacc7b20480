import { parseFrequency } from '#rf/frequency.ts';
import { UserError } from '#base/user-error.ts';

/** As `parseFrequency`, but nobody at this bench means hertz by 2.45 or 2450: below 10 is GHz, below 10,000 MHz. */
export function parseTypedFrequency(typed: string): number {
  const text = typed.trim();
  const bare = /^[\d.,]+$/.test(text) ? Number(text.replace(',', '.')) : NaN;
  return parseFrequency(bare < 10 ? `${text}G` : bare < 10_000 ? `${text}M` : text);
}

export function parseTypedNumber(typed: string, limits: { min: number; max: number; integer: boolean }): number {
  const { min, max, integer } = limits;
  const text = typed.trim().replace('−', '-');
  // In a count, the comma of 10,001 groups thousands.
  const plain = integer ? text.replace(/[, ](?=\d{3}\b)/g, '') : text.replace(',', '.');
  const value = plain === '' ? NaN : Number(plain);
  if ((integer ? Number.isInteger(value) : Number.isFinite(value)) && value >= min && value <= max) return value;
  const [hasMin, hasMax] = [Number.isFinite(min), Number.isFinite(max)];
  const range =
    hasMin && hasMax ? ` from ${min} to ${max}` : hasMin ? ` of ${min} or more` : hasMax ? ` up to ${max}` : '';
  throw new UserError('input.number', `Type a ${integer ? 'whole ' : ''}number${range}.`);
}
