// Aperture macros: The Gerber Layer Format Specification (Ucamco, 2024.05), section 4.5, with its deprecated primitives.
import { quoted } from '#base/message-words.ts';
import { paint, subtract, type Coat } from '../../geometry/clipping.ts';
import { ringsOf, type Ring, type Vertex } from '../../geometry/shape.ts';
import { circleRing } from '../../geometry/curves.ts';
import { areaMark, placing, regularRing, roundedRing, strokeMark } from '../ink/marks.ts';
import { LIMITS, type Place } from '../limits.ts';

function evaluate(expression: string, variables: ReadonlyMap<number, number>, place: Place): number {
  const tokens = expression.match(/\$\d+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|\S/gi) ?? [];
  let at = 0;
  function factor(depth: number): number {
    if (depth > LIMITS.nesting) throw place.overLimit(`a macro nests over ${LIMITS.nesting} deep`);
    const token = tokens[at++] ?? '?';
    if (token === '-' || token === '+') return (token === '-' ? -1 : 1) * factor(depth + 1);
    if (token !== '(') return token[0] === '$' ? (variables.get(Number(token.slice(1))) ?? 0) : Number(token);
    const inner = sum(depth + 1);
    return tokens[at++] === ')' ? inner : NaN;
  }
  function product(depth: number): number {
    let value = factor(depth);
    while (/^[x/]$/i.test(tokens[at] ?? ''))
      value = tokens[at++] === '/' ? value / factor(depth) : value * factor(depth);
    return value;
  }
  function sum(depth: number): number {
    let value = product(depth);
    while (tokens[at] === '+' || tokens[at] === '-') value += (tokens[at++] === '-' ? -1 : 1) * product(depth);
    return value;
  }
  const value = tokens.length === 0 ? 0 : sum(0);
  if (Number.isFinite(value) && at === tokens.length) return value;
  throw place.fault('invalid', `${quoted(expression)} in this aperture's macro is no arithmetic`);
}

const box = (centre: Vertex, width: number, height: number): Ring =>
  roundedRing(Math.abs(width), Math.abs(height)).map(placing(centre));

const disc = (centre: Vertex, diameter: number): Ring[] => (diameter > 0 ? [circleRing(centre, diameter)] : []);

const annulus = (centre: Vertex, outer: number, inner: number): Ring[] => [
  ...disc(centre, outer),
  ...disc(centre, Math.min(inner, outer)).map((ring) => ring.toReversed()),
];

/** Its rings, and its turn about the macro's origin. */
function primitive(code: number, values: readonly number[], unitMm: number, place: Place): [readonly Ring[], number?] {
  const mm = (index: number): number => place.mm(values[index] * unitMm);
  const point = (index: number): Vertex => [mm(index), mm(index + 1)];
  const count = (index: number, least: number, most: number): number => {
    if (values[index] >= least && values[index] <= most) return Math.round(values[index]);
    throw place.fault('invalid', `this aperture's macro gives primitive ${code} a count of ${values[index]}`);
  };
  switch (code) {
    case 1:
      return [disc(point(2), mm(1)), values[4]];
    case 2:
    case 20:
      return [strokeMark([point(2), point(4)], mm(1), false).rings, values[6]];
    case 21:
      return [[box(point(3), mm(1), mm(2))], values[5]];
    case 22:
      return [[box([mm(3) + mm(1) / 2, mm(4) + mm(2) / 2], mm(1), mm(2))], values[5]];
    case 4: {
      const given = Math.min(count(1, 1, values.length) + 1, Math.floor((values.length - 2) / 2));
      return [areaMark(Array.from({ length: given }, (_, at) => point(2 + 2 * at))).rings, values[2 + 2 * given]];
    }
    case 5:
      return [[regularRing(point(2), mm(4), count(1, 3, 360))], values[5]];
    case 6: {
      const outers = Array.from({ length: count(5, 0, 100) }, (_, at) => mm(2) - 2 * at * (mm(3) + mm(4)));
      const rings = outers.flatMap((outer) => annulus(point(0), outer, outer - 2 * mm(3)));
      return [[...rings, box(point(0), mm(7), mm(6)), box(point(0), mm(6), mm(7))], values[8]];
    }
    case 7: {
      const cross = [box(point(0), 2 * mm(2), mm(4)), box(point(0), mm(4), 2 * mm(2))];
      const [ring, gaps] = [annulus(point(0), mm(2), mm(3)), cross].map((rings) => paint([{ dark: true, rings }]));
      return [ringsOf(subtract(ring, gaps)), values[5]];
    }
    default:
      throw place.fault('unsupported', `this aperture's macro uses primitive ${code}, which Gerber does not define`);
  }
}

/** A macro's picture. What it rubs out is its own, never what lies beneath. */
export function macroRings(body: readonly string[], given: readonly number[], unitMm: number, place: Place): Ring[] {
  const variables = new Map(given.map((value, index) => [index + 1, value]));
  const coats: Coat[] = [];
  for (const part of body.map((text) => text.trim())) {
    if (part === '' || /^0(?![\d.])/.test(part)) continue;
    const assigned = /^\$(\d+)\s*=(.*)$/.exec(part);
    if (assigned) {
      variables.set(Number(assigned[1]), evaluate(assigned[2], variables, place));
      continue;
    }
    const [code, ...values] = part.split(',').map((expression) => evaluate(expression, variables, place));
    const [rings, degrees] = primitive(code, values, unitMm, place);
    place.admit(rings);
    coats.push({
      dark: code === 6 || code === 7 || values[0] !== 0,
      rings: rings.map((ring) => ring.map(placing([0, 0], degrees))),
    });
  }
  return ringsOf(paint(coats));
}
