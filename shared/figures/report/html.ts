import type { Row } from '#analysis/compare/figure-rows.ts';
import { escapeMarkup } from '#base/escape-markup.ts';

/** Markup that is safe to insert as it is. */
export class Html {
  constructor(readonly markup: string) {}
}

type Part = string | number | Html | false | null | undefined | readonly Part[];

function written(part: Part): string {
  if (part instanceof Html) return part.markup;
  if (part === false || part === null || part === undefined) return '';
  if (typeof part === 'object') return part.map(written).join('\n');
  return escapeMarkup(`${part}`);
}

/** A template whose every inserted string is escaped, so that a user's text stays text. */
export const markup = (fixed: TemplateStringsArray, ...parts: Part[]): Html =>
  new Html(String.raw({ raw: fixed }, ...parts.map(written)));

export function table(headings: Row | null, rows: readonly Row[]): Html {
  const head =
    headings &&
    markup`<thead><tr>${headings.map((cell) => (cell ? markup`<th scope="col">${cell}</th>` : markup`<td></td>`))}</tr></thead>`;
  const body = rows.map(
    ([label, ...cells]) =>
      markup`<tr><th scope="row">${label}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`,
  );
  return markup`<table class="${headings ? 'figures' : 'facts'}">${head}<tbody>${body}</tbody></table>`;
}

/** No line may break between a number and its unit. */
export const unbroken = (text: string): string => text.replace(/(\d) (%|MHz|dB|mm)/g, '$1\u00a0$2');

export const paragraphs = (texts: readonly string[]): Html[] => texts.map((text) => markup`<p>${unbroken(text)}</p>`);
