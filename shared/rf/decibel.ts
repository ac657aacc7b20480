/** An exact zero has no dB value; this stands in for it. */
export const DB_FLOOR = -200;

export const toDb = (magnitude: number): number => Math.max(DB_FLOOR, 20 * Math.log10(magnitude));
export const fromDb = (db: number): number => 10 ** (db / 20);
