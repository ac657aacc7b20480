import { pairs, range } from 'd3-array';
import type { Substrate } from '#board/layout/layout.ts';
import { complex, div, type Complex } from '#base/math/complex.ts';
import { bend } from '../microstrip/bend.ts';
import { microstrip, propagationPerMm } from '../microstrip/line.ts';
import { uBendCornerHenries } from '../microstrip/u-bend.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { radiansPerMm } from '#rf/wavelength.ts';
import { Cascade } from './cascade.ts';
import { eliminateNodes, zeroMatrix } from './complex-matrix.ts';
import { CoupledSection, MAX_SECTION_RADIANS } from './coupled-section.ts';
import type { FilterGeometry, Strip } from './filter-geometry.ts';
import { stripMatrices } from './strip-matrices.ts';

/** The numbers in the upper triangle of the reduced admittance matrix. */
export const filterColumns = (hairpins: number): number => (hairpins + 2) * (hairpins + 3);

/** The x of every cut between uniform sections. */
function sectionEnds(strips: readonly Strip[], longestMm: number): number[] {
  const ends = [...new Set(strips.flatMap(({ from, to, joint }) => [from, to, joint]))].sort((a, b) => a - b);
  const cuts = pairs(ends).flatMap(([from, to]) => {
    const pieces = Math.ceil((to - from) / longestMm);
    return range(pieces).map((piece) => from + ((to - from) * piece) / pieces);
  });
  return [...cuts, ends[ends.length - 1]];
}

/** Each strip's node at each cut (-1 where it is absent), numbered along x but with the kept nodes last. */
function numberNodes(strips: readonly Strip[], cuts: readonly number[]): { nodes: number[][]; count: number } {
  const last = strips.length - 1;
  const legEnds = range(1, last, 2).map((leg) => ({
    strip: leg,
    x: leg % 4 === 1 ? strips[leg].to : strips[leg].from,
  }));
  const kept = [...legEnds, { strip: 0, x: strips[0].joint }, { strip: last, x: strips[last].joint }];
  let count = 0;
  const nodes = cuts.map((x) =>
    strips.map(({ from, to }, strip) =>
      x < from || x > to || kept.some((node) => node.strip === strip && node.x === x) ? -1 : count++,
    ),
  );
  for (const { strip, x } of kept) nodes[cuts.indexOf(x)][strip] = count++;
  return { nodes, count };
}

/** The bend between the middles of two corner squares, less what the legs, which run through them, already hold. */
function bendAdmittance(substrate: Substrate, width: number, lengthMm: number, hz: number): [Complex, Complex] {
  const line = microstrip(substrate, width, hz);
  const [z, gamma, omega] = [line.z0 / SYSTEM_OHMS, propagationPerMm(line, hz), 2 * Math.PI * hz];
  const susceptance = omega * bend(substrate, width).farads * SYSTEM_OHMS - (gamma.im * width) / z;
  const reactance = (omega * uBendCornerHenries(substrate, width, lengthMm)) / SYSTEM_OHMS - (gamma.im * z * width) / 2;
  const chain = new Cascade();
  chain.shunt(0, susceptance);
  chain.series(0, reactance);
  chain.line(z, gamma.re * lengthMm, gamma.im * lengthMm);
  chain.series(0, reactance);
  chain.shunt(0, susceptance);
  const b = complex(chain.m[2], chain.m[3]);
  return [div(complex(chain.m[0], chain.m[1]), b), div(complex(-1), b)];
}

/**
 * The filter's admittance matrix, normalised to 50 ohm, between one open end of each hairpin, the input and the output,
 * in that order: its upper triangle, row by row, real part first. With those nodes held nothing resonates near the band,
 * so the matrix varies slowly, and it reads as a coupling matrix.
 */
export function filterAdmittance(substrate: Substrate, { strips, bendMm }: FilterGeometry, hz: number): number[] {
  const slowest = radiansPerMm(hz) * Math.sqrt(substrate.permittivity);
  const cuts = sectionEnds(strips, MAX_SECTION_RADIANS / slowest);
  const { nodes, count } = numberNodes(strips, cuts);
  const matrix = zeroMatrix(count);
  const stamp = (a: number, b: number, re: number, im: number): void => {
    const at = a < b ? a * count + b : b * count + a;
    matrix.re[at] += re;
    matrix.im[at] += im;
  };

  const write = stripMatrices(substrate, strips, hz);
  const section = new CoupledSection(strips.length);
  const { near, far } = section;
  for (let cut = 1; cut < cuts.length; cut++) {
    const [left, right, lengthMm] = [nodes[cut - 1], nodes[cut], cuts[cut] - cuts[cut - 1]];
    const present = range(strips.length).filter((strip) => left[strip] >= 0 && right[strip] >= 0);
    section.solve(write, present, lengthMm, slowest * lengthMm);
    for (let row = 0, at = 0; row < present.length; row++) {
      for (let column = 0; column < present.length; column++, at++) {
        stamp(left[present[row]], right[present[column]], far.re[at], far.im[at]);
        if (column < row) continue;
        stamp(left[present[row]], left[present[column]], near.re[at], near.im[at]);
        stamp(right[present[row]], right[present[column]], near.re[at], near.im[at]);
      }
    }
  }

  const [own, across] = bendAdmittance(substrate, strips[1].width, bendMm, hz);
  for (let leg = 1; leg < strips.length - 1; leg += 2) {
    const [first, second] = nodes[cuts.indexOf(strips[leg].joint)].slice(leg);
    stamp(first, first, own.re, own.im);
    stamp(second, second, own.re, own.im);
    stamp(first, second, across.re, across.im);
  }

  const inner = count - (strips.length / 2 + 1);
  eliminateNodes(matrix, inner);
  const triangle: number[] = [];
  for (let row = inner; row < count; row++) {
    for (let at = row * count + row; at < (row + 1) * count; at++) triangle.push(matrix.re[at], matrix.im[at]);
  }
  return triangle;
}
