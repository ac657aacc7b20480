import { mode } from 'd3-array';
import { complexArray, type ComplexArray } from '#base/math/complex-array.ts';
import { BadReply } from '../retries.ts';
import { quoted } from './shell.ts';

/** Whole, because `parseFloat` would take the start of `0.0.1359530`. Some firmware prints a decimal comma. */
const NUMBER = /^[+-]?\d+(?:[.,](\d+))?(?:e[+-]?\d+)?$/i;

/** A format that trims its zeros shortens a tenth of its numbers, well above this. */
const RARE_SHARE = 0.03;
const FEW_NUMBERS = 4;

/** The rows are sound, but are not the ones that were asked for. */
export class WrongRows extends BadReply {}

export const parseNumber = (text: string): number => (NUMBER.test(text) ? Number(text.replace(',', '.')) : NaN);

/** Exactly `count` rows of `columns` numbers, still as text. */
export function splitRows(lines: readonly string[], count: number, columns: number): string[][] {
  if (lines.length !== count) {
    const isMessage = lines.length > 0 && /^[a-z]{3}/i.test(lines[0]);
    throw new WrongRows(isMessage ? `answered ${quoted(lines[0])}` : `sent ${lines.length} rows for ${count} points`);
  }
  return lines.map((line) => {
    const fields = line.split(/[ \t]+/);
    if (fields.length === columns && fields.every((field) => Number.isFinite(parseNumber(field)))) return fields;
    throw new BadReply(`sent the corrupt row ${quoted(line)}`);
  });
}

/** Checks the first column against an even grid. */
export function checkFrequencies(rows: readonly string[][], startHz: number, stopHz: number): void {
  const stepHz = (stopHz - startHz) / (rows.length - 1);
  // Closed firmware may truncate its step or hold it in single precision.
  const toleranceHz = Math.max(1, Math.min(stepHz / 4, rows.length + 1e-7 * stopHz));
  rows.forEach(([text], index) => {
    const wantedHz = Math.round(startHz + stepHz * index);
    if (Math.abs(parseNumber(text) - wantedHz) > toleranceHz)
      throw new WrongRows(`measured at ${text} Hz instead of ${wantedHz} Hz`);
  });
}

/**
 * In fixed-point output a lost or doubled digit still reads as a number, and only its length gives it away.
 * Output is taken for fixed-point when nearly all its numbers are of one length, and more readily from a model known for it.
 */
export function checkFixedPoint(rows: readonly string[][], firstColumn: number, isKnown: boolean): void {
  const decimals = (field: string): number => NUMBER.exec(field)?.[1]?.length ?? 0;
  const fields = rows.flatMap((row) => row.slice(firstColumn));
  const usual = mode(fields, decimals);
  const odd = fields.filter((field) => decimals(field) !== usual);
  if (odd.length > 0 && odd.length <= Math.max(isKnown ? FEW_NUMBERS : 1, RARE_SHARE * fields.length))
    throw new BadReply(`sent the corrupt number ${quoted(odd[0])}`);
}

/** Some firmware fills the rows that it did not measure with zeros. */
export function checkNotPadded(rows: readonly string[][], column: number): void {
  const sizes = rows.map((row) => Math.hypot(parseNumber(row[column]), parseNumber(row[column + 1])));
  const lastMeasured = sizes.findLastIndex((size) => size > 0);
  const zeros = rows.length - 1 - lastMeasured;
  // A trace may end on one true zero, but only if it was heading there.
  const wasHeadingThere = zeros === 1 && sizes[lastMeasured] <= 2 * (sizes[lastMeasured - 1] - sizes[lastMeasured]);
  if (zeros > 0 && sizes[lastMeasured] > 1e-4 && !wasHeadingThere) throw new WrongRows('padded its reply with zeros');
}

/** The pair of columns that starts at `column`, from every `stride`th row. */
export const complexColumn = (rows: readonly string[][], column: number, stride: number): ComplexArray =>
  complexArray((rows.length - 1) / stride + 1, (index) => ({
    re: parseNumber(rows[index * stride][column]),
    im: parseNumber(rows[index * stride][column + 1]),
  }));
