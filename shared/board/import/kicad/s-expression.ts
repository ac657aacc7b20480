import { LIMITS, type Place } from '../limits.ts';

/** `(name word... (child ...)...)`. Unknown names are kept and never looked at, so every version reads alike. */
export interface Node {
  readonly name: string;
  readonly line: number;
  readonly words: string[];
  readonly children: Node[];
}

export function parseSExpression(text: string, place: Place): Node {
  const open: Node[] = [];
  const word = /[^\s()]*/y;
  let [at, count] = [0, 0];
  function readWord(): string {
    const from = at;
    if (text[at] !== '"') {
      word.lastIndex = at;
      word.test(text);
      at = Math.max(at, word.lastIndex);
      return text.slice(from, at);
    }
    for (at++; at < text.length && text[at] !== '"'; at++) {
      if (text[at] === '\\') at++;
      else if (text[at] === '\n') place.line++;
    }
    return text.slice(from + 1, at++).replace(/\\(["\\])/g, '$1');
  }
  const wrong = (): Error => place.fault('invalid', 'it is not a KiCad board', 'Check that it is the right file.');
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code <= 32 || (code > 127 && /\s/.test(text[at]))) {
      if (code === 10) place.line++;
      at++;
    } else if (text[at] === '(') {
      at++;
      const node: Node = { line: place.line, name: readWord(), words: [], children: [] };
      if (open.length === 0 && node.name !== 'kicad_pcb') throw wrong();
      if (open.length > LIMITS.nesting) throw place.overLimit(`its brackets nest over ${LIMITS.nesting} deep`);
      if (++count > LIMITS.vertices) place.spend(count);
      open.at(-1)?.children.push(node);
      open.push(node);
    } else if (open.length === 0) throw wrong();
    else if (text[at] === ')') {
      at++;
      const closed = open.pop()!;
      if (open.length > 0) continue;
      if (/\(\w/.test(text.slice(at)))
        throw place.fault(
          'invalid',
          'a stray bracket ends the board before its file',
          'Open it in KiCad and save it again.',
        );
      return closed;
    } else open[open.length - 1].words.push(readWord());
  }
  throw place.fault('cut-off', 'the file stops before its last bracket, so it is cut off', 'Copy or save it again.');
}

export const child = (node: Node | undefined, name: string): Node | undefined =>
  node?.children.find((each) => each.name === name);

export const childrenOf = (node: Node | undefined, ...names: string[]): Node[] =>
  node?.children.filter(({ name }) => names.includes(name)) ?? [];

export const wordOf = (node: Node | undefined, name: string, index = 0): string | undefined =>
  child(node, name)?.words.at(index);

export function numberOf(node: Node | undefined, name: string, index = 0): number | undefined {
  const word = wordOf(node, name, index);
  return word === undefined ? undefined : Number(word);
}

/** `flag`, `(flag)` or `(flag yes)`, as the versions write it. */
export const isSet = (node: Node | undefined, name: string): boolean =>
  node !== undefined &&
  (node.words.includes(name) || /^(yes|true)$/.test(child(node, name) ? (wordOf(node, name) ?? 'yes') : ''));
