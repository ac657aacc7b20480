import { unzipSync, zipSync } from 'fflate';
import readExcelFile from 'read-excel-file/universal';
import { quoted } from '#base/message-words.ts';
import { withOrigin } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import { readSweepFile } from './read-sweep-file.ts';
import { baseName, MAX_SWEEP_FILE_BYTES, refusal, type ReadOptions, type SweepFile } from './reading.ts';
import { UnclearTable } from './table/unclear-table.ts';
import { checkFileSize } from './text/decode-text.ts';

interface Sheet {
  readonly name: string;
  /** Tab-separated, a line for each row. */
  readonly text: string;
}

/** `readSweepFile` that also reads an .xlsx workbook: every sheet of it that holds a sweep. */
export async function readAnySweepFile(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions = {},
): Promise<SweepFile> {
  checkFileSize(fileName, bytes.length);
  const sheets = bytes[0] === 0x50 && bytes[1] === 0x4b ? await readSheets(bytes, fileName) : undefined;
  if (!sheets) return readSweepFile(bytes, fileName, options);
  if (sheets.length === 0) throw refusal({ fileName }, 'empty', 'its sheets are empty. Save it again with the sweep.');

  const failures: { name: string; error: UserError }[] = [];
  const files = sheets.flatMap(({ name, text }) => {
    try {
      const ownName = sheets.length > 1 ? `${fileName}, sheet ${quoted(name)}` : fileName;
      return [readSweepFile(new TextEncoder().encode(text), ownName, options)];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      failures.push({ name, error });
      return [];
    }
  });
  if (files.length === 0) throw (failures.find(({ error }) => error instanceof UnclearTable) ?? failures[0]).error;

  const skipped = failures.map(({ error }) => `Skipped ${error.message.replace(`${fileName}, `, '')}`);
  const traces = files.flatMap((file) => file.traces);
  return {
    ...(files.length === 1 && files[0]),
    traces: traces.length === 1 ? [withOrigin(traces[0], { label: baseName(fileName) })] : traces,
    warnings: [...new Set([...files.flatMap((file) => file.warnings), ...skipped])],
    format: 'Excel workbook',
  };
}

/** The sheets that hold anything; undefined for a zip that is no workbook. */
async function readSheets(bytes: Uint8Array, fileName: string): Promise<Sheet[] | undefined> {
  try {
    const parts = unpackParts(bytes, fileName);
    if (!parts['xl/workbook.xml']) return undefined;
    const sheets = await readExcelFile(zipSync(parts, { level: 0 }).slice().buffer);
    return sheets
      .map(({ sheet, data }) => ({ name: sheet, text: data.map((row) => row.map(cellText).join('\t')).join('\n') }))
      .filter(({ text }) => /\S/.test(text));
  } catch (error) {
    if (error instanceof UserError) throw error;
    if (!/\.xls[xm]$/i.test(fileName)) return undefined;
    throw refusal(
      { fileName },
      'workbook',
      'the workbook is damaged or cut off. Save it again, or save the sheet as CSV.',
    );
  }
}

/** The library would unpack everything, pictures too, with no limit on its size. */
function unpackParts(bytes: Uint8Array, fileName: string): Record<string, Uint8Array> {
  let unpacked = 0;
  return unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/^xl\/.*\.(xml|rels)$/.test(name)) return false;
      unpacked += originalSize;
      if (unpacked <= MAX_SWEEP_FILE_BYTES) return true;
      throw refusal({ fileName }, 'too-large', 'the workbook is too large once unpacked. Save the sheet as CSV.');
    },
  });
}

function cellText(cell: unknown): string {
  if (typeof cell === 'string') return cell.replace(/\s+/g, ' ');
  return typeof cell === 'number' || typeof cell === 'boolean' ? String(cell) : cell instanceof Date ? 'a date' : '';
}
