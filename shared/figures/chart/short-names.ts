/** What a name can do without, the least useful first: a sweep's time, a file's extension, and a sweep's date. */
const DISPENSABLE = [/(?<=, \d{4}-\d\d-\d\d) \d\d:\d\d$/, /\.(s\d+p|ts|csv|txt|dat|xlsx)\b/i, /, \d{4}-\d\d-\d\d$/];

/** The names, each cut as far as leaves it unlike the others. With `keepDates`, only times are cut. */
export function shortNames(names: readonly string[], keepDates = false): string[] {
  return DISPENSABLE.slice(0, keepDates ? 1 : undefined).reduce<string[]>(
    (kept, part) => {
      const cut = kept.map((name) => name.replace(part, ''));
      return cut.map((name, index) => (cut.indexOf(name) === cut.lastIndexOf(name) ? name : kept[index]));
    },
    [...names],
  );
}
