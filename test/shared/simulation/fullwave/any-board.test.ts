import { describe, expect, test } from 'vitest';
import { rmsDifference, weightedCentreHz } from '#analysis/compare/agreement.ts';
import { abs, complex, div, sub } from '#base/math/complex.ts';
import { at } from '#base/math/complex-array.ts';
import { pcbOf } from '#board/filtenna/board.ts';
import { subtract, unite } from '#board/geometry/clipping.ts';
import { etchPcb } from '#board/pcb/etch-pcb.ts';
import { turnPcb } from '#board/pcb/move-pcb.ts';
import { DEFAULT_GRID } from '#rf/frequency.ts';
import { decibels, s11, s21 } from '#rf/network.ts';
import { radiansPerMm } from '#rf/wavelength.ts';
import { solderConnectors } from '#simulation/fullwave/connectors.ts';
import { planMesh } from '#simulation/fullwave/mesh-plan.ts';
import { copperPole, dielectricPole, surfaceResistance } from '#simulation/fullwave/operator/losses.ts';
import { planRun } from '#simulation/fullwave/plan-run.ts';
import { microstrip } from '#simulation/microstrip/line.ts';
import { lineConstants, RO3003, solveHere } from '#test/support/fullwave.ts';
import { referenceBoard } from '#test/support/openems.ts';
import { disc, linePcb, linePort, pcbFrom, probedDisc, rects } from '#test/support/pcbs.ts';

const draft = { quality: 'draft' };
const FR4 = { height: 1.6, permittivity: 4.4, lossTangent: 0.02 };
const dipHz = (network) => {
  const db = decibels(s11(network));
  return network.hz[db.indexOf(Math.min(...db))];
};
const ohmsAt = (network, point) => {
  const { re, im } = at(s11(network), point);
  return div(complex(50 * (1 + re), 50 * im), complex(1 - re, -im));
};

test.each([
  ['inverted-f', 0.03],
  ['via-filter', 0.05],
])('the two-layer %s agrees with openEMS', (name, rms) => {
  const { board, grid, curve } = referenceBoard(`two-layer/${name}`);
  const { network } = solveHere(pcbOf(board), { grid });
  expect(Math.abs(weightedCentreHz(network) / weightedCentreHz(curve) - 1)).toBeLessThan(0.005);
  expect(rmsDifference(network, curve)).toBeLessThan(rms);
});

test('a strip dipole between two pads rings a little short of half a wave, with 2.15 dBi', () => {
  const dipole = pcbFrom([-4, -32, 4, 32], [rects([-0.5, 0.5, 0.5, 28.5], [-0.5, -28.5, 0.5, -0.5])], {
    dielectrics: [{ height: 1, permittivity: 1, lossTangent: 0 }],
    ports: [{ kind: 'pads', x: 0, y: 0.7, to: [0, -0.7], width: 1, layer: 0 }],
  });
  const { network, fields } = solveHere(dipole, { ...draft, fields: true });
  expect((57 * radiansPerMm(dipHz(network))) / (2 * Math.PI)).toBeCloseTo(0.467, 1.7);
  expect(fields.peakGainDbi).toBeCloseTo(2.15, 0.7);
});

test("a coplanar line with no plane has the permittivity of Wen's conformal map", () => {
  const line = (length) =>
    solveHere(
      pcbFrom([-8, 0, 8, length], [rects([-1, 0, 1, length], [-8, 0, -1.25, length], [1.25, 0, 8, length])], {
        dielectrics: [{ ...FR4, lossTangent: 0.002 }],
        ports: [linePort(0, 0, 2, 90, { ground: 0 }), linePort(0, length, 2, 270, { ground: 0 })],
      }),
      draft,
    ).network;
  const agm = (a, b) => (Math.abs(a - b) < 1e-12 ? a : agm((a + b) / 2, Math.sqrt(a * b)));
  const ratio = (k) => agm(1, k) / agm(1, Math.sqrt(1 - k * k));
  const filling = ratio(Math.sinh(Math.PI / 3.2) / Math.sinh((1.25 * Math.PI) / 3.2)) / ratio(0.8) / 2;
  const { effectivePermittivity } = lineConstants(line(15), line(40), 25, 2.45e9, 2.6);
  expect(Math.abs(effectivePermittivity / (1 + 3.4 * filling) - 1)).toBeLessThan(0.025);
});

test.each([
  [{ kind: 'R', value: 100 }, () => complex(100, 0)],
  [{ kind: 'L', value: 10e-9 }, (omega) => complex(0, omega * 10e-9)],
  [{ kind: 'C', value: 1e-12 }, (omega) => complex(0, -1 / (omega * 1e-12))],
])('%j in a line passes what a series impedance does', (fitted, ohmsOf) => {
  const line = linePcb(10, 1.9, { dielectrics: [{ ...RO3003, height: 0.76 }] });
  const top = { ...line.layers[0], copper: rects([-0.95, 0, 0.95, 4.75], [-0.95, 5.25, 0.95, 10]) };
  const part = { ref: 'X1', layer: 0, from: [0, 4.5], to: [0, 5.5], width: 1.2, fitted };
  const grid = { startHz: 1e9, stopHz: 2e9, points: 3 };
  const { network } = solveHere({ ...line, layers: line.layers.with(0, top), parts: [part] }, { ...draft, grid });
  network.hz.forEach((hz, point) => {
    const expected = 100 / abs(sub(ohmsOf(2 * Math.PI * hz), complex(-100, 0)));
    // The gap's own 25 fF and the ports' inductance are the rest.
    expect(Math.abs(abs(at(s21(network), point)) - expected)).toBeLessThan(0.04);
  });
});

test("a via's inductance grows as the logarithm of its thinness, whatever the cell", () => {
  const grid = { startHz: 0.9e9, stopHz: 1.1e9, points: 3 };
  const nanohenries = (diameter, quality) => {
    const stub = pcbFrom([-5, 0, 5, 7], [rects([-2, 0, 2, 4]), 'plane'], {
      ports: [linePort(0, 0, 4)],
      vias: [{ x: 0, y: 2.5, diameter }],
    });
    // As an angle, the line's part is the same for every via.
    return (50 * Math.atan(ohmsAt(solveHere(stub, { grid, quality }).network, 1).im / 50)) / (2 * Math.PI);
  };
  const [thin, thick] = [0.15, 0.6].map((diameter) => nanohenries(diameter, 'draft'));
  // mu0 h / (2 pi) times the logarithm of the ratio, as for a coaxial line.
  expect((thin - thick) / (0.2 * 1.52 * Math.log(4))).toBeCloseTo(1, 0.9);
  expect(nanohenries(0.15, 'normal') / thin).toBeCloseTo(1, 1.4);
});

test('an edge SMA matches a 50 ohm line, and grounds pads that have no vias', () => {
  const grid = { startHz: 1e9, stopHz: 3e9, points: 5 };
  const sma = { connector: 'edge-sma' };
  expect(Math.max(...decibels(s11(solveHere(linePcb(20, 3.82, {}, sma), { ...draft, grid }).network)))).toBeLessThan(
    -20,
  );
  // With no plane at all, only the connectors join the line's two grounds to the source.
  const coplanar = pcbFrom([-8, 0, 8, 20], [rects([-1, 0, 1, 20], [-8, 0.4, -1.2, 19.6], [1.2, 0.4, 8, 19.6])], {
    dielectrics: [FR4],
    ports: [linePort(0, 0, 2, 90, { ...sma, ground: 0 }), linePort(0, 20, 2, 270, { ...sma, ground: 0 })],
  });
  expect(Math.min(...decibels(s21(solveHere(coplanar, { ...draft, grid }).network)))).toBeGreaterThan(-1);
});

test.each([0, 0.3])('an edge SMA is not shorted by a pour that wraps round its line, %d mm from the edge', (inset) => {
  const grid = { startHz: 1e9, stopHz: 3e9, points: 5 };
  const pour = subtract(rects([-8, inset, 8, 20 - inset]), rects([-1.3, 1.2, 1.3, 18.8]));
  const sma = { connector: 'edge-sma' };
  const board = pcbFrom([-8, 0, 8, 20], [unite(pour, rects([-1, 1.5, 1, 18.5])), 'plane'], {
    dielectrics: [FR4],
    ports: [linePort(0, 1.5, 2, 90, sma), linePort(0, 18.5, 2, 270, sma)],
  });
  const { network } = solveHere(board, { ...draft, grid });
  expect(Math.min(...decibels(s21(network)))).toBeGreaterThan(-1);
  expect(network.origin.warnings).toEqual([1, 2].map((port) => expect.stringContaining(`pin of port ${port}'s SMA`)));
});

test("a probe's flange does not short a pad that is wider than its bore", () => {
  const board = probedDisc(17, 5, FR4, 'probe');
  const copper = unite(subtract(board.outline, disc(0, 5, 3, 32)), disc(0, 5, 2.5, 32));
  const { pcb } = solderConnectors({ ...board, layers: board.layers.with(1, { ...board.layers[1], copper }) });
  expect(pcb.layers[1].copper).toHaveLength(2);
});

test('a line that lacks its series part says that it reflects everything', () => {
  const { layers, ...line } = linePcb(12, 3.82);
  const copper = rects([-1.91, 0, 1.91, 5], [-1.91, 7, 1.91, 12]);
  const broken = { ...line, layers: layers.with(0, { ...layers[0], copper }) };
  expect(solveHere(broken, draft).network.origin.warnings).toEqual([expect.stringMatching(/a part bridges a gap/)]);
});

test('three ports are reciprocal, and share the power as a tee does', () => {
  const tee = pcbFrom([-6, 0, 6, 9], [rects([-0.95, 0, 0.95, 6], [-6, 4.1, 6, 6]), 'plane'], {
    dielectrics: [{ ...RO3003, height: 0.76 }],
    ports: [linePort(0, 0, 1.9), linePort(-6, 5.05, 1.9, 0), linePort(6, 5.05, 1.9, 180)],
  });
  const { s } = solveHere(tee, { ...draft, grid: { startHz: 1e9, stopHz: 2e9, points: 2 } }).network;
  s.forEach((values, index) => {
    expect(abs(at(values, 0))).toBeCloseTo(index % 4 === 0 ? 1 / 3 : 2 / 3, 1.4);
    expect(abs(sub(at(values, 0), at(s[3 * (index % 3) + Math.floor(index / 3)], 0)))).toBeLessThan(2e-3);
  });
});

test('a line over an inner plane is the same line, whatever lies beneath', () => {
  const prepreg = { ...FR4, height: 0.2 };
  const constants = (more) => {
    const line = (length) => {
      const pcb = linePcb(length, 0.36, { thickness: 0.035, dielectrics: [prepreg] });
      return solveHere({ ...pcb, ...more(pcb) }, draft).network;
    };
    // Short enough that the planes below do not ring.
    return lineConstants(line(5), line(17), 12, 2.45e9, 3.2);
  };
  const two = constants(() => ({}));
  const four = constants(({ layers: [top, plane] }) => ({
    layers: [top, plane, plane, plane],
    dielectrics: [prepreg, FR4, prepreg],
  }));
  expect(four.effectivePermittivity / two.effectivePermittivity).toBeCloseTo(1, 2);
  // Hammerstad and Jensen, with the strip's thickness.
  expect(
    Math.abs(
      two.effectivePermittivity /
        microstrip({ ...prepreg, copperThickness: 0.035 }, 0.36, 2.45e9).effectivePermittivity -
        1,
    ),
  ).toBeLessThan(0.02);
});

describe('a probe-fed disc', () => {
  const grid = { startHz: 4.6e9, stopHz: 5.2e9, points: 3001 };
  const patch = probedDisc(8, 2.8, FR4);
  const dips = [0, 0.02, 0.04].map((mm) =>
    dipHz(solveHere(etchPcb(patch, mm), { ...draft, grid, meshLike: patch }).network),
  );

  test("rings near the cavity model's frequency", () => {
    // Balanis, Antenna Theory, 14-67 and 14-68, which is good to about 2 %.
    const radius = 8 * Math.sqrt(1 + ((2 * 1.6) / (Math.PI * 8 * 4.4)) * (Math.log((Math.PI * 8) / 3.2) + 1.7726));
    expect(Math.abs((radiansPerMm(dips[0]) * radius * Math.sqrt(4.4)) / 1.8412 - 1)).toBeLessThan(0.025);
  });

  test('moves evenly with over-etch, as its radius does', () => {
    for (const step of [1, 2]) expect((dips[step] / dips[step - 1] - 1) / (0.02 / 8.5)).toBeCloseTo(1, 0.3);
  });
});

describe('the mesh', () => {
  const line = linePcb(30, 3, { dielectrics: [FR4] });
  const wide = {
    ...line,
    outline: rects([-30, 0, 33, 30]),
    layers: line.layers.with(1, { ...line.layers[1], copper: rects([-30, 0, 33, 30]) }),
  };
  const linesOf = (layout) => planRun({ layout, grid: DEFAULT_GRID }).mesh.lines;

  test('takes no notice of lettering and a via fence far from the line', () => {
    const letters = Array.from({ length: 60 }, (_, index) =>
      disc(15 + (index % 10) * 1.13, 3 + (index / 10) * 3.7, 0.11, 7),
    );
    const fence = Array.from({ length: 40 }, (_, index) => ({ x: -24.3, y: 1 + 0.7 * index, diameter: 0.2 }));
    const copper = unite(wide.layers[0].copper, rects([-25, 0.5, -23.6, 29.5]), ...letters);
    expect(linesOf({ ...wide, layers: wide.layers.with(0, { ...wide.layers[0], copper }), vias: fence })).toEqual(
      linesOf(wide),
    );
  });

  test.each([0, 20, 45])(
    'follows a resonator that couples past a corner, on a board turned by %d degrees',
    (degrees) => {
      const copper = rects([-1.5, 0, 1.5, 8], [3, 9, 6, 29]);
      const layout = turnPcb(
        { ...wide, layers: wide.layers.with(0, { ...wide.layers[0], copper }), ports: [wide.ports[0]] },
        degrees,
      );
      const { edges } = planRun({ layout, grid: DEFAULT_GRID }, 0).survey;
      expect(edges.reduce((mm, edge) => mm + (edge.role === 'circuit' ? edge.lengthMm : 0), 0)).toBeCloseTo(22 + 46, 3);
    },
  );

  test("keeps a nearby board's lines when its edges no longer pair up with them", () => {
    const copper = unite(wide.layers[0].copper, rects([1, 10, 2.5, 14]));
    const layout = { ...wide, layers: wide.layers.with(0, { ...wide.layers[0], copper }) };
    expect(planRun({ layout, meshLike: wide, grid: DEFAULT_GRID }).mesh.lines).toEqual(linesOf(wide));
  });

  test('is laid along a board that was drawn at an angle', () => {
    const plan = (layout) => planMesh({ layout, grid: DEFAULT_GRID }, 1);
    expect(plan(turnPcb(wide, 30))).toMatchObject({ turnDeg: expect.closeTo(-30, 3), cells: plan(wide).cells });
  });

  test('warns of a slanted strip that is finer than it can follow', () => {
    const copper = unite(wide.layers[0].copper, [
      {
        outer: [
          [1, 5],
          [11, 15],
          [11, 15.06],
          [1, 5.06],
        ],
        holes: [],
      },
    ]);
    const layout = { ...wide, layers: wide.layers.with(0, { ...wide.layers[0], copper }) };
    expect(planMesh({ layout, grid: DEFAULT_GRID }, 1).warnings[0]).toMatch(/0.04 mm wide is finer than the mesh/);
  });
});

describe('over a span of 6 to 1', () => {
  const band = { startHz: 1e9, stopHz: 6e9 };
  const admittance = ({ capacitance, conductance, residue, pole }, hz) => {
    const term = div(complex(residue, 0), complex(pole, radiansPerMm(hz)));
    return complex(conductance + term.re, radiansPerMm(hz) * capacitance + term.im);
  };

  test.each([1e9, 1.6e9, 2.45e9, 4e9, 6e9])('the laminate and the copper have their loss at %d Hz', (hz) => {
    expect(Math.abs(admittance(dielectricPole(band), hz).re / radiansPerMm(hz) - 1)).toBeLessThan(0.06);
    const ohms = 376.73 * div(complex(1, 0), admittance(copperPole(band, 0.035, 0), hz)).re;
    // 8.24 milliohms a square at 1 GHz.
    expect(Math.abs(ohms / (8.24e-3 * Math.sqrt(hz / 1e9)) - 1)).toBeLessThan(0.04);
  });

  test('rough copper loses up to twice as much', () => {
    expect(surfaceResistance(6e9, 0.035, 0.01) / surfaceResistance(6e9, 0.035, 0)).toBeCloseTo(2, 1.5);
  });
});
