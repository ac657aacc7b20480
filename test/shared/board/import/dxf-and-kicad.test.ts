import { describe, expect, test } from 'vitest';
import { shapeArea, shapeBounds } from '#board/geometry/shape.ts';
import { dxf, dxfBox, imported, kicad } from '#test/support/artwork.ts';

const { PI } = Math;

describe('DXF', () => {
  const open = (entities, options?, choices?) => imported({ 'a.dxf': dxf(entities, options) }, choices);
  const lines = (...points) =>
    points
      .slice(1)
      .map(([x, y], at) => `0:LINE 8:TOP 10:${points[at][0]} 20:${points[at][1]} 11:${x} 21:${y}`)
      .join(' ');

  test.each([
    ['a bulge', '0:LWPOLYLINE 8:TOP 70:1 10:0 20:0 42:1 10:10 20:0', 12.5 * PI],
    [
      'a hole, an island, an overlap and a repeat',
      [
        [0, 0, 10, 10],
        [2, 2, 8, 8],
        [4, 4, 5, 5],
        [9, 0, 12, 1],
        [0, 0, 10, 10],
      ]
        .map(([a, b, c, d]) => dxfBox('TOP', a, b, c, d))
        .join(' '),
      67,
    ],
    [
      'loose lines with a gap and a doubled side',
      `${lines([0, 0], [10, 0], [10, 10], [0, 10], [0, 0.02])} ${lines([10, 0], [0, 0])}`,
      100,
    ],
    [
      'lines that cut in to a hole',
      lines([0, 0], [9, 0], [9, 9], [0, 9], [0, 0], [3, 3], [3, 6], [6, 6], [6, 3], [3, 3], [0, 0]),
      72,
    ],
    [
      'lines that overshoot their corners',
      [
        [
          [-1, 0],
          [11, 0],
        ],
        [
          [10, -1],
          [10, 11],
        ],
        [
          [11, 10],
          [-1, 10],
        ],
        [
          [0, 11],
          [0, -1],
        ],
      ]
        .map((ends) => lines(...ends))
        .join(' '),
      100,
    ],
    [
      'an arc that faces down',
      `0:ARC 8:TOP 10:-10 20:0 40:10 50:90 51:270 230:-1 ${lines([10, 10], [10, -10])}`,
      50 * PI,
    ],
    ['an ellipse', '0:ELLIPSE 8:TOP 10:0 20:0 11:6 21:8 40:0.5', 50 * PI],
    [
      'a parabola as a spline',
      `0:SPLINE 8:TOP 71:2 40:0 40:0 40:0 40:1 40:1 40:1 10:0 20:0 10:6 20:12 10:12 20:0 ${lines([0, 0], [12, 0])}`,
      48,
    ],
    ['a wide polyline', '0:LWPOLYLINE 8:TOP 43:2 10:0 20:0 10:10 20:0 10:10 20:10', 40],
    [
      'a hatch with its edges drawn too',
      `0:HATCH 8:TOP 10:0 20:0 91:2 92:2 72:0 10:0 20:0 10:9 20:0 10:9 20:9 10:0 20:9 92:0 93:1 72:2 10:4 20:4 40:2 50:0 51:360 73:0 75:0 98:1 10:1 20:1 0:CIRCLE 8:TOP 10:4 20:4 40:2 ${dxfBox('TOP', 0, 0, 9, 9)}`,
      81 - 4 * PI,
    ],
  ])('%s', (_, entities, area) => expect(open(entities).areas[0] / area).toBeCloseTo(1, 3));

  test('blocks are scaled, turned and repeated, on the layer of their insert', () => {
    const { pcb, areas } = open('0:INSERT 8:TOP 2:P 10:10 20:0 41:-2 50:90 70:2 44:10', {
      blocks: `0:BLOCK 2:P 10:1 20:1 ${dxfBox('0', 1, 1, 4, 2)} 0:ENDBLK`,
    });
    expect([areas[0], shapeBounds(pcb.layers[0].copper)]).toEqual([12, [9, -6, 10, 10]]);
  });

  test('a missing unit is guessed from the size and said, and the flag wins', () => {
    const guessed = open(dxfBox('TOP', 0, 0, 2, 1), { unit: 0 });
    expect([guessed.questions[0].taken, shapeBounds(guessed.pcb.outline)[2]]).toEqual(['inch', 50.8]);
    expect(guessed.said).toContain('--unit');
    expect(open(dxfBox('TOP', 0, 0, 2, 1), { unit: 0 }, { unit: 'mm' }).areas[0]).toBe(2);
  });

  test('a patch and its ground on one layer are told apart by height, or by a feed that reaches the edge', () => {
    expect(open(`${dxfBox('PEC', 0, 0, 40, 30)} ${dxfBox('PEC', 10, 10, 30, 20, '38:1.6')}`).areas).toEqual([
      200, 1200,
    ]);
    const flat = `${dxfBox('0', 0, 0, 40, 30)} ${dxfBox('0', 10, 10, 30, 20)}`;
    expect(open(`${flat} ${dxfBox('0', 19, 0, 21, 10)}`).areas).toEqual([220, 1200]);
    expect(open(flat).areas[0]).toBe(1000);
    expect(open(flat, {}, { roles: { '0:frame': 'outline' } }).areas[0]).toBe(200);
  });

  test('one layer gets a ground plane, unless it is fed without', () => {
    const dipole = `${dxfBox('TOP', 0, 0, 20, 2)} ${dxfBox('TOP', 21, 0, 41, 2)}`;
    expect(open(dipole).said).toContain('--ground none');
    expect(open(dipole, {}, { ports: [{ at: [20, 1], to: [21, 1] }] }).pcb).toMatchObject({
      layers: { length: 1 },
      ports: [{ kind: 'pads', width: 2 }],
    });
  });

  test('a port on a trace that runs past its ground is as wide as the trace, not as long', () => {
    const feed = `${dxfBox('TOP', 0, 0, 10, 3.6)} ${dxfBox('TOP', 10.3, 0, 10.9, 3.5)}`;
    expect(open(feed, {}, { ports: [{ at: [10.6, 1], to: [9.7, 1] }] }).pcb.ports).toMatchObject([{ width: 0.6 }]);
  });

  test('copper is never dropped silently', () => {
    const square = dxfBox('TOP', 20, 0, 30, 10);
    expect(() => open(`${square} ${lines([0, 0], [10, 0], [10, 10], [0, 10], [0, 2])}`)).toThrow(
      /a\.dxf, line \d+: .*does not close at \(0, 0\)/,
    );
    expect(() => open(`${square} 0:REGION 8:TOP`)).toThrow(/line \d+: a "REGION".*Explode/);
    expect(open(`${square} 0:REGION 8:NOTES 0:TEXT 8:TOP ${lines([0, 0], [5, 0])}`).said).toMatch(
      /encloses nothing[^]*lettering/,
    );
    expect(() => open('0:INSERT 2:P', { blocks: '0:BLOCK 2:P 0:INSERT 2:P 0:ENDBLK' })).toThrow(/nest over 32/);
  });
});

describe('KiCad', () => {
  const open = (items, version?, choices?) => imported({ 'a.kicad_pcb': kicad(items, version) }, choices);
  const pad = (form) => `(footprint "x" (layer "F.Cu") (at 20 10 90) (pad "1" ${form} (layers "F.Cu")))`;
  const zone = (rest) => `(zone (layer "F.Cu") (min_thickness 1) (polygon (pts (xy 0 0) (xy 9 0) (xy 9 9))) ${rest})`;
  const FILL = '(filled_polygon (pts (xy 5 5) (xy 15 5) (xy 15 15) (xy 5 15)))';

  test.each([
    [
      'a turned pad, offset from its hole',
      pad('thru_hole rect (at 5 0 90) (size 4 2) (drill 1 (offset 1 0))'),
      8,
      [19, -6, 21, -2],
    ],
    [
      'a chamfered pad',
      pad('smd roundrect (at 0 0) (size 4 4) (roundrect_rratio 0) (chamfer_ratio 0.5) (chamfer top_left)'),
      14,
      [18, -12, 22, -8],
    ],
    ['a trapezoid', pad('smd trapezoid (at 0 0) (size 4 2) (rect_delta 0 2)'), 8, [17, -11, 23, -9]],
    [
      'a custom pad',
      pad(
        'smd custom (at 0 0) (size 2 2) (options (anchor rect)) (primitives (gr_poly (pts (xy 1 0) (xy 5 0) (xy 1 3)) (width 0)))',
      ),
      10,
      [19, -13, 25, -9],
    ],
    [
      'an arc of three points',
      '(arc (start 10 10) (mid 15 5) (end 20 10) (width 1) (layer "F.Cu"))',
      5.25 * PI,
      [9.5, -10.5, 20.5, -4.5],
    ],
    [
      'an arc of version 5',
      '(gr_arc (start 15 10) (end 10 10) (angle 180) (width 1) (layer F.Cu))',
      5.25 * PI,
      [9.5, -10.5, 20.5, -4.5],
    ],
    ['an old zone, which is stroked', zone(FILL), 120 + PI / 4, [4.5, -15.5, 15.5, -4.5]],
    ['a new zone', zone(`(filled_areas_thickness no) ${FILL}`), 100, [5, -15, 15, -5]],
  ])('%s', (_, items, area, bounds) => {
    const { copper } = open(items).pcb.layers[0];
    expect(shapeArea(copper) / area).toBeCloseTo(1, 3);
    shapeBounds(copper).forEach((mm, side) => expect(mm).toBeCloseTo(bounds[side], 2));
  });

  test('an unfilled zone is refused, with its line and the remedy', () => {
    for (const fill of ['(fill)', '(fill yes)'])
      expect(() => open(zone(fill))).toThrow(/a\.kicad_pcb, line 4: .*not filled.*press B/);
  });

  test('parts keep their values, and a port in either sign of y takes the place of one', () => {
    const part = (ref, value, y, more = '') =>
      `(footprint "p" (at 10 ${y}) (property "Reference" "${ref}") (property "Value" "${value}") ${more} ${[-0.5, 0.5].map((x) => `(pad "1" smd rect (at ${x} 0) (size 0.5 0.6) (layers "F.Cu"))`).join('')})`;
    const items = part('L1', '2n2', 5) + part('C1', '1p5/50V', 10) + part('R1', '0', 15, '(attr smd dnp)');
    expect(open(items).pcb.parts.map(({ fitted }) => fitted?.value)).toEqual([1.5e-12, 2.2e-9, undefined]);
    for (const y of [10, -10]) {
      const { pcb } = open(items, undefined, {
        ports: [{ at: [9.5, y], to: [10.5, y] }],
        parts: [{ ref: 'R1', value: '0R' }],
      });
      expect([pcb.ports[0].y, ...pcb.parts.map(({ fitted }) => fitted?.value)]).toEqual([-10, undefined, 2.2e-9, 0]);
    }
  });

  test('its default laminate is flagged until the user gives one', () => {
    const items = `${pad('smd rect (at 0 0) (size 1 1)')} (setup (stackup (layer "F.Cu" (type "copper") (thickness 0.035))
      (layer "d" (type "core") (thickness 1.51) (material "FR4") (epsilon_r 4.5) (loss_tangent 0.02)) (layer "B.Cu" (type "copper") (thickness 0.035))))`;
    expect(open(items).said).toContain("KiCad's default");
    expect(open(items, undefined, { set: { permittivity: 4.3 } }).said).not.toContain("KiCad's default");
  });
});
