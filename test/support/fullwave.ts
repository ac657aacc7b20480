import { readFileSync } from 'node:fs';
import { at } from '#base/math/complex-array.ts';
import { add, div, log, mul, ONE, scale, sqrt, sub } from '#base/math/complex.ts';
import { resample } from '#rf/resample.ts';
import { solveFullWave } from '#simulation/fullwave/solve.ts';
import { resultOf } from '#simulation/fullwave/solution.ts';
import type { Layout } from '#board/layout/layout.ts';
import { DEFAULT_GRID } from '#rf/frequency.ts';
import { radiansPerMm } from '#rf/wavelength.ts';
import { threadedEngineFactory } from '#main/solver/threaded-engine.ts';
import { readTrace } from './bench-sweep.ts';
import { referencePath } from './paths.ts';

export const RO3003 = { permittivity: 3, height: 1.52, lossTangent: 0.0013 };

export const referenceLayout = (name: string): Layout =>
  JSON.parse(readFileSync(referencePath(`${name}.layout.json`), 'utf8'));

export const referenceCurve = (name: string) =>
  readTrace(referencePath(`${name}.s${referenceLayout(name).ports.length}p`));

/** Solves on this thread, with no cache. */
export function solveHere(layout, { fixedTurnDeg = undefined, threads = 1, ...options } = {}) {
  const request = { layout, grid: DEFAULT_GRID, ...options };
  return resultOf(solveFullWave(request, threadedEngineFactory(threads), {}, { fixedTurnDeg }), request, 'solved');
}

/** Sections of [length, width] in a row between two ports. */
export function steppedLine(sections: number[][], substrate, boardWidth = 24): Layout {
  let y = 0;
  const copper = sections.map(([length, width]) => [-width / 2, y, width / 2, (y += length)] as const);
  const ports = [
    { x: 0, y: 0, width: sections[0][1] },
    { x: 0, y, width: sections.at(-1)[1] },
  ];
  return { name: 'line', substrate, board: [-boardWidth / 2, 0, boardWidth / 2, y], copper, ports };
}

/** A half-wave resonator of the given rectangles, weakly coupled to a short feed. */
export const resonator = (copper, name = 'resonator'): Layout => ({
  name,
  substrate: { ...RO3003, lossTangent: 0.004 },
  board: [-14, 0, 14, Math.max(...copper.map((rect) => rect[3])) + 8],
  copper: [[-1.11, 0, 1.11, 5], ...copper],
  ports: [{ x: 0, y: 0, width: 2.22 }],
});

/** Effective permittivity and loss from two lengths of one line, by the eigenvalues of one's transfer matrix over the other's. */
export function lineConstants(short, long, extraMm: number, hz: number, guess: number) {
  const transfer = (network) => {
    const [a, b, c, d] = resample(network, Float64Array.of(hz)).s.map((values) => at(values, 0));
    return [sub(mul(b, c), mul(a, d)), a, scale(d, -1), ONE].map((value) => div(value, c));
  };
  const [[a, b, c, d], [e, f, g, h]] = [transfer(long), transfer(short)];
  const halfTrace = div(add(sub(mul(a, h), mul(b, g)), sub(mul(d, e), mul(c, f))), scale(sub(mul(e, h), mul(f, g)), 2));
  const root = log(add(halfTrace, sqrt(sub(mul(halfTrace, halfTrace), ONE))));
  const freeSpace = radiansPerMm(hz) * extraMm;
  const phase = root.im * Math.sign(root.re);
  const turns = Math.round((freeSpace * Math.sqrt(guess) - phase) / (2 * Math.PI));
  return {
    effectivePermittivity: ((phase + 2 * Math.PI * turns) / freeSpace) ** 2,
    nepersPerMetre: (1000 * Math.abs(root.re)) / extraMm,
  };
}
