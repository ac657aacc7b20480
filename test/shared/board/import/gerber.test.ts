import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { mapShape, shapeArea, shapeBounds } from '#board/geometry/shape.ts';
import { readExcellon } from '#board/import/excellon/read-excellon.ts';
import { readGerber } from '#board/import/gerber/read-gerber.ts';
import { imageOf } from '#board/import/sheet.ts';
import { gerber, region } from '#test/support/artwork.ts';
import { differenceFromGerbv } from '#test/support/gerbv.ts';
import { lacks } from '#test/support/needs.ts';
import { scratchFolder } from '#test/support/paths.ts';

const { PI } = Math;
const image = (text) => imageOf(readGerber(text, 'a.gbr'));
const flash = (aperture, macro = '') => `${macro && `%AMPAD*${macro}*%`} %ADD10${aperture}*% D10* X1000Y2000D03*`;

const CONSTRUCTS: [string, string, number][] = [
  ['a pierced circle', flash('C,4X2'), 3 * PI],
  ['an obround', flash('O,6X2'), 8 + PI],
  ['a hexagon', flash('P,4X6X15'), 6 * Math.sqrt(3)],
  ['a macro with arithmetic and a hole', flash('PAD,2X1', '$3=$1x3-0.5*21,1,$3,$1,0,0,30*1,0,$2,1,0.5'), 11 - PI / 4],
  ['a macro of an outline and lines', flash('PAD', '4,1,3,0,0,4,0,0,3,0,0,90*20,1,1,1,0,5,0,0*22,1,2,2,6,0,0'), 14],
  ['a thermal', flash('PAD', '7,0,0,10,8,0.2,45'), 9 * PI - 0.8],
  ['a round stroke that turns', '%ADD10C,2*% D10* X0Y0D02* X10000D01* Y10000D01*', 39 + 1.25 * PI],
  ['a square pen on a slant', '%ADD10R,1X1*% D10* X0Y0D02* X3000Y4000D01*', 8],
  ['a whole circle', '%ADD10C,1*% D10* G75* X5000Y0D02* G03X5000Y0I-5000J0D01*', 10 * PI],
  ['a quarter with unsigned offsets', 'G74* G36* X0Y0D02* G01X4000D01* G03X0Y4000I4000J0D01* G01Y0D01* G37*', 4 * PI],
  ['a clockwise arc in a region', 'G75* G36* X0Y0D02* G02X8000Y0I4000J0D01* G01X0D01* G37*', 8 * PI],
  ['dark on clear on dark', `${region(0, 0, 9, 9)} %LPC*% ${region(1, 1, 8, 8)} %LPD*% ${region(2, 2, 4, 4)}`, 36],
  ['step and repeat', `%SRX3Y2I5J4*% ${region(0, 0, 2, 1)} %SR*%`, 12],
];

describe('Gerber', () => {
  test.each(CONSTRUCTS)('%s has its exact area', (_, body, area) => {
    expect(shapeArea(image(gerber(body))) / area).toBeCloseTo(1, 3);
  });

  test.skipIf(lacks('gerbv'))('each construct looks as gerbv draws it, and a shifted one does not', () => {
    const path = join(scratchFolder(), 'a.gbr');
    for (const [name, body] of CONSTRUCTS) {
      writeFileSync(path, gerber(body));
      expect(differenceFromGerbv(path, image(gerber(body)), 150), name).toBe(0);
    }
    expect(
      differenceFromGerbv(
        path,
        mapShape(image(gerber(CONSTRUCTS.at(-1)![1])), ([x, y]) => [x + 0.4, y]),
        150,
      ),
    ).toBeGreaterThan(0.005);
  });

  test.each([
    ['trailing zeros left out', gerber('%ADD10R,2X2*% D10* X01Y005D03*', '%FSTAX33Y33*% %MOMM*%'), [9, 4, 11, 6]],
    ['inches by G70', gerber('G70* %ADD10R,1X1*% G54D10* X5000Y5000D03*', '%FSLAX24Y24*%'), [0, 0, 25.4, 25.4]],
    ['increments', gerber('%ADD10R,2X2*% D10* X1000Y1000D03* X5000D03*', '%FSLIX33Y33*MOMM*%'), [0, 0, 7, 2]],
    [
      'a block, mirrored, turned and scaled',
      gerber(`%ABD11*% ${region(1, 0, 3, 1)} %AB*% %LMX*% %LR90*% %LS2*% D11* X0Y0D03*`),
      [-2, -6, 0, -2],
    ],
    ['a mirrored and shifted image', gerber(`%MIA1B0*% %OFA10B0*% ${region(1, 0, 3, 1)}`), [7, 0, 9, 1]],
    ['brackets and precedence in a macro', gerber(flash('PAD,2X1', '21,1,($1+$2)x2-4/2,-$2+3,0,0,0')), [-1, 1, 3, 3]],
    ["a primitive turns about its macro's origin", gerber(flash('PAD', '21,1,4,2,3,0,90')), [0, 3, 2, 7]],
    ['a percent sign in an attribute', gerber(`%TO.CVal,10k_1%*% ${region(1, 0, 3, 1)}`), [1, 0, 3, 1]],
  ])('%s', (_, text, bounds) => expect(shapeBounds(image(text))).toEqual(bounds));

  test('an area painted in thousands of strokes is one piece of few vertices', () => {
    const strokes = Array.from({ length: 3001 }, (_, at) => `X0Y${10 * at}D02* X20000D01*`).join(' ');
    const shape = image(gerber(`%ADD10R,0.1X0.1*% D10* ${strokes}`));
    expect(shape).toEqual([{ outer: expect.objectContaining({ length: 4 }), holes: [] }]);
    expect(shapeArea(shape)).toBeCloseTo(20.1 * 30.1, 6);
  });

  test.each([
    [gerber(region(0, 0, 1, 1)).slice(0, -20), /a\.gbr, line \d+: .*cut off\. Copy/],
    [gerber('D12* X0Y0D03*'), /line 4: .*aperture D12/],
    [gerber('%KOCX0Y0I1J1*%'), /line 3: the command "KOCX0Y0I1J1"/],
    [gerber(flash('PAD', '9,1,2')), /line 4: .*primitive 9/],
    [gerber('%SRX9999Y9999I1J1*%'), /line 3: .*over 10000 times/],
    [gerber('%ABD10*% '.repeat(40)), /nest over 32/],
    [gerber(`%ADD10C,90*% D10* %SRX100Y100I1J1*% ${'X0Y0D03* '.repeat(9)}`), /4 million vertices/],
    [gerber('X99999999999Y0D02*'), /10 m from the origin/],
  ])('refusal %#', (text, message) => expect(() => readGerber(text, 'a.gbr')).toThrow(message));
});

describe('Excellon', () => {
  const holes = (text) => readExcellon(text.replaceAll(' ', '\n'), 'a.drl').readings![0];
  test.each([
    'M48 METRIC T1C0.508 % T1 X12.7Y-2.54 M30',
    'M48 INCH,LZ T01F00S00C0.02 % T01 X005Y-001 M30',
    'M48 INCH,TZ T1C.02 % T1 X5000Y-1000 M30',
    'M48 ;FILE_FORMAT=4:4 METRIC,LZ T1C0.508 % T1 X00127Y-000254 M30',
    '% T1C0.02 X005000Y-001000 M30',
  ])('%s', (text) => {
    const [{ at, diameter }] = holes(text);
    expect([...at, diameter].map((mm) => Number(mm.toFixed(6)))).toEqual([12.7, -2.54, 0.508]);
  });

  test('repeats, slots and routs', () => {
    const read = holes('M48 METRIC ;TYPE=NON_PLATED T1C1. % T1 X1.Y1. R2X1. X5.Y5.G85X7. G00X0.Y9. M15 G01X3. M16 M30');
    expect(read.map(({ at, to = [] }) => [...at, ...to].join())).toEqual(['1,1', '2,1', '3,1', '5,5,7,5', '0,9,3,9']);
    expect(read[0].plated).toBe(false);
  });

  test('a file that is cut off, or has no tool sizes, is refused', () => {
    expect(() => holes('M48 METRIC T1C1. % T1 X1.Y1.')).toThrow(/line 6: .*cut off/);
    expect(() => holes('M48 METRIC % T1 X1.Y1. M30')).toThrow(/line 5: .*T1/);
  });
});
