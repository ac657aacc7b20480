import { expect, test } from 'vitest';
import { decodeFile } from '#base/text-encoding.ts';
import { readBoardFile, writeBoardFile } from '#board/filtenna/board-file.ts';
import { drawnLayout, drawnPcb } from '#board/filtenna/board.ts';
import { BUILT_IN_DESIGNS, builtInDesign } from '#board/filtenna/built-in-designs.ts';
import { importedBoard } from '#board/pcb/imported-board.ts';
import { readCalibrationFile } from '#measurement/calibration/calibration-file.ts';
import { readKitFile } from '#measurement/calibration/kit-file.ts';

const design = builtInDesign('model-1');
const layout = drawnLayout(design);
const imported = importedBoard({ name: 'artwork', pcb: drawnPcb(design) });

function warningsOf(board, edit = (file) => file) {
  const [file, warnings] = [JSON.parse(writeBoardFile(board)), []];
  edit(file);
  readBoardFile(JSON.stringify(file), 'a.json', (warning) => warnings.push(warning));
  return warnings;
}

test('what we write has no unknown key', () => {
  expect([...BUILT_IN_DESIGNS, layout, imported].flatMap((board) => warningsOf(board))).toEqual([]);
});

test.each([
  [design, (file) => (file.overetch = 0.05), '"overetch" (did you mean "overEtch"?)'],
  [design, (file) => (file.constructor = 1), '"constructor". It was ignored.'],
  [layout, (file) => (file.over_etch_mm = 0.05), '"over_etch_mm" (did you mean "overEtch"?)'],
  [layout, (file) => (file.substrate.thickness = 1), '"thickness" in substrate (did you mean "copperThickness"?)'],
  [layout, (file) => (file.ports[0].widht = 3), '"widht" in ports.0 (did you mean "width"?)'],
  [imported, (file) => (file.pcb.roughnes = 1), '"roughnes" in pcb (did you mean "roughness"?)'],
  [imported, (file) => (file.substrate = { height: 1 }), '"substrate"'],
  [imported, (file) => (file.pcb.ports[0].to = [0, 0]), '"to" in pcb.ports.0'],
])('a key that would be dropped is named, and the file opens: %#', (board, edit, named) => {
  expect(warningsOf(board, edit)).toEqual([expect.stringContaining(named)]);
});

test('a refusal names the misspelt key behind it', () => {
  const text = writeBoardFile(design);
  expect(() => readBoardFile(text.replace('permittivity', 'permitivity'), 'a')).toThrow('"permitivity" in substrate');
  expect(() => readBoardFile(text.replace('"feedW"', '"feedw"'), 'a')).toThrow('did you mean "feedW"');
  expect(() => readKitFile('{"name": "k", "open": {"delayps": 3}}', 'a')).toThrow('did you mean "delayPs"');
});

test('a misspelt standard in a kit is named', () => {
  const warnings = [];
  readKitFile('{"name": "k", "Open": {"c": [50]}}', 'a', (warning) => warnings.push(warning));
  expect(warnings.join()).toContain('"Open" (did you mean "open"?)');
});

test('a text file may be UTF-8, UTF-16 or Latin-1', () => {
  const text = '{"name": "Büro 3, 35 µm"}';
  const wide = (marked) => Buffer.from(marked, 'utf16le');
  const forms = [text, `\uFEFF${text}`].flatMap((form) => [Buffer.from(form), wide(form), wide(form).swap16()]);
  for (const bytes of [...forms, Buffer.from(text, 'latin1')]) expect(decodeFile(bytes)).toBe(text);
});

test('a slip in the syntax is given its line', () => {
  expect(() => readKitFile('{\n  "name": "k",\n  // a note\n}', 'a')).toThrow('on line 3');
});

test('a calibration opens with decimal commas, and as a spreadsheet saves it', () => {
  const clean = '# Calibration data for NanoVNA-Saver\n1000000 -0.9 0.1 0.9 -0.1 0.01 0.02\n';
  const commas = clean.replaceAll('.', ',');
  for (const text of [commas, commas.replace(/(?<=\d) /g, ';'), clean.replace(/(?<=\d) /g, ',')])
    expect(readCalibrationFile(text, 'a.cal')).toEqual(readCalibrationFile(clean, 'a.cal'));
});
