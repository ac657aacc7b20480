/** Each line with its number from 1, without splitting the whole of a large text at once. */
export function* numberedLines(text: string): Generator<readonly [line: string, number: number]> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    yield [text.slice(start, end), number];
    start = end + 1;
  }
}

/** A line without what a spreadsheet adds on saving: quotes around it, and empty cells after it. */
export function withoutCellMarks(line: string): string {
  let end = line.length;
  while (end > 0 && ' \t,;'.includes(line[end - 1])) end--;
  const bare = line.slice(0, end).trim();
  return /^"\s*[!#[]/.test(bare) ? bare.replace(/"("?)/g, '$1').trim() : bare;
}
