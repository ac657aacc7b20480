import type { OriginKind } from '#rf/network.ts';
import type { StoredVerdict } from './entry.ts';
import { titleOf, type EntrySummary } from './summary.ts';

export interface Query {
  /** Every word must occur, in any case, in the label, name, tags, notes, design, instrument, date or id. */
  readonly text?: string;
  readonly outcome?: StoredVerdict['outcome'];
  readonly kind?: OriginKind;
  readonly tag?: string;
  readonly label?: string;
}

export type SortKey = 'time' | 'title' | 'outcome' | 'resonanceHz' | 'bandwidthHz' | 'worstReturnLossDb';

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** "2026-03-14 09:26" in the user's time zone: it sorts, and reads the same in every country. */
export function localTime(iso: string): string {
  const time = new Date(iso);
  const [month, day, hour, minute] = [time.getMonth() + 1, time.getDate(), time.getHours(), time.getMinutes()].map(
    twoDigits,
  );
  return `${time.getFullYear()}-${month}-${day} ${hour}:${minute}`;
}

const searchTexts = new WeakMap<EntrySummary, string>();

function searchText(entry: EntrySummary): string {
  let text = searchTexts.get(entry);
  if (text === undefined) {
    const { label, name, tags, notes, design, instrument, time, kind, id } = entry;
    text = [label, name, ...tags, notes, design, instrument, localTime(time), kind, id].join('\n').toLowerCase();
    searchTexts.set(entry, text);
  }
  return text;
}

export function searchEntries(entries: readonly EntrySummary[], query: Query): EntrySummary[] {
  const words = query.text?.toLowerCase().match(/\S+/g) ?? [];
  return entries.filter(
    (entry) =>
      (!query.outcome || entry.outcome === query.outcome) &&
      (!query.kind || entry.kind === query.kind) &&
      (!query.tag || entry.tags.includes(query.tag)) &&
      (!query.label || entry.label === query.label) &&
      words.every((word) => searchText(entry).includes(word)),
  );
}

/** "Board 9" comes before "Board 10". */
const titles = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

/** Entries that lack the figure come last in either direction. */
export function sortEntries(entries: readonly EntrySummary[], key: SortKey, descending: boolean): EntrySummary[] {
  const sign = descending ? -1 : 1;
  if (key === 'title') return entries.toSorted((a, b) => sign * titles.compare(titleOf(a), titleOf(b)));
  return entries.toSorted(({ [key]: a }, { [key]: b }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return a === b ? 0 : a < b ? -sign : sign;
  });
}
