import { join } from 'node:path';
import { decodeRecord, labelsOrNone, textOf } from '#archive/decode-entry.ts';
import { encodeLabels } from '#archive/encode-entry.ts';
import { CHECKSUMS_FILE, LABELS_FILE, type ArchiveContext, type EntryFiles } from '#archive/entry.ts';
import { entryIdOfPath, importGroupOf, isZipName, type IncomingFile } from '#archive/import-names.ts';
import type { Refusal } from '#archive/reports.ts';
import { sourceKey } from '#archive/summary.ts';
import { readAnySweepFile } from '#measurement/files/read-workbook.ts';
import { baseName } from '#measurement/files/reading.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { withOrigin } from '#rf/network.ts';
import { messageOf } from '#base/user-error.ts';
import { errorCode } from '../storage/user-files.ts';
import { addEntry } from './add-entry.ts';
import { checkChecksums, sha256 } from './checksums.ts';
import { commitEntry, newEntryId } from './commit-entry.ts';
import { listEntries } from './list-entries.ts';
import { entryIds, readFiles } from './read-entry.ts';
import { unzipGroups } from './read-zip.ts';
import { checkEntry } from './verify-archive.ts';

/** Takes sweep files, zips and other archives' entries into one archive. One bad file never stops the rest. */
export class Importer {
  readonly report = { added: [] as string[], duplicates: 0, refused: [] as Refusal[] };

  private constructor(
    private readonly archive: string,
    private readonly context: ArchiveContext,
    private readonly knownSources: Set<string | undefined>,
    private readonly kept: Set<string>,
    private readonly binned: ReadonlySet<string>,
  ) {}

  /** `context` goes to the entries made from sweep files. Another archive's entries come as they are. */
  static async into(archive: string, context: ArchiveContext = {}): Promise<Importer> {
    const sources = (await listEntries(archive)).entries.map((entry) => entry.source);
    return new Importer(
      archive,
      context,
      new Set(sources),
      new Set(entryIds(archive)),
      new Set(entryIds(archive, 'bin')),
    );
  }

  /** One zip, one sweep file, or the files of one entry. A failure to write ends the import. */
  async take(
    name: string,
    read: () => Promise<IncomingFile[]> | IncomingFile[],
    control: JobControl = {},
  ): Promise<void> {
    try {
      const files = await read();
      const id = entryIdOfPath(files[0].name);
      if (id) await this.takeEntry(id, Object.fromEntries(files.map((file) => [baseName(file.name), file.bytes])));
      else if (isZipName(name)) await this.takeZip(files[0], control);
      else await this.takeSweepFile(files[0]);
    } catch (error) {
      if (errorCode(error) === 'file.write') throw error;
      this.report.refused.push({ name, problem: messageOf(error) });
    }
  }

  private async takeZip({ name, bytes, modifiedMs }: IncomingFile, { onUpdate }: JobControl): Promise<void> {
    for (const { group, members, fraction } of unzipGroups(bytes, name, importGroupOf)) {
      onUpdate?.({ fraction, message: 'Importing' });
      await this.take(group, () => [...members].map(([name, bytes]) => ({ name, bytes, modifiedMs })));
    }
  }

  private async takeSweepFile({ name, bytes, modifiedMs }: IncomingFile): Promise<void> {
    const { traces } = await readAnySweepFile(bytes, name);
    for (const [index, trace] of traces.entries()) {
      const source = { name: baseName(name), sha256: sha256(bytes), trace: index + 1 };
      if (this.knownSources.has(sourceKey(source))) {
        this.report.duplicates++;
        continue;
      }
      const time = trace.origin.time ?? new Date(modifiedMs ?? Date.now()).toISOString();
      const measurement = { network: withOrigin(trace, { time }) };
      this.report.added.push(await addEntry(this.archive, { ...this.context, measurement, source }));
      this.knownSources.add(sourceKey(source));
    }
  }

  private async takeEntry(id: string, files: EntryFiles): Promise<void> {
    checkEntry(id, files);
    const taken = this.kept.has(id) || this.binned.has(id);
    // A sound copy of an entry that is damaged or binned here comes in beside it, under an id of the same second.
    const twins = taken ? [id, ...[...this.kept].filter((other) => other.startsWith(id.slice(0, 15)))] : [];
    if (twins.some((other) => this.holdsSoundCopy(other, files))) {
      this.report.duplicates++;
      return;
    }
    const freeId = taken ? newEntryId(decodeRecord(files).time) : id;
    const labels = files[LABELS_FILE] ?? Buffer.from(encodeLabels(labelsOrNone(files)));
    try {
      await commitEntry(this.archive, freeId, { ...files, [LABELS_FILE]: labels });
    } catch (error) {
      // Another program that is importing the same entries got there first.
      if (!this.holdsSoundCopy(freeId, files)) throw error;
      this.report.duplicates++;
      return;
    }
    this.kept.add(freeId);
    this.report.added.push(freeId);
  }

  private holdsSoundCopy(id: string, files: EntryFiles): boolean {
    const folder = join(this.archive, 'entries', id);
    try {
      if (textOf(readFiles(folder, [CHECKSUMS_FILE]), CHECKSUMS_FILE) !== textOf(files, CHECKSUMS_FILE)) return false;
      checkChecksums(readFiles(folder));
      return true;
    } catch {
      return false;
    }
  }
}
