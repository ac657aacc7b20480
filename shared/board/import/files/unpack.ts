import { unzipSync } from 'fflate';
import { decodeFile } from '#base/text-encoding.ts';
import { UserError } from '#base/user-error.ts';
import type { ArtworkFile } from '../import-request.ts';
import { LIMITS } from '../limits.ts';

export interface TextFile {
  /** With its folders, and any zip that it came from. */
  readonly path: string;
  readonly name: string;
  readonly kind: 'gerber' | 'excellon' | 'kicad' | 'dxf' | 'job' | 'stack' | 'places';
  readonly text: string;
}

const UNRELATED =
  /\.(pdf|png|jpe?g|gif|svg|bmp|ste?p|stl|wrl|igs|xlsx?|docx?|pptx?|md|html?|s\dp|mp4|exe|dll|py|[ch]|js|cst|aedt|hfss|kicad_(sch|pro|prl|mod|sym)|sch|lib|net|bak|kicad_pcb-bak|rep|extrep|apr|apr_lib|drr|dri|gpi|rpt|log)$/i;
const LEFTOVERS = /(^|\/)(__MACOSX\/|\.git\/|\.history\/|node_modules\/|[^/]*-backups\/|\._|_autosave-)/;
const GERBER_ENDING = /\.(gbr|ger|gbx|pho|g[tb][ls]|gko|gm1|gp?\d\d?)$/i;

/** False for what is never artwork, so that it need not be read or unpacked. */
export const mayBeArtwork = (path: string): boolean =>
  !UNRELATED.test(path) && !LEFTOVERS.test(path) && !path.endsWith('/');

/** By content first. A file with an ending that only artwork has goes to its reader, which says what is wrong with it. */
function kindOf(name: string, head: string): TextFile['kind'] | undefined {
  if (/\.gbrjob$/i.test(name)) return 'job';
  if (/stack-?_?up.*\.json$/i.test(name)) return 'stack';
  if (/\.kicad_pcb$/i.test(name) || /^\s*\(kicad_pcb\b/.test(head)) return 'kicad';
  if (/\.dxf$/i.test(name)) return 'dxf';
  if (/\.(pos|csv)$/i.test(name)) return /\bPosX\b/.test(head.slice(0, 1000)) ? 'places' : undefined;
  if (/^[ *]*%\s*(FS[LTD]?[AI]?\w*X\d\dY\d\d|MO(MM|IN)|ADD\d+)|\*%?FS[LTD][AI]X\d\d/m.test(head)) return 'gerber';
  if (/^%?M48\b/m.test(head) || (/^T\d+/m.test(head) && /^(G0?[05])?X[-+]?[\d.]+Y[-+]?[\d.]+\s*$/m.test(head)))
    return 'excellon';
  return GERBER_ENDING.test(name) ? 'gerber' : undefined;
}

/** Refuses a set that is over the limits, before its next file is read. */
export function sizeGuard(): (path: string, bytes: number) => void {
  let [count, total] = [0, 0];
  return (path, bytes) => {
    [count, total] = [count + 1, total + bytes];
    const over =
      (bytes > LIMITS.fileBytes && `${path} holds over ${LIMITS.fileBytes / 1e6} MB`) ||
      (total > LIMITS.totalBytes && `With ${path} the files hold over ${LIMITS.totalBytes / 1e6} MB`) ||
      (count > LIMITS.files && `With ${path} there are over ${LIMITS.files} files`);
    if (over) throw new UserError('artwork.limit', `${over}, which is the limit. Give only one board's artwork.`);
  };
}

/** Opens zips and sorts what is artwork from what is not. A file that comes twice counts once. */
export function unpack(given: readonly ArtworkFile[]): { files: TextFile[]; ignored: string[] } {
  const files: TextFile[] = [];
  const ignored: string[] = [];
  const guard = sizeGuard();
  const seen = new Map<string, string[]>();

  function openZip(path: string, bytes: Uint8Array, depth: number): void {
    if (depth >= LIMITS.zipNesting)
      throw new UserError('artwork.limit', `${path} lies in over ${LIMITS.zipNesting} zips. Unpack it first.`);
    let members: Record<string, Uint8Array>;
    try {
      members = unzipSync(bytes, {
        filter({ name, originalSize, size }) {
          const wanted = mayBeArtwork(name.replaceAll('\\', '/'));
          if (wanted) guard(`${path}/${name}`, Math.max(originalSize, size));
          else if (!name.endsWith('/')) ignored.push(`${path}/${name}`);
          return wanted;
        },
      });
    } catch (error) {
      if (error instanceof UserError) throw error;
      throw new UserError('artwork.zip', `${path} is not a whole, unencrypted zip file. Copy or export it again.`);
    }
    for (const [name, content] of Object.entries(members)) add(`${path}/${name}`, content, depth + 1);
  }

  function add(typedPath: string, bytes: Uint8Array, depth: number): void {
    const path = typedPath.replaceAll('\\', '/').replace(/\p{Cc}/gu, ' ');
    const name = path.slice(path.lastIndexOf('/') + 1);
    if (/\.zip$/i.test(name)) return openZip(path, bytes, depth);
    const kind = kindOf(name, decodeFile(bytes.subarray(0, 64_000)));
    if (!kind) return void ignored.push(path);
    const text = decodeFile(bytes);
    const [twins, plain] = [seen.get(name) ?? [], text.replaceAll('\r', '')];
    if (twins.includes(plain)) return void ignored.push(path);
    seen.set(name, [...twins, plain]);
    files.push({ path, name, kind, text });
  }

  for (const { name, bytes } of given) {
    if (!mayBeArtwork(name.replaceAll('\\', '/'))) ignored.push(name);
    else {
      guard(name, bytes.length);
      add(name, bytes, 0);
    }
  }
  return { files, ignored };
}
