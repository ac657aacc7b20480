import { splitCells, usedWidth, type Separator } from './cells.ts';
import { frequencyColumns, nameColumns } from './column-names.ts';
import { DIALECTS } from './dialects/index.ts';

const LINES_TRIED = 12;
const UNIT = /^[([]?([kmgt]?hz|db|deg|degrees?|°|rad|ohms?|Ω|u|lin|linear|-|)[)\]]?$/i;

export const isRule = (line: string): boolean =>
  /^[\s"#!%,;|]*(?:[-=_*]{3}[-=_*\s,;|+"]*|(?:begin|end)\b.{0,40})?$/i.test(line);

/** The column names that the lines above a table's first row give, if they give any. */
export function findHeading(
  above: readonly string[],
  row: readonly string[],
  separator: Separator,
): string[] | undefined {
  const width = usedWidth(row);
  const described = DIALECTS.map(({ heading }) => heading?.(above, width)).find(Boolean);
  if (described) return described;
  const candidates = joinQuoted(above)
    .filter((line) => !isRule(line))
    .slice(-LINES_TRIED)
    .reverse();
  const split = candidates.map((line) => splitNames(line, separator, width));

  const [last, beforeLast] = split;
  const hasUnitRow =
    beforeLast && last.length > 1 && last.length <= beforeLast.length && last.every((cell) => UNIT.test(cell));
  if (hasUnitRow)
    split[0] = beforeLast.map((name, index) =>
      `${name} (${last[index]?.replace(/[()[\]]/g, '') ?? ''})`.replace(' ()', ''),
    );
  const named = split.find(
    (names) =>
      names.length > 1 &&
      (names.length >= width - 1 || (names === last && nameColumns(names).some(({ role }) => role === 'value'))) &&
      frequencyColumns(names).length > 0 &&
      !names.some((name) => /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(name)),
  );
  // Names in another language still make a heading, which the preview shows.
  return named ?? (split[0]?.length === width && !/^\s*"?!/.test(candidates[0]) ? split[0] : undefined);
}

/** A spreadsheet keeps a line break within a heading's cell, between quotes. */
function joinQuoted(lines: readonly string[]): string[] {
  const joined: string[] = [];
  for (const line of lines) {
    const last = joined.at(-1) ?? '';
    const isOpen = last.split('"').length % 2 === 0 && /(^|[,;\t|])"[^"]*$/.test(last) && line.includes('"');
    if (isOpen) joined[joined.length - 1] += ` ${line}`;
    else joined.push(line);
  }
  return joined;
}

function splitNames(line: string, separator: Separator, width: number): string[] {
  const text = line.replace(/^\s*("?)(?:[!#%]+|\/\/) *(?![,;\t])/, '$1');
  const byBlanks = (pattern: RegExp): string[] =>
    text
      .trim()
      .split(pattern)
      .map((name) => name.replaceAll('"', '').trim());
  const attempts = [
    separator === ' ' || (separator === '\t' && /"\s*\[/.test(text))
      ? byBlanks(/\s*\t\s*| {2,}|(?<=") +(?=")/)
      : rejoin(splitCells(text, separator), separator),
    byBlanks(/\s*\t\s*| {2,}|(?<=") +(?=")/),
    byBlanks(/(?<![\s/])\s+(?![\s([/]|[kmgt]?hz\b)/i),
    ...([',', ';'] as const).map((other) => rejoin(splitCells(text, other), other)),
  ].map((names) => names.slice(0, usedWidth(names)));
  const fits = (names: string[]): boolean => names.length === width;
  return separator !== ' ' && attempts[0].length > 1 ? attempts[0] : (attempts.find(fits) ?? attempts[0]);
}

/** Mends `dB(S(1,1))` and `S1,1` where a missing pair of quotes let the comma split them. */
function rejoin(cells: readonly string[], separator: string): string[] {
  const names: string[] = [];
  for (const cell of cells) {
    const open = names.at(-1) ?? '';
    const isCut =
      separator === ',' &&
      open.length < 200 &&
      (open.split(/[([{]/).length > open.split(/[)\]}]/).length || (/\bs\d$/i.test(open) && /^\d/.test(cell)));
    if (isCut) names[names.length - 1] += `,${cell}`;
    else names.push(cell);
  }
  return names;
}
