import type { OriginKind } from '#rf/network.ts';
import { findPeriod, type Period } from './date-phrases.ts';
import type { StoredVerdict } from './entry.ts';
import { titleOf, type EntrySummary } from './summary.ts';

export interface Query {
  /** Every word must occur, in any case, in the label, name, tags, notes, design, instrument, verdict or id. It may hold a date or a range. */
  readonly text?: string;
  readonly outcome?: StoredVerdict['outcome'];
  readonly kind?: OriginKind;
  readonly tag?: string;
  readonly label?: string;
  /** A date or a range, in the words that `text` takes. */
  readonly dates?: string;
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

/** The last day is the one before `toMs`. */
export function describePeriod({ fromMs, toMs }: Period): string {
  const [from, to] = [fromMs, toMs - 1].map(
    (ms) => Number.isFinite(ms) && localTime(new Date(ms).toISOString()).slice(0, 10),
  );
  return !from ? `up to ${to}` : !to ? `from ${from} on` : from === to ? `on ${from}` : `from ${from} to ${to}`;
}

const tidy = (text = ''): string => text.toLowerCase().trim().replace(/\s+/g, ' ');

/** The periods that a query asks for. */
export const periodsOf = ({ text, dates }: Query, now = new Date()): Period[] =>
  [text, dates].flatMap((words) => findPeriod(tidy(words), now)?.period ?? []);

const searchTexts = new WeakMap<EntrySummary, string>();

function searchText(entry: EntrySummary): string {
  let text = searchTexts.get(entry);
  if (text === undefined) {
    const { label, name, tags, notes, design, instrument, kind, outcome } = entry;
    const verdict = outcome === 'uncorrected' ? 'uncorrected uncalibrated raw' : outcome;
    text = [label, name, ...tags, notes, design, instrument, kind, verdict].join('\n').toLowerCase();
    searchTexts.set(entry, text);
  }
  return text;
}

type Test = (entry: EntrySummary) => boolean;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
const matching = (source: string): Test => {
  const pattern = new RegExp(source);
  return (entry) => pattern.test(searchText(entry));
};

/** A short number is a whole number, and no part of a date or an id. */
function wordTest(word: string): Test {
  if (/^\d{1,3}$/.test(word)) return matching(String.raw`(?<![\d.])0*${Number(word)}(?!\d)`);
  const mayBeStamp = /^[\da-f:-]{4,}$/.test(word);
  return (entry) =>
    searchText(entry).includes(word) ||
    (mayBeStamp && (entry.id.includes(word) || localTime(entry.time).includes(word)));
}

/** "Board 1" is a name where some entry has it, and not "board" anywhere with a 1 somewhere else. */
function wordTests(text: string, entries: readonly EntrySummary[]): Test[] {
  return [...text.matchAll(/(\S*\p{L}) (\d{1,3})(?= |$)|\S+/gu)].flatMap(([whole, word, number]) => {
    if (!number) return [wordTest(whole)];
    const asName = matching(String.raw`${escaped(word)}[ _#-]*0*${Number(number)}(?!\d)`);
    const isNumbered = matching(String.raw`${escaped(word)}[ _#-]*\d`);
    return entries.some(isNumbered) ? [asName] : [wordTest(word), wordTest(number)];
  });
}

const within =
  ({ fromMs, toMs }: Period): Test =>
  ({ time }) =>
    Date.parse(time) >= fromMs && Date.parse(time) < toMs;

export function searchEntries(entries: readonly EntrySummary[], query: Query, now = new Date()): EntrySummary[] {
  const text = tidy(query.text);
  const dated = findPeriod(text, now);
  const tests = [...wordTests(dated?.rest ?? text, entries), ...periodsOf({ dates: query.dates }, now).map(within)];
  // "May" or "2026-03" may also stand in a label or a note.
  const isDated = dated && within(dated.period);
  const isNamed = dated && matching(String.raw`(?<![a-z\d])${escaped(dated.phrase)}(?![a-z\d])`);
  return entries.filter(
    (entry) =>
      (!query.outcome || entry.outcome === query.outcome) &&
      (!query.kind || entry.kind === query.kind) &&
      (!query.tag || entry.tags.includes(query.tag)) &&
      (!query.label || entry.label === query.label) &&
      tests.every((test) => test(entry)) &&
      (!isDated || !isNamed || isDated(entry) || isNamed(entry)),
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
