const STEPS: [unit: Intl.RelativeTimeFormatUnit, ms: number][] = [
  ['year', 31_557_600_000],
  ['month', 2_629_800_000],
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
];

const words = new Intl.RelativeTimeFormat('en');

/** "3 hours ago". */
export function formatAge(time: string | undefined, nowMs: number): string {
  const ageMs = nowMs - Date.parse(time ?? '');
  if (Number.isNaN(ageMs)) return 'age unknown';
  const step = STEPS.find(([, ms]) => ageMs >= ms);
  return step ? words.format(-Math.floor(ageMs / step[1]), step[0]) : 'just now';
}
