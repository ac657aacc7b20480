/** Lower case, with subscripts as digits, accents gone, and underscores as the word breaks that they are. */
export const plainName = (name: string): string =>
  name
    .slice(0, 500)
    .replace(/[°º]/g, ' deg ')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[_\s]+/g, ' ')
    .trim();

const SPELLINGS = [
  // HFSS and ADS: S(1,1), St(Port1,Port1), S[2,1]
  /\b([szy])t? ?[([{] ?([^(),;[\]{}]+?) ?[,;] ?([^(),;[\]{}]+?) ?[)\]}]/,
  // Palace: S[2][1]
  /\b([szy]) ?[([{](\d{1,3})[)\]}] ?[([{](\d{1,3})[)\]}]/,
  // CST: S1,1 and, with mode numbers, S1(1),1(1)
  /\b([szy]) ?(\d{1,3})(?:\(\d+\))?[,;] ?(\d{1,3})(?:\(\d+\))?/,
  // S21, S_21, magS21, S_{21}, S(21)
  /(?:\b|(?<=\b(?:re|im|real|imag|mag|db|abs|ang|arg|phase|logmag)))([szy])[ -]?([1-9])([1-9])(?!\d)/,
  /\b([szy]) ?[([{]([1-9]) ?([1-9])[)\]}]/,
  /\b(s)[ -]?par(?:am|ameters?)? ?([1-9])([1-9])(?!\d)/,
  // SPICE: S_2_1, and S2_1, S2-1, S2.1
  /\b([szy])[ .-]?(\d{1,3})[ .:-](\d{1,3})(?!\d)/,
];

export interface NamedParameter {
  /** `s`, `z` or `y`. */
  readonly kind: string;
  /** Port numbers, or the ports' names where a solver gives names. */
  readonly to: string;
  readonly from: string;
  /** The other words of the name. */
  readonly rest: string;
}

/** The parameter that a plain name holds, in any of its spellings. */
export function findParameter(name: string): NamedParameter | undefined {
  const match = SPELLINGS.map((spelling) => spelling.exec(name)).find(Boolean);
  return match ? { kind: match[1], to: match[2], from: match[3], rest: name.replace(match[0], ' ').trim() } : undefined;
}
