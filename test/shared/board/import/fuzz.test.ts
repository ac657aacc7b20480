import { expect, test } from 'vitest';
import { seededRandom } from '#base/math/random.ts';
import { UserError } from '#base/user-error.ts';
import { readBoardFile, writeBoardFile } from '#board/filtenna/board-file.ts';
import { dxf, dxfBox, gerber, imported, kicad, PATCH_SET, region } from '#test/support/artwork.ts';

const SAMPLES = {
  'patch.gtl':
    gerber(`%AMM*$2=$1x2*21,1,$2,1,0,0,30*4,1,3,0,0,2,0,0,1,0,0,9*7,0,0,3,2,0.2,0*% %ADD10M,1*% %ADD11C,1*% %ADD12O,2X1X0.3*% ${region(18, 0, 21, 9)}
    %LR30*% %LS1*% D10* %TO.P,C1,1*% X5000Y5000D03* D12* X9000D03* %TD*% D11* G75* X20000Y20000D02* G03X26000I3000J0D01* G01* %SRX2Y2I3J3*% %LPC*% X19000Y3000D03* %SR*%`),
  'patch.drl':
    'M48\nMETRIC,TZ,000.000\nT1C0.600\n%\nG90\nT1\nX20000Y15000\nR2X1000\nX5000Y5000G85X7000\nG00X9000Y9000\nM15\nG02X11000A1500\nM16\nM30',
  'patch.gbrjob': JSON.stringify(
    {
      GeneralSpecs: { LayerNumber: 2, BoardThickness: 1.6 },
      MaterialStackup: [
        { Type: 'Copper', Thickness: 0.035 },
        { Type: 'Dielectric', Thickness: 1.5, DielectricConstant: '4.4' },
        { Type: 'Copper' },
      ],
    },
    null,
    1,
  ),
  'a.dxf': dxf(
    `${dxfBox('OUTLINE', 0, 0, 40, 30)} ${dxfBox('TOP', 5, 0, 8, 9, '43:0')} 0:CIRCLE 8:DRILL 10:6 20:6 40:0.5 0:INSERT 8:TOP 2:P 10:20 20:9 41:2 50:30 70:2 44:5
    0:SPLINE 8:TOP 71:2 40:0 40:0 40:0 40:1 40:1 40:1 10:1 20:20 41:1 10:4 20:26 41:2 10:8 20:20 41:1 0:LINE 8:TOP 10:1 20:20 11:8 21:20 0:SPLINE 8:TOP 70:1 11:30 21:2 11:35 21:2 11:33 21:5
    0:HATCH 8:BOTTOM 92:0 72:2 10:20 20:15 40:9 50:0 51:360 92:0 72:3 10:20 20:15 11:3 21:0 40:0.5 50:0 51:360 75:0`,
    { blocks: '0:BLOCK 2:P 0:LWPOLYLINE 70:1 10:0 20:0 42:1 10:2 20:0 0:ENDBLK' },
  ),
  'a.kicad_pcb':
    kicad(`(footprint "SMA" (at 3 10 90) (property "Reference" "J1") (pad "1" smd roundrect (at 0 0) (size 5 1) (roundrect_rratio 0.2) (layers "F.Cu" "F.Mask") (net 1))
    (pad "2" thru_hole oval (at 3 0) (size 2 1) (drill oval 1 0.5) (layers *.Cu) (net 2)) (pad "2" smd custom (at -3 0) (size 1 1) (layers F.Cu) (net 2) (primitives (gr_circle (center 0 0) (end 1 0) (width 0.1)))))
    (arc (start 5 10) (mid 10 5) (end 15 10) (width 1) (layer "F.Cu")) (via (at 15 10) (size 0.8) (drill 0.4) (layers "F.Cu" "B.Cu") (remove_unused_layers yes))
    (gr_curve (pts (xy 20 5) (xy 25 9) (xy 30 2) (xy 35 5)) (width 1) (layer "F.Cu")) (zone (layer "B.Cu") (min_thickness 0.2) (filled_polygon (pts (xy 0 0) (xy 40 0) (xy 40 30) (xy 0 30))))`),
};
const NUMBERS = ['0', '-1', '7', '999', '1e9', '1e-9', '99999999999999999999', '.', '', 'NaN', '1e999'];
const RUNS = Number(process.env.FUZZ_RUNS ?? 100);

test.each(Object.entries(SAMPLES))('a damaged %s gives a sound board or a one-line refusal', (name, sample) => {
  const open = (text) => imported({ ...(name.startsWith('patch') && PATCH_SET), [name]: text });
  expect(open(sample).areas[0]).toBeGreaterThan(10);
  const { uniform } = seededRandom(name.length);
  const below = (count) => Math.floor(count * uniform());
  let refused = 0;
  for (let run = 0; run < RUNS; run++) {
    const tokens: string[] = sample.match(/[\d.]+|[A-Za-z_]+|[^]/g)!;
    for (let count = 1 + below(3); count > 0; count--) {
      const [at, way] = [below(tokens.length), below(8)];
      const number = tokens.findIndex((token, index) => index >= at && /\d/.test(token));
      if (way < 5 && number >= 0) tokens[number] = NUMBERS[below(NUMBERS.length)];
      else tokens.splice(at, below(way === 7 ? 30 : 2), tokens[below(tokens.length)]);
    }
    const text = tokens.join('');
    let board;
    try {
      ({ board } = open(text));
    } catch (error) {
      if (!(error instanceof UserError))
        throw new Error(`Run ${run}:\n${text.replaceAll('\n', ' ')}`, { cause: error });
      expect(error.message).not.toMatch(/\n/);
      refused++;
    }
    if (board) expect(() => readBoardFile(writeBoardFile(board), 'board.json'), text).not.toThrow();
  }
  expect([refused > 0, refused < RUNS]).toEqual([true, true]);
  for (let share = 0.05; share < 0.96; share += 0.05)
    expect(() => open(sample.slice(0, share * sample.length)), `cut at ${share}`).toThrow(UserError);
});
