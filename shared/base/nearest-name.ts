const letters = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d]/gu, '');

/** Insertions, deletions, replacements and swaps of neighbours (Damerau, Comm. ACM 7, 1964). */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      row[j] = Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]), swap);
    }
  }
  return rows[a.length][b.length];
}

/** The known name that was probably meant, if any is close. */
export function nearestName(typed: string, known: readonly string[]): string | undefined {
  const word = letters(typed.slice(0, 100));
  const distanceTo = (name: string): number => {
    const edits = editDistance(word, name);
    if (edits <= Math.floor(Math.max(word.length, name.length) / 3)) return edits;
    // A word too many or too few, as in "overEtchMm" and "thickness".
    const isPart = Math.min(word.length, name.length) >= 4 && (word.includes(name) || name.includes(word));
    return isPart ? edits : Infinity;
  };
  const distances = known.map((name) => distanceTo(letters(name)));
  const least = Math.min(...distances);
  return least < Infinity ? known[distances.indexOf(least)] : undefined;
}
