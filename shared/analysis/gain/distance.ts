import { UserError } from '#base/user-error.ts';

const METRES: Record<string, number> = { m: 1, cm: 0.01, mm: 0.001, in: 0.0254, ft: 0.3048 };
/** A bare number above this is more likely centimetres or millimetres than metres. */
const LARGEST_BARE_M = 20;

/** Reads `1.2m`, `80 cm` or `3ft`. A bare number is in metres. */
export function parseDistanceM(text: string): number {
  const [, digits, unit] = /^(\d+[.,]?\d*|[.,]\d+)\s*(m|cm|mm|in|ft)?$/.exec(text.trim().toLowerCase()) ?? [];
  const metres = Number((Number(digits?.replace(',', '.')) * METRES[unit ?? 'm']).toPrecision(12));
  if (metres > 0 && (unit || metres <= LARGEST_BARE_M)) return metres;
  throw new UserError(
    'gain.distance',
    `${text.trim() === '' ? 'A distance is missing' : `"${text}" is not a clear distance`}. Give each with its unit, as in 1.2m or 80cm.`,
  );
}
