// The tagged text of a DXF file, after Autodesk's DXF Reference.
import { quoted } from '#base/message-words.ts';
import type { Place } from '../limits.ts';

export type Group = readonly [code: number, value: string];

/** An entity, a table's entry or a section's head: all from one group 0 to the next. */
export interface DxfRecord {
  readonly type: string;
  readonly line: number;
  readonly groups: Group[];
  /** A polyline's vertices, or a block's entities. */
  readonly members: DxfRecord[];
}

export interface DxfFile {
  readonly header: readonly Group[];
  readonly blocks: ReadonlyMap<string, DxfRecord>;
  readonly entities: readonly DxfRecord[];
  /** Layers that are switched off or frozen. */
  readonly hidden: ReadonlySet<string>;
}

export const textOf = ({ groups }: Pick<DxfRecord, 'groups'>, code: number): string | undefined =>
  groups.find((group) => group[0] === code)?.[1];

/** Some programs write the decimal comma of their locale. */
export const toNumber = (value: string): number => (value === '' ? NaN : Number(value.replace(',', '.')));

export function numberOf(record: Pick<DxfRecord, 'groups'>, code: number, absent = NaN): number {
  const value = textOf(record, code);
  return value === undefined ? absent : toNumber(value);
}

export const numbersOf = ({ groups }: Pick<DxfRecord, 'groups'>, code: number): number[] =>
  groups.flatMap((group) => (group[0] === code ? toNumber(group[1]) : []));

function recordsOf(text: string, place: Place): DxfRecord[] {
  if (text.startsWith('AutoCAD Binary DXF'))
    throw place.fault('unsupported', 'it is a binary DXF', 'Save it as an ASCII DXF.');
  const lines = text.split(/\r*\n|\r/);
  const records: DxfRecord[] = [];
  for (let at = lines.findIndex((line) => line.trim() !== ''); at >= 0 && at + 1 < lines.length; at += 2) {
    place.line = at + 1;
    if (!/^\s*-?\d+\s*$/.test(lines[at]))
      throw place.fault('invalid', `${quoted(lines[at])} is not DXF`, 'Check that it is the right file, and whole.');
    const [code, value] = [Number(lines[at]), lines[at + 1].trim()];
    if (code !== 0) records.at(-1)?.groups.push([code, value]);
    else if (value === 'EOF') return records;
    else records.push({ type: value.toUpperCase(), line: at + 1, groups: [], members: [] });
  }
  // A file that lacks only its last word has lost nothing.
  if (
    records.at(-1)?.type === 'ENDSEC' &&
    records.some((record) => record.type === 'SECTION' && textOf(record, 2) === 'ENTITIES')
  )
    return records;
  throw place.fault('cut-off', 'the file stops before its end (EOF), so it is cut off', 'Copy or export it again.');
}

export function parseDxf(text: string, place: Place): DxfFile {
  const file = {
    header: [] as Group[],
    blocks: new Map<string, DxfRecord>(),
    entities: [] as DxfRecord[],
    hidden: new Set<string>(),
  };
  let list: DxfRecord[] | undefined;
  for (const record of recordsOf(text, place)) {
    const name = textOf(record, 2) ?? '';
    if (record.type === 'SECTION') {
      list = name === 'ENTITIES' ? file.entities : undefined;
      if (name === 'HEADER') file.header = record.groups;
    } else if (record.type === 'BLOCK')
      list = file.blocks.set(name.toUpperCase(), record).get(name.toUpperCase())!.members;
    else if (record.type === 'ENDBLK' || record.type === 'ENDSEC') list = undefined;
    else if (record.type === 'LAYER' && (numberOf(record, 62) < 0 || numberOf(record, 70) & 1)) file.hidden.add(name);
    else if (record.type === 'VERTEX') list?.at(-1)?.members.push(record);
    else if (record.type !== 'SEQEND') list?.push(record);
  }
  return file;
}
