import { decodeEightBit, findUtf16 } from '#base/text-encoding.ts';
import { refuseByExtension, refuseForeignFormat } from '../foreign-formats.ts';
import { EXPORT_AGAIN, MAX_SWEEP_FILE_BYTES, refusal, type Reading } from '../reading.ts';

const SNIFFED_BYTES = 4096;
const TAB = 9;
const SPACE = 32;

export function checkFileSize(fileName: string, bytes: number): void {
  if (bytes <= MAX_SWEEP_FILE_BYTES) return;
  const message = `it holds ${Math.ceil(bytes / 1e6)} MB, over the limit of ${MAX_SWEEP_FILE_BYTES / 1e6} MB. Export fewer points or traces.`;
  throw refusal({ fileName }, 'too-large', message);
}

/** A text file's bytes as UTF-8 or Latin-1, whichever of those or UTF-16 it was in. It refuses what is not text. */
export function textBytes(bytes: Uint8Array, reading: Pick<Reading, 'fileName'>): Uint8Array {
  checkFileSize(reading.fileName, bytes.length);
  const start = String.fromCharCode(...bytes.subarray(0, 3));
  refuseForeignFormat(bytes, reading);

  const utf16 = findUtf16(bytes);
  const eightBit = utf16 ? new TextEncoder().encode(new TextDecoder(utf16).decode(bytes)) : bytes;
  const head = eightBit.subarray(0, SNIFFED_BYTES);
  refuseBinary(toText(withoutPadding(head).length > 0 ? withoutPadding(head) : head), reading);
  const text = withoutPadding(eightBit.subarray(start.startsWith('\xef\xbb\xbf') ? 3 : 0));
  if (text.length === 0) throw refusal(reading, 'empty', 'it is empty. Save or copy it again.');
  return text;
}

/** Part or all of what `textBytes` gave, with LF at the end of each line. */
export function toText(bytes: Uint8Array): string {
  const text = decodeEightBit(bytes);
  // East Asian keyboards type full-width digits and punctuation.
  return text.replace(/[\uff01-\uff5e]/g, (character) => character.normalize('NFKC')).replace(/\r\r\n|\r\n?/g, '\n');
}

/** Old instruments end a file with Ctrl-Z, and some fill the last block with zeros. */
const withoutPadding = (bytes: Uint8Array): Uint8Array =>
  bytes.subarray(0, bytes.findLastIndex((byte) => byte > SPACE || byte === TAB) + 1);

/** A stray control character in a comment is no reason to refuse a file. */
function refuseBinary(head: string, reading: Pick<Reading, 'fileName'>): void {
  const lines = head.split('\n');
  const index = lines.findIndex((line) =>
    [...line.split('!')[0]].some((character) => character < ' ' && !/\s/.test(character)),
  );
  if (index < 0) return;
  refuseByExtension(reading);
  throw refusal(reading, 'binary', `it holds binary data, not the text of a sweep. ${EXPORT_AGAIN}`, index + 1);
}
