import { describe, expect, test } from 'vitest';
import { rmsDifference, weightedCentreHz } from '#analysis/compare/agreement.ts';
import { at, magnitudes } from '#base/math/complex-array.ts';
import { div, ONE, scale, sub } from '#base/math/complex.ts';
import { fillRings, subtract } from '#board/geometry/clipping.ts';
import { rectRing, rectShape } from '#board/geometry/shape.ts';
import { importedBoard } from '#board/pcb/imported-board.ts';
import { turnPcb } from '#board/pcb/move-pcb.ts';
import { referenceCurve, referenceLayout } from '../support/fullwave.ts';
import { lacks } from '../support/needs.ts';
import { referenceBoard, runOpenEms, TWO_LAYER } from '../support/openems.ts';

const simulate = async (board, flags, grid?) =>
  (await runOpenEms(board, { grid, flags: `${flags} --threads 1` })).network;
const quickly = (pcb, flags = '') =>
  simulate(importedBoard({ name: '', pcb }), `--expert --time-ns 3.5 ${flags}`.trim());

const rects = (...all) => fillRings(all.map(rectRing));
const outline = rectShape([0, -7, 20, 7]);
const linePort = (x, more = {}) => ({
  kind: 'line',
  x,
  y: 0,
  width: 1.9,
  layer: 0,
  ground: 1,
  directionDeg: x < 10 ? 0 : 180,
  connector: 'none',
  ...more,
});
const copperLayers = (...shapes) => shapes.map((copper) => ({ name: '', thickness: 0, copper }));
const core = (height) => ({ height, permittivity: 4.3, lossTangent: 0 });
const strip = rects([0, -0.95, 20, 0.95]);
/** A lossless 50 ohm line. */
const line = {
  name: 'line',
  outline,
  layers: copperLayers(strip, outline),
  dielectrics: [core(1)],
  masks: {},
  vias: [],
  ports: [linePort(0), linePort(20)],
  parts: [],
};

function expectThrough({ s }, mostReflected) {
  const [s11, s12, s21, s22] = s.map(magnitudes);
  expect(Math.max(...s11, ...s22)).toBeLessThan(mostReflected);
  expect(Math.min(...s21)).toBeGreaterThan(0.94);
  expect(Math.max(...s21)).toBeLessThan(1.02);
  expect(Math.abs(s12[250] - s21[250])).toBeLessThan(0.02);
  // These lines are about a quarter wave long, so a port that is upside down would lead instead of lag.
  expect(s[2].im[250]).toBeLessThan(-0.7);
}

describe.skipIf(lacks('openems'))('the exported script', () => {
  test('a line in real copper, run until it is quiet, is matched, reciprocal and slightly lossy', async () => {
    const pcb = { ...line, layers: line.layers.map((layer) => ({ ...layer, thickness: 0.035 })) };
    const network = await simulate(importedBoard({ name: '', pcb }), '--boundary mur');
    expectThrough(network, 0.1);
    expect(Math.max(...magnitudes(network.s[2]))).toBeLessThan(1);
  });

  test('a line turned by 30 degrees is matched', async () => {
    expectThrough(await quickly(turnPcb(line, 30), '--symmetric'), 0.2);
  });

  test('a line on the bottom of three layers is matched', async () => {
    const layers = copperLayers(rects([5, -3, 15, 3]), outline, strip);
    const ports = [0, 20].map((x) => linePort(x, { layer: 2 }));
    expectThrough(await quickly({ ...line, layers, dielectrics: [core(0.6), core(1)], ports }, '--symmetric'), 0.1);
  });

  test('a coplanar line on a single-sided board is matched', async () => {
    const layers = copperLayers(rects([0, -7, 20, -1.8], [0, -1.5, 20, 1.5], [0, 1.8, 20, 7]));
    const ports = [0, 20].map((x) => linePort(x, { ground: 0, width: 3 }));
    expectThrough(await quickly({ ...line, layers, dielectrics: [core(1.6)], ports }, '--symmetric'), 0.15);
  });

  test('a line fed by a probe, and by a port between pads, passes the signal', async () => {
    const top = rects([1, -0.95, 17, 0.95], [17.5, -0.95, 19, 0.95]);
    const ports = [
      { kind: 'probe', x: 2, y: 0, width: 1.2, layer: 0, ground: 1, connector: 'none' },
      { kind: 'pads', x: 16.8, y: 0, to: [17.7, 0], width: 1.9, layer: 0 },
    ];
    const layers = copperLayers(top, subtract(outline, rects([0.8, -1.2, 3.2, 1.2])));
    expectThrough(await quickly({ ...line, layers, ports, vias: [{ x: 18.2, y: 0, diameter: 1 }] }), 0.2);
  });

  test.each([
    [{ kind: 'R', value: 30 }, 30, 0],
    [{ kind: 'L', value: 3e-9, ohms: 2 }, 2, 46.2],
    [{ kind: 'C', value: 2e-12 }, 0, -32.5],
  ])('a part %o in a line adds its impedance to that of a link', async (fitted, ohms, reactance) => {
    const layers = copperLayers(rects([0, -0.95, 9.8, 0.95], [10.2, -0.95, 20, 0.95]), outline);
    const withPart = async (value) => {
      const parts = [{ ref: 'X1', layer: 0, from: [9.5, 0], to: [10.5, 0], width: 1.9, fitted: value }];
      return at((await quickly({ ...line, layers, parts })).s[2], 250);
    };
    // A series impedance Z passes 100 / (100 + Z).
    const found = scale(sub(div(await withPart({ kind: 'R', value: 0 }), await withPart(fitted)), ONE), 100);
    expect(Math.hypot(found.re - ohms, found.im - reactance)).toBeLessThan(5);
  });

  test('a patch keeps its resonance when the edge of a far pad nearly lines up with its own', async () => {
    const board = rectShape([-16, 0, 16, 26]);
    const centreWithPadTo = async (y) => {
      const top = rects([-0.5, 0, 0.5, 6], [-7, 6, 7, 20], [13.5, 18, 15, y]);
      const ports = [linePort(0, { width: 1, directionDeg: 90 })];
      const dielectrics = [{ ...core(1.6), lossTangent: 0.02 }];
      const pcb = { ...line, outline: board, layers: copperLayers(top, board), dielectrics, ports };
      const grid = { startHz: 4.4e9, stopHz: 5.4e9, points: 201 };
      return weightedCentreHz(await simulate(importedBoard({ name: '', pcb }), '--expert --time-ns 2.5', grid));
    };
    // Sharing a line halfway would lengthen the patch by 0.4 %.
    expect(Math.abs((await centreWithPadTo(20.12)) / (await centreWithPadTo(20)) - 1)).toBeLessThan(0.001);
  });

  test.each([
    ['real-patch', 7],
    ['model-1', 14],
  ])("an expert's run gives the fine reference curve of %s", async (name, timeNs) => {
    const network = await simulate(referenceLayout(name), `--expert --time-ns ${timeNs}`);
    expect(Math.abs(weightedCentreHz(network) / weightedCentreHz(referenceCurve(name)) - 1)).toBeLessThan(0.003);
    expect(rmsDifference(network, referenceCurve(name))).toBeLessThan(0.04);
  });

  test.each(Object.entries(TWO_LAYER))('with a PML it gives that of %s', async (name, flags) => {
    const { board, grid, curve } = referenceBoard(`two-layer/${name}`);
    const network = await simulate(board, `${flags} --boundary pml`, grid);
    expect(Math.abs(weightedCentreHz(network) / weightedCentreHz(curve) - 1)).toBeLessThan(0.003);
    expect(rmsDifference(network, curve)).toBeLessThan(name === 'via-filter' ? 0.05 : 0.01);
  });
});
