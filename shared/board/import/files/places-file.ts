import { MM_PER_INCH } from '#rf/constants.ts';
import type { Component } from '../sheet.ts';

/** KiCad's position file, as CSV or as columns. It counts from the same origin as the drill files. */
export function readPlacesFile(text: string): Component[] {
  const unitMm = /Unit = in/i.test(text) ? MM_PER_INCH : 1;
  return text.split('\n').flatMap((line) => {
    const [ref, value, footprint, x, y] = (line.match(line.includes(',') ? /"[^"]*"|[^,]+/g : /\S+/g) ?? []).map(
      (cell) => cell.replaceAll('"', ''),
    );
    const at = [Number(x) * unitMm, Number(y) * unitMm] as const;
    return at.every(Number.isFinite) ? { ref, kind: `${footprint} ${value}`, at } : [];
  });
}
