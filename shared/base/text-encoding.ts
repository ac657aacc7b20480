const SNIFFED_BYTES = 4096;
const UTF8 = new TextDecoder();
const LATIN1 = new TextDecoder('windows-1252');

/** Which UTF-16 a text is in, if any. Windows PowerShell and Notepad's "Unicode" write it. */
export function findUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  // Without a byte order mark, Western text shows itself by a zero in every second byte.
  const [even, odd] = [0, 1].map(
    (side) => head.filter((byte, index) => byte === 0 && index % 2 === side).length / head.length,
  );
  return odd > 0.4 && even < 0.05 ? 'utf-16le' : even > 0.4 && odd < 0.05 ? 'utf-16be' : undefined;
}

/** UTF-8, or else Windows' Latin-1. */
export function decodeEightBit(bytes: Uint8Array): string {
  const text = UTF8.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  const holdsThatCharacter = bytes.some(
    (byte, index) => byte === 0xef && bytes[index + 1] === 0xbf && bytes[index + 2] === 0xbd,
  );
  return holdsThatCharacter ? text : LATIN1.decode(bytes);
}

/** The text of a file in UTF-8, UTF-16 or Latin-1, without its byte order mark. */
export function decodeFile(bytes: Uint8Array): string {
  const utf16 = findUtf16(bytes);
  return utf16 ? new TextDecoder(utf16).decode(bytes) : decodeEightBit(bytes);
}
