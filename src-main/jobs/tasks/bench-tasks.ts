import { measureGain } from '#analysis/gain/measure-gain.ts';
import { measureLaminate } from '#analysis/laminate/measure-laminate.ts';
import { findMatch } from '#analysis/matching/find-match.ts';

export const benchTasks = { measureGain, measureLaminate, findMatch };
