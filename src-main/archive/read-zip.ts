import { unzipSync, type UnzipFileInfo } from 'fflate';
import { UserError } from '#base/user-error.ts';

const MAX_MEMBER_BYTES = 256e6;
const MAX_UNPACKED_BYTES = 8e9;
const BATCH_BYTES = 64e6;

function unzip(
  zip: Uint8Array,
  zipName: string,
  filter: (member: UnzipFileInfo) => boolean,
): Record<string, Uint8Array> {
  try {
    return unzipSync(zip, { filter });
  } catch {
    throw new UserError('archive.zip', `${zipName} is not a whole, unencrypted zip file. Copy or export it again.`);
  }
}

/**
 * Unpacks the members that `groupOf` gives a group, one group at a time and in bounded memory.
 * A member's name is only ever a key here: nothing is written by it.
 */
export function* unzipGroups(
  zip: Uint8Array,
  zipName: string,
  groupOf: (memberName: string) => string | undefined,
): Generator<{ group: string; members: Map<string, Uint8Array>; fraction: number }> {
  const groups = new Map<string, { names: Set<string>; bytes: number }>();
  let totalBytes = 0;
  unzip(zip, zipName, ({ name, originalSize, size }) => {
    const key = groupOf(name);
    if (key === undefined) return false;
    const group = groups.get(key) ?? { names: new Set<string>(), bytes: 0 };
    groups.set(key, group);
    group.names.add(name);
    group.bytes += Math.max(originalSize, size);
    totalBytes += Math.max(originalSize, size);
    return false;
  });
  if (totalBytes > MAX_UNPACKED_BYTES || [...groups.values()].some(({ bytes }) => bytes > MAX_MEMBER_BYTES)) {
    throw new UserError(
      'archive.zip-too-large',
      `${zipName} unpacks to over ${MAX_MEMBER_BYTES / 1e6} MB in one sweep or ${MAX_UNPACKED_BYTES / 1e9} GB in all. Check that it is the right file.`,
    );
  }

  const waiting = [...groups];
  while (waiting.length > 0) {
    let [count, bytes] = [0, 0];
    while (count < waiting.length && bytes < BATCH_BYTES) bytes += waiting[count++][1].bytes;
    const done = groups.size - waiting.length;
    const batch = waiting.splice(0, count);
    const wanted = new Set(batch.flatMap(([, { names }]) => [...names]));
    const unpacked = unzip(zip, zipName, ({ name }) => wanted.has(name));
    for (const [index, [group, { names }]] of batch.entries()) {
      const members = new Map([...names].map((name) => [name, unpacked[name]]));
      yield { group, members, fraction: (done + index) / groups.size };
    }
  }
}
