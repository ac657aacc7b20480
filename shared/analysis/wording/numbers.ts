/** A fixed number of decimals, with a true minus sign and no "-0.0". */
export function fixed(value: number, decimals: number): string {
  const text = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(text) !== 0 ? `−${text}` : text;
}

export function signed(value: number, decimals: number): string {
  const text = fixed(value, decimals);
  return text.startsWith('−') || Number(text) === 0 ? text : `+${text}`;
}

export const formatDb = (db: number): string => `${fixed(db, 1)} dB`;

export const formatShift = (hz: number): string => `${signed(hz / 1e6, 1)} MHz`;

/** A shift without its sign, for a sentence. It is rounded as in the tables, so that one shift reads as one number. */
export const formatShiftSize = (hz: number): string => `${fixed(Math.abs(hz) / 1e6, 1)} MHz`;

/** "1–4, 7, 9–13" */
export function formatRuns(numbers: readonly number[]): string {
  const starts = numbers.filter((value, index) => numbers[index - 1] !== value - 1);
  const ends = numbers.filter((value, index) => numbers[index + 1] !== value + 1);
  return starts.map((start, index) => (start === ends[index] ? `${start}` : `${start}–${ends[index]}`)).join(', ');
}
