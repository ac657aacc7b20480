import { UserError } from '#base/user-error.ts';
import type { Vertex } from '../geometry/shape.ts';
import { padPair } from './pad-pair.ts';
import type { LumpedPart, PartValue, Pcb } from './pcb.ts';

const PREFIXES: Record<string, number> = { p: -12, n: -9, u: -6, m: -3, '': 0, k: 3, M: 6 };
const UNITS = { R: 'R', L: 'H', C: 'F' } as const;
const NOT_FITTED = /^(open|none|dn[pfi]|dnm|n[./]?[cfmp]\.?|no ?(fit|pop|load)|not ?fitted|do not \w+)$/i;

/** Null for "not fitted", and undefined for text that is no value. `kind` lets the unit be left out, as in `2n2`. */
export function readPartValue(text: string, kind?: PartValue['kind']): PartValue | null | undefined {
  const plain = text.trim().replace(/[µμ]/, 'u').replace(',', '.');
  if (NOT_FITTED.test(plain)) return null;
  if (/^short$/i.test(plain)) return { kind: 'R', value: 0 };
  const match = /^(\d*\.?\d*(?:e[-+]?\d+)?) ?([pnumk]|R(?=\d))?(\d*) ?(H|F|R|E|Ω|ohms?)?$/i.exec(plain);
  if (!match || !/\d/.test(match[1] + match[3])) return undefined;
  const [, whole, letter = '', fraction, unit = ''] = match as (string | undefined)[];
  const isOhms = /^r$/i.test(letter) || /^[^hf]/i.test(unit) || (unit === '' && /^[kKM]$/.test(letter));
  const number = Number(fraction ? `${whole}.${fraction}` : whole);
  if (number === 0 && letter === '' && unit === '') return { kind: 'R', value: 0 };
  // Matching parts often sit on a resistor's pads, and no resistor has nano-ohms.
  const unstated = kind === 'R' && /^[pnu]$/i.test(letter) ? undefined : kind;
  const found = isOhms ? 'R' : unit === '' ? unstated : /h/i.test(unit) ? 'L' : 'C';
  if (!found || !Number.isFinite(number)) return undefined;
  // A bare "10" on a capacitor could be in any unit.
  if (found !== 'R' && letter === '' && unit === '') return undefined;
  const power = PREFIXES[letter === 'M' && found === 'R' ? 'M' : letter.toLowerCase()] ?? 0;
  return { kind: found, value: Number((number * 10 ** power).toPrecision(12)) };
}

/** `1.2nH`, `0.8pF`, `0R`, or `open`, which gives null. */
export function parsePartValue(text: string): PartValue | null {
  const value = readPartValue(text);
  if (value !== undefined) return value;
  throw new UserError('part.value', `"${text}" is not a part's value. Write it as in 1.2nH, 0.8pF, 0R or open.`);
}

/** As `parsePartValue` reads it. */
export function formatPartValue(fitted: PartValue | null): string {
  if (!fitted) return 'open';
  const { kind, value } = fitted;
  const prefixes = { R: ['M', 'k', ''], L: ['m', 'u', 'n'], C: ['u', 'n', 'p'] }[kind];
  const prefix = prefixes.find((candidate) => value >= 0.999999 * 10 ** PREFIXES[candidate]) ?? prefixes[2];
  return `${Number((value / 10 ** PREFIXES[prefix]).toPrecision(6))}${prefix}${UNITS[kind]}`;
}

function freeRef({ parts }: Pcb, letter: string): string {
  let number = 1;
  while (parts.some(({ ref }) => ref === `${letter}${number}`)) number++;
  return `${letter}${number}`;
}

/** A part from the pad at one point to the pad at another, under a reference that the board does not use yet. */
export const placePart = (pcb: Pcb, a: Vertex, b: Vertex, fitted: PartValue | null, layer?: number): LumpedPart => ({
  ref: freeRef(pcb, fitted?.kind ?? 'X'),
  ...padPair(pcb, a, b, layer),
  fitted,
});
