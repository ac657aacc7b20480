import { lab, rgb } from 'd3';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chartScene, markerFlags } from '#figures/chart/chart-scene.ts';
import { pannedView, zoomedView } from '#figures/chart/navigation.ts';
import { PAPER, SCREEN, TRACE_STYLES } from '#figures/chart/palette.ts';
import { drawRoughLine } from '#figures/chart/rough-line.ts';
import { thin } from '#figures/chart/thin.ts';
import { complex } from '#base/math/complex.ts';
import { seededRandom } from '#base/math/random.ts';
import { onePort, resonance } from './networks.ts';

const surface = { width: 800, height: 500, em: 12, palette: PAPER };

describe('thinning', () => {
  test('keeps any one-point dip in view, in at most two points a column', () => {
    const x = Float64Array.from({ length: 10_001 }, (_, index) => index);
    const cases = [fc.nat(), fc.nat(10_000), fc.integer({ min: 5, max: 900 }), fc.nat(10_000)] as const;
    fc.assert(
      fc.property(...cases, (seed, dip, columns, reach) => {
        const y = x.map(seededRandom(seed).uniform).with(dip, -1);
        const kept = thin({ x, y }, [dip - reach / 3, dip + reach + 1], columns);
        expect(kept).toContain(dip);
        expect(kept.length).toBeLessThanOrEqual(2 * columns + 4);
        expect(kept).toEqual([...new Set(kept)].sort((a, b) => a - b));
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test('leaves a one-point dip at its full depth on the chart, also when drawn roughly', () => {
    const grid = { startHz: 2e9, stopHz: 3e9, points: 10_001 };
    const network = onePort((hz) => complex(hz === 2.4567e9 ? 0.01 : 1), {}, grid);
    const { plot, lines } = chartScene({ kind: 's11', traces: [{ network }], view: { y: [-50, 0] } }, surface);
    const depth = plot.y + 0.8 * plot.height;
    expect(Math.max(...lines[0].points.filter((_, index) => index % 2 === 1))).toBeCloseTo(depth, 6);

    const bitmap = { pixels: new Uint32Array(800 * 500), width: 800, height: 500 };
    drawRoughLine(bitmap, lines[0].points, 1, 1, 1);
    expect(Math.floor(bitmap.pixels.lastIndexOf(1) / 800)).toBe(Math.floor(depth));
  });
});

describe('navigation', () => {
  const traces = [{ network: resonance(2.44e9, 1e8) }];
  const viewport = (kind, view = {}) => ({ kind, view, em: 12, scene: chartScene({ kind, traces, view }, surface) });

  test.each([
    ['s11', 'x'],
    ['s11', 'y'],
    ['smith', 'x'],
  ] as const)('zooming %s in %s keeps the point under the pointer, and a drag carries it along', (kind, axis) => {
    const [at] = viewport(kind).scene.pointsAt(2.46e9);
    const [near] = viewport(kind).scene.pointsAt(2.465e9);
    const zoomed = viewport(kind, zoomedView(viewport(kind), 0.5, at, axis));
    expect(zoomed.scene.pointsAt(2.46e9)[0][axis]).toBeCloseTo(at[axis], 6);
    expect(zoomed.scene.pointsAt(2.465e9)[0][axis] - at[axis]).toBeCloseTo(2 * (near[axis] - at[axis]), 6);
    const dragged = viewport(kind, pannedView(zoomed, { x: 0, y: 0, [axis]: 20 }));
    expect(dragged.scene.pointsAt(2.46e9)[0][axis]).toBeCloseTo(at[axis] + 20, 6);
  });

  test('a Smith chart has the match at its centre and inductance above, and reads a frequency back', () => {
    const { scene } = viewport('smith');
    expect(scene.pointsAt(2.44e9)[0]).toMatchObject({ x: 400, y: 250 });
    expect(scene.pointsAt(2.5e9)[0].y).toBeLessThan(250);
    expect(scene.xAt(scene.pointsAt(2.5e9)[0])).toBe(2.5e9);
  });

  test('a flag keeps away from a trace that runs along the top', () => {
    const { scene } = viewport('s11');
    const flags = markerFlags(
      scene,
      [
        { id: 1, x: 2.46e9 },
        { id: 2, x: 2.69e9 },
      ],
      12,
    );
    expect(flags.map(({ y }) => y > surface.height / 2)).toEqual([false, true]);
  });

  test('the flags of markers at one frequency do not cover each other', () => {
    const markers = [1, 2, 3].map((id) => ({ id, x: 2.44e9 }));
    expect(new Set(markerFlags(viewport('s11').scene, markers, 12).map(({ y }) => y)).size).toBe(3);
  });
});

describe('trace styles', () => {
  // Machado, Oliveira and Fernandes, IEEE TVCG 15(6), 2009, at full severity, on linear RGB.
  const VISIONS = {
    protanopia: [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
    deuteranopia: [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.01182, 0.04294, 0.968881],
    tritanopia: [1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.3039],
  };

  test.each(Object.entries(VISIONS))('differ in colour by more than 10 CIELAB units under %s', (_, matrix) => {
    const seen = (hex) => {
      const { r, g, b } = rgb(hex);
      const linear = [r, g, b].map((value) => (value / 255) ** 2.2);
      const [red, green, blue] = [0, 3, 6].map((row) => {
        const mixed = linear.reduce((sum, value, column) => sum + value * matrix[row + column], 0);
        return 255 * Math.min(1, Math.max(0, mixed)) ** (1 / 2.2);
      });
      return lab(rgb(red, green, blue));
    };
    const alike = (['light', 'dark'] as const).flatMap((scheme) =>
      TRACE_STYLES.flatMap((one, index) =>
        TRACE_STYLES.slice(0, index).flatMap((other) => {
          const [p, q] = [seen(one[scheme]), seen(other[scheme])];
          const distance = Math.hypot(p.l - q.l, p.a - q.a, p.b - q.b);
          return distance > 10 ? [] : [`${scheme} ${one.name} and ${other.name}: ${distance.toFixed(1)}`];
        }),
      ),
    );
    expect(alike).toEqual([]);
  });

  test('each have their own dashes on paper', () => {
    const traces = TRACE_STYLES.map(() => ({ network: resonance(2.44e9, 1e8) }));
    const { lines } = chartScene({ kind: 's11', traces }, surface);
    expect(new Set(lines.map(({ dash }) => String(dash))).size).toBe(TRACE_STYLES.length);
  });
});

test('the first trace is drawn over later ones, and a dashed model over them all', () => {
  const kinds = ['measured', 'fullwave', 'imported'] as const;
  const traces = kinds.map((kind) => ({ network: resonance(2.45e9, 50e6, { kind }) }));
  const { lines } = chartScene({ kind: 's11', traces }, { ...surface, palette: SCREEN });
  expect(lines.map(({ style }) => style)).toEqual([2, 0, 1]);
});

test('curves that end together are named once', () => {
  const traces = [1, 2].map(() => ({ network: onePort(() => complex(0.2, -0.4)) }));
  const { labels } = chartScene({ kind: 'impedance', traces }, surface);
  expect(labels.flatMap((mark) => ('text' in mark && /^[RX]$/.test(mark.text) ? mark.text : []))).toEqual(['R', 'X']);
});
