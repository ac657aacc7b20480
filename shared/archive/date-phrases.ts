/** From `fromMs` up to, but not including, `toMs`. Days begin at the user's midnight. */
export interface Period {
  readonly fromMs: number;
  readonly toMs: number;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const MONTH = `(${[...MONTHS, ...MONTHS.map((name) => name.slice(0, 3)), 'sept'].join('|')})`;
const DAY = String.raw`(3[01]|[12]\d|0?[1-9])(?:st|nd|rd|th)?`;
const YEAR = String.raw`((?:19|20)\d\d)`;

const days = (year: number, month: number, day: number, count = 1): Period => ({
  fromMs: new Date(year, month, day).getTime(),
  toMs: new Date(year, month, day + count).getTime(),
});

const months = (year: number, month: number, count = 1): Period => ({
  fromMs: new Date(year, month).getTime(),
  toMs: new Date(year, month + count).getTime(),
});

/** Without a year, the latest one that has begun. */
function named(now: Date, name: string, day?: string, year?: string): Period {
  const month = MONTHS.findIndex((full) => full.startsWith(name));
  const inYear = (number: number): Period => (day ? days(number, month, +day) : months(number, month));
  if (year) return inYear(+year);
  return inYear(now.getFullYear() - Number(inYear(now.getFullYear()).fromMs > now.getTime()));
}

function calendar(now: Date, unit: string, back: number): Period {
  const [year, month, day] = [now.getFullYear(), now.getMonth(), now.getDate()];
  if (unit === 'day') return days(year, month, day - back);
  if (unit === 'week') return days(year, month, day - ((now.getDay() + 6) % 7) - 7 * back, 7);
  return unit === 'month' ? months(year, month - back) : months(year - back, 0, 12);
}

function past(now: Date, count: number, unit: string): Period {
  const [year, month, day] = [now.getFullYear(), now.getMonth(), now.getDate()];
  const [monthsBack, daysBack] = { day: [0, 1], week: [0, 7], month: [1, 0], year: [12, 0] }[unit]!;
  const from = new Date(year, month - count * monthsBack, day + 1 - count * daysBack);
  return { fromMs: from.getTime(), toMs: calendar(now, 'day', 0).toMs };
}

/** The longer of two that begin alike comes first. */
const FORMS: readonly [string, (now: Date, ...parts: string[]) => Period][] = [
  [`${YEAR}-(0?[1-9]|1[0-2])-${DAY}`, (_, year, month, day) => days(+year, +month - 1, +day)],
  [`${YEAR}-(0[1-9]|1[0-2])`, (_, year, month) => months(+year, +month - 1)],
  [`${DAY} ?${MONTH}(?: ${YEAR})?`, (now, day, month, year) => named(now, month, day, year)],
  [`${MONTH} ${DAY}(?:,? ${YEAR})?`, (now, month, day, year) => named(now, month, day, year)],
  [`${MONTH}(?: ${YEAR})?`, (now, month, year) => named(now, month, undefined, year)],
  ['(today|yesterday)', (now, word) => calendar(now, 'day', Number(word === 'yesterday'))],
  ['(this|last) (week|month|year)', (now, which, unit) => calendar(now, unit, Number(which === 'last'))],
  [
    String.raw`(?:last|past) (?:(\d{1,4}) )?(day|week|month|year)s?`,
    (now, count = '1', unit) => past(now, +count, unit),
  ],
  [String.raw`(\d{1,4}) (day|week|month|year)s? ago`, (now, count, unit) => calendar(now, unit, +count)],
];

const ANY = `(?:${FORMS.map(([form]) => form.replace(/\((?!\?)/g, '(?:')).join('|')})`;
const UNTIL = String.raw`(?: ?(?:\.\.|–|-) ?| (?:to|until|and) )`;
const PHRASE = new RegExp(
  `(?<=^| )(?:(since|from|between|after|before|until|in|on) )?(?:(${ANY}|${DAY.replace('(', '(?:')})${UNTIL})?(${ANY})(?= |$)`,
);

function periodOf(text: string, now: Date): Period | undefined {
  for (const [form, read] of FORMS) {
    const parts = new RegExp(`^${form}$`).exec(text);
    if (parts) return read(now, ...parts.slice(1));
  }
  return undefined;
}

/** Finds a date or a range in lower-case words, such as "last week", "16 dec" or "since 2026-03", and gives the rest. */
export function findPeriod(text: string, now: Date): { period: Period; phrase: string; rest: string } | null {
  const match = PHRASE.exec(text);
  if (!match) return null;
  const [phrase, word, firstText, lastText] = match;
  const last = periodOf(lastText, now)!;
  const end = new Date(last.fromMs);
  // "10 to 16 Dec" takes its month from its end, and "28 Dec to 3 Jan" its year.
  const first =
    firstText &&
    (periodOf(firstText, new RegExp(MONTH).test(firstText) ? end : now) ??
      days(end.getFullYear(), end.getMonth(), parseInt(firstText)));
  const open: Record<string, Period | undefined> = {
    since: { fromMs: last.fromMs, toMs: Infinity },
    after: { fromMs: last.toMs, toMs: Infinity },
    before: { fromMs: -Infinity, toMs: last.fromMs },
    until: { fromMs: -Infinity, toMs: last.toMs },
  };
  const period = first
    ? { fromMs: Math.min(first.fromMs, last.fromMs), toMs: Math.max(first.toMs, last.toMs) }
    : (open[word] ?? last);
  return { period, phrase, rest: text.replace(PHRASE, '') };
}
