// NanoVNA-Saver's .cal text. What that format cannot hold goes in one note line, which Saver keeps and ignores.
import { z } from 'zod';
import { complex } from '#base/math/complex.ts';
import { complexArray, type ComplexArray } from '#base/math/complex-array.ts';
import { UserError } from '#base/user-error.ts';
import { parseJson, refuseNewerVersion, validate } from '#base/versioned-json.ts';
import { withoutCellMarks } from '../files/text/lines.ts';
import { calibrationDetailsSchema, type Calibration, type Readings } from './calibration.ts';
import { checkReadings } from './check-standards.ts';
import { IDEAL_KIT } from './kit.ts';

export const CALIBRATION_FORMAT = { format: 'filtenna-calibration', version: 1 } as const;
export const MAX_CALIBRATION_BYTES = 64e6;

type Column = keyof Readings;

const ONE_PORT: Column[] = ['short', 'open', 'load'];
const FULL: Column[] = [...ONE_PORT, 'through', 'throughReflection', 'isolation'];
/** By the number of fields in a row: old versions wrote short rows under a long header. */
const LAYOUTS: Readonly<Record<number, Column[] | undefined>> = {
  7: ONE_PORT,
  9: [...ONE_PORT, 'through'],
  11: [...ONE_PORT, 'through', 'isolation'],
  13: FULL,
};
const TITLES = ['Short', 'Open', 'Load', 'Through', 'Thrurefl', 'Isolation'];

const DETAILS_MARK = 'Filtenna Bench: ';
const detailsSchema = calibrationDetailsSchema.extend({ measured: z.array(z.enum(FULL)) });
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function malformed(fileName: string, cause: string): UserError {
  return new UserError(
    'calibration.file',
    `${fileName} is not a readable calibration: ${cause}. Use a .cal file saved by Filtenna Bench or NanoVNA-Saver.`,
  );
}

/** Blanks part the fields, unless a spreadsheet has saved the file. With those, a comma can only be a decimal mark. */
function splitFields(line: string): string[] {
  const bare = line.replaceAll('"', '').trim();
  const isCommaSeparated = bare.includes(',') && (bare.includes('.') || !/[\s;]/.test(bare));
  return isCommaSeparated ? bare.split(/\s*,\s*/) : bare.replaceAll(',', '.').split(/[\s;]+/);
}

function readRows(lines: readonly string[], fileName: string): number[][] {
  const rows: number[][] = [];
  for (const [index, line] of lines.entries()) {
    if (line === '' || line.startsWith('#') || line.startsWith('!')) continue;
    const fields = splitFields(line);
    const row = fields.map((field) => (NUMBER.test(field) ? Number(field) : NaN));
    const previous = rows.at(-1);
    const refuse = (cause: string): UserError => malformed(fileName, `line ${index + 1} ${cause}`);
    if (!row.every(Number.isFinite)) throw refuse('holds something other than numbers');
    if (!LAYOUTS[row.length]) throw refuse(`has ${row.length} columns, not 7, 9, 11 or 13`);
    if (previous && previous.length !== row.length)
      throw refuse(`has ${row.length} columns after rows of ${previous.length}`);
    if (row[0] <= (previous?.[0] ?? -1)) throw refuse('does not rise in frequency');
    rows.push(row);
  }
  if (rows.length === 0) throw malformed(fileName, 'it holds no readings');
  return rows;
}

function readDetails(note: string, fileName: string): z.output<typeof detailsSchema> {
  const value = parseJson(note.slice(DETAILS_MARK.length), `The Filtenna Bench note in ${fileName}`);
  refuseNewerVersion(value, CALIBRATION_FORMAT.version, fileName);
  return validate(detailsSchema, value, `The calibration ${fileName}`);
}

/** A row of numbers may end in a spreadsheet's empty cells. A note is the user's text, and stays whole. */
const bareLine = (line: string): string => (line.trimStart().startsWith('!') ? line.trim() : withoutCellMarks(line));

/** Reads our own files, and NanoVNA-Saver's in every column layout. */
export function readCalibrationFile(text: string, fileName: string): Calibration {
  if (text.includes('\0')) throw malformed(fileName, "it is binary, like those on a NanoVNA's SD card");
  if (text.trimStart().startsWith('{')) throw malformed(fileName, "it is JSON, like LibreVNA's");
  const lines = text.split(/\r\n|\r|\n/).map(bareLine);
  const notes = lines.filter((line) => line.startsWith('!')).map((line) => line.slice(1).trim());
  const ours = notes.find((note) => note.startsWith(DETAILS_MARK));
  const { measured, ...details } = ours
    ? readDetails(ours, fileName)
    : {
        name: fileName.replace(/^.*[\\/]|\.cal$/gi, '').slice(0, 200) || 'calibration',
        kit: IDEAL_KIT,
        basis: 'as-found' as const,
        virtual: false,
        measured: FULL,
      };

  const rows = readRows(lines, fileName);
  const readings: Partial<Record<Column, ComplexArray>> = {};
  LAYOUTS[rows[0].length]?.forEach((column, place) => {
    const values = complexArray(rows.length, (row) => complex(rows[row][2 * place + 1], rows[row][2 * place + 2]));
    // Saver writes zeros for a standard that was not measured.
    const present = measured.includes(column) && (values.re.some(Boolean) || values.im.some(Boolean));
    if (present || ONE_PORT.includes(column)) readings[column] = values;
  });
  const hz = Float64Array.from(rows, (row) => row[0]);
  checkReadings(hz, readings, details.kit);
  return { ...details, hz, readings: readings as Readings, notes: notes.filter((note) => note && note !== ours) };
}

/** Saver skips a row with a plus sign, and takes an exact zero for a standard that was not measured. */
function formatReading(values: ComplexArray | undefined, index: number): string {
  const [re, im] = [values?.re[index] ?? 0, values?.im[index] ?? 0];
  return `${re === 0 && im === 0 ? 1e-30 : re} ${im}`.replaceAll('+', '');
}

/** Python reads a text file in the system's encoding, so the note stays within ASCII. */
const asciiJson = (value: unknown): string =>
  JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function writeCalibrationFile({ hz, readings, notes = [], ...details }: Calibration): string {
  const columns = readings.through ? FULL : ONE_PORT;
  const measured = FULL.filter((column) => readings[column]);
  // Saver needs all 13 columns or 7. The load's reading stands for a matched port 2, and zero for no leakage.
  const filled = { ...readings, throughReflection: readings.throughReflection ?? readings.load };
  return [
    '# Calibration data for NanoVNA-Saver',
    `! ${DETAILS_MARK}${asciiJson({ ...CALIBRATION_FORMAT, ...details, measured })}`,
    ...notes.map((note) => `! ${note.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')}`),
    `# Hz ${columns.map((_, place) => `${TITLES[place]}R ${TITLES[place]}I`).join(' ')}`,
    ...Array.from(hz, (at, index) =>
      [Math.round(at), ...columns.map((column) => formatReading(filled[column], index))].join(' '),
    ),
    '',
  ].join('\n');
}
