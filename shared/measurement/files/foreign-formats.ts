import { decodeFile } from '#base/text-encoding.ts';
import { EXPORT_AGAIN, refusal, type Reading } from './reading.ts';

const HEAD_BYTES = 4096;
const AS_SHEET = 'Save the sheet as .xlsx or CSV.';
const UNPACK = 'Unpack it first.';
const IMPORT = 'Import it as a board.';

type Foreign<Mark> = readonly [mark: Mark, what: string, remedy?: string];

/** By their first bytes. */
const SIGNATURES: readonly Foreign<string>[] = [
  [
    '\x00\x05\x16\x07',
    'a binary "._" sidecar that macOS leaves beside a file, not a sweep',
    'Open the file whose name lacks the "._".',
  ],
  ['PK\x03\x04', 'a zip file or a workbook, not text', 'Unpack it, or save the sheet as CSV.'],
  ['\xd0\xcf\x11\xe0', 'an old Excel workbook (.xls), one with a password, or another Office document', AS_SHEET],
  ['\x1f\x8b', 'compressed with gzip', UNPACK],
  ['7z\xbc\xaf', 'a 7-Zip archive', UNPACK],
  ['Rar!\x1a', 'a RAR archive', UNPACK],
  ['\xfd7zXZ', 'compressed with xz', UNPACK],
  ['%PDF', 'a PDF document, not a sweep'],
  ['{\\rtf', 'a rich-text (RTF) document', 'Save it as plain text.'],
  ['\x89PNG', 'a picture, not a sweep'],
  ['\xff\xd8\xff', 'a picture, not a sweep'],
  ['GIF8', 'a picture, not a sweep'],
  ['MATLAB 5.0 MAT', 'a MATLAB .mat file'],
  ['MATLAB 7.3 MAT', 'a MATLAB .mat file'],
  ['\x89HDF', 'an HDF5 file'],
  ['\x93NUMPY', 'a NumPy .npy file'],
  ['PAR1\x15', 'a Parquet file'],
  ['SQLite format', 'an SQLite database'],
  ['TDSm', 'a LabVIEW TDMS file'],
];

/** By their opening text. */
const OPENINGS: readonly Foreign<RegExp>[] = [
  [/^PK.{28}mimetypeapplication\/vnd\.oasis/s, 'an OpenDocument file, such as an .ods sheet', AS_SHEET],
  [/^Title:(?!.*^Values:).*^Flags:.*^Binary:/ms, 'a binary SPICE raw file', 'Export the trace as text.'],
  [/^\W{0,9}Calibration data for NanoVNA-Saver/i, 'a calibration, not a sweep', 'Load it as a calibration.'],
  [/^\s*\{.*"Measurements".*"fq"/s, "AntScope's own .asd file"],
  [/^\s*(\[\s*)?\{\s*"/, 'JSON, like a design, and not a sweep', 'Choose a Touchstone or CSV file.'],
  [/^\s*<Qucs Schematic/, 'a Qucs schematic', 'Simulate it, and open its .dat dataset.'],
  [/^\s*<(!doctype html|html)/i, 'a web page (HTML)', 'Download the file itself, not the page that shows it.'],
  [/^\s*<\?xml/, 'XML'],
  [/^\$begin '/, 'an Ansys project'],
  [/^FTYP SON/, 'a Sonnet project'],
  [/^BEGIN_HEADER\s+ICCAP_/m, 'an IC-CAP .mdm file'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'Fetch the file itself with "git lfs pull".'],
  [/^\s*\(kicad_pcb/, 'a KiCad board', IMPORT],
  [/^%FS[LTD]?[AI]X\d\dY\d\d\*%/m, 'a Gerber file', IMPORT],
  [/^M48\s*$/m, 'a drill file', IMPORT],
  [/^ *0\r?\nSECTION\s/m, 'a DXF drawing', IMPORT],
];

/** By their names, for a file that nothing else explains. */
const EXTENSIONS: readonly Foreign<RegExp>[] = [
  [/\.(sta|csa)$/i, "a Keysight analyser's state file"],
  [/\.(znx|zvx|znxml|rsd|set)$/i, "a Rohde & Schwarz analyser's setup file"],
  [/\.ds$/i, 'an ADS dataset'],
  [/\.cst$/i, 'a CST project'],
  [/\.(aedtz?|hfss)$/i, 'an Ansys project'],
  [/\.(ntwk|pkl|pickle)$/i, 'a Python pickle'],
  [/\.npz$/i, 'a NumPy .npz file'],
  [/\.(xlsb|numbers)$/i, 'a binary .xlsb or Numbers workbook', AS_SHEET],
  [/\.raw$/i, 'a binary SPICE raw file', 'Export the trace as text.'],
];

function refuse(found: Foreign<unknown> | undefined, reading: Pick<Reading, 'fileName'>, code = 'binary'): void {
  if (found) throw refusal(reading, code, `it is ${found[1]}. ${found[2] ?? EXPORT_AGAIN}`);
}

/** Refuses by name a format that we know and do not read. */
export function refuseForeignFormat(bytes: Uint8Array, reading: Pick<Reading, 'fileName'>): void {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const signed = SIGNATURES.find(([signature]) => start.startsWith(signature));
  const head = decodeFile(bytes.subarray(0, HEAD_BYTES));
  const opened = OPENINGS.find(([opening]) => opening.test(head));
  refuse(
    opened,
    reading,
    signed ? 'binary' : (/calibration|JSON/.exec(opened?.[1] ?? '')?.[0].toLowerCase() ?? 'no-table'),
  );
  if (signed) refuseByExtension(reading);
  refuse(signed, reading);
}

export function refuseByExtension(reading: Pick<Reading, 'fileName'>): void {
  refuse(
    EXTENSIONS.find(([extension]) => extension.test(reading.fileName)),
    reading,
  );
}
