import type { Place } from '../limits.ts';

export interface Statement {
  /** Without its closing `*`. A macro is one statement, with `*` between its parts. */
  readonly text: string;
  /** It stood between percent signs. */
  readonly extended: boolean;
}

const COMMENT = /^G0?4(?!\d)/;

/** A Gerber file's statements in order, keeping `place` on the line where each starts. */
export function* statementsOf(text: string, place: Place): Generator<Statement> {
  let [at, counted] = [0, 0];
  function moveTo(index: number): void {
    for (; counted < index; counted++) {
      const code = text.charCodeAt(counted);
      if (code === 10 || (code === 13 && text.charCodeAt(counted + 1) !== 10)) place.line++;
    }
  }
  const joined = (from: number, to: number): string =>
    text
      .slice(from, to)
      .replace(/[\r\n]+/g, '')
      .trim();
  while (at < text.length) {
    if (text.charCodeAt(at) <= 32 || text[at] === '*') {
      at++;
      continue;
    }
    moveTo(at);
    const extended = text[at] === '%';
    let end = text.indexOf(extended ? '%' : '*', at + 1);
    if (end < 0) {
      if (/^M0?2\s*$/.test(text.slice(at, at + 20))) yield { text: 'M02', extended: false };
      return;
    }
    if (!extended) {
      const word = joined(at, end);
      // Comments are not meant to hold stars, but do.
      if (COMMENT.test(word)) {
        const rest = /^[^\r\n%]*\*/.exec(text.slice(end + 1, end + 300))?.[0] ?? '';
        if (/[a-z =]/.test(rest.trim())) end += rest.length;
      }
      yield { text: word, extended };
    } else {
      // Nor percent signs, which part values bring into attributes and macros' comments.
      while (
        /^%(T[FAO]|AM)/.test(text.slice(at, at + 3)) &&
        end >= 0 &&
        /^[^*\r\n%]*\*/.test(text.slice(end + 1, end + 200)) &&
        !joined(at, end).endsWith('*')
      )
        end = text.indexOf('%', end + 1);
      if (end < 0) return;
      const body = joined(at + 1, end);
      const macro = body.search(/(?<=^|\*)\s*AM/);
      for (const part of (macro < 0 ? body : body.slice(0, macro)).split('*'))
        if (part.trim()) yield { text: part.trim(), extended };
      if (macro >= 0) yield { text: body.slice(macro).trim(), extended };
    }
    at = end + 1;
  }
  moveTo(text.trimEnd().length);
}

export const isComment = ({ text, extended }: Statement): boolean => !extended && COMMENT.test(text);
