import { EXPORT_AGAIN, MAX_SWEEP_FILE_BYTES, refusal, type Reading } from '../reading.ts';

const SIGNATURES: readonly (readonly [string, string])[] = [
  [
    '\x00\x05\x16\x07',
    'it is a binary "._" sidecar that macOS leaves beside a file, not a sweep. Open the file whose name lacks the "._".',
  ],
  ['PK\x03\x04', 'it is a zip file or a workbook, not text. Unpack it, or save the sheet as CSV.'],
  ['\xd0\xcf\x11\xe0', 'it is a binary workbook or document, not text. Save the sheet as CSV.'],
  ['\x1f\x8b', 'it is compressed with gzip. Unpack it first.'],
  ['%PDF', `it is a PDF document, not a sweep. ${EXPORT_AGAIN}`],
  ['\x89PNG', `it is a picture, not a sweep. ${EXPORT_AGAIN}`],
  ['\xff\xd8\xff', `it is a picture, not a sweep. ${EXPORT_AGAIN}`],
];
const SNIFFED_BYTES = 4096;

export function checkFileSize(fileName: string, bytes: number): void {
  if (bytes <= MAX_SWEEP_FILE_BYTES) return;
  const message = `it holds ${Math.ceil(bytes / 1e6)} MB, over the limit of ${MAX_SWEEP_FILE_BYTES / 1e6} MB. Export fewer points or traces.`;
  throw refusal({ fileName }, 'too-large', message);
}

/** The text of a file in UTF-8, UTF-16 or Latin-1, with LF at the end of each line. */
export function decodeText(bytes: Uint8Array, reading: Pick<Reading, 'fileName'>): string {
  checkFileSize(reading.fileName, bytes.length);
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) throw refusal(reading, 'binary', known[1]);

  const encoding = findUtf16(bytes.subarray(0, SNIFFED_BYTES));
  refuseBinary(new TextDecoder(encoding).decode(bytes.subarray(0, SNIFFED_BYTES)), reading);
  const text = withoutPadding(encoding ? new TextDecoder(encoding).decode(bytes) : decodeEightBit(bytes));
  if (!/\S/.test(text)) throw refusal(reading, 'empty', 'it is empty. Save or copy it again.');
  // East Asian keyboards type full-width digits and punctuation.
  const narrow = text.replace(/[\uff01-\uff5e]/g, (character) => character.normalize('NFKC'));
  return narrow.includes('\r') ? narrow.replace(/\r\r\n|\r\n?/g, '\n') : narrow;
}

function findUtf16(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  // Without a byte order mark, Western text shows itself by a zero in every second byte.
  const [even, odd] = [0, 1].map(
    (side) => head.filter((byte, index) => byte === 0 && index % 2 === side).length / head.length,
  );
  return odd > 0.4 && even < 0.05 ? 'utf-16le' : even > 0.4 && odd < 0.05 ? 'utf-16be' : undefined;
}

function decodeEightBit(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes[0] === 0xef && bytes[1] === 0xbb ? bytes.subarray(3) : bytes);
  }
}

/** Old instruments end a file with Ctrl-Z, and some fill the last block with zeros. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === '\0' || text[end - 1] === '\x1a')) end--;
  return end === text.length ? text : text.slice(0, end);
}

/** A stray control character in a comment is no reason to refuse a file. */
function refuseBinary(head: string, reading: Pick<Reading, 'fileName'>): void {
  const lines = (withoutPadding(head) || head).split(/\r\n?|\n/);
  const index = lines.findIndex((line) =>
    [...line.split('!')[0]].some((character) => character < ' ' && !/\s/.test(character)),
  );
  if (index >= 0)
    throw refusal(reading, 'binary', `it holds binary data, not the text of a sweep. ${EXPORT_AGAIN}`, index + 1);
}
