/** Where a rising or falling function crosses zero between `from` and `to`; the nearer end if it does not. */
export function bisect(valueAt: (x: number) => number, from: number, to: number): number {
  const [atFrom, atTo] = [valueAt(from), valueAt(to)];
  if (atFrom * atTo >= 0) return Math.abs(atFrom) < Math.abs(atTo) ? from : to;
  for (let step = 0; step < 50; step++) {
    const middle = (from + to) / 2;
    if (valueAt(middle) * atFrom > 0) from = middle;
    else to = middle;
  }
  return (from + to) / 2;
}
