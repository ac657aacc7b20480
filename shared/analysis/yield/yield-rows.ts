import type { Row } from '../compare/figure-rows.ts';
import { PARAMETERS } from '#board/filtenna/parameters.ts';
import { CAUSES } from '../diagnosis/process.ts';
import { formatValue } from '../wording/causes.ts';
import type { YieldEstimate } from './yield.ts';

export const TOLERANCE_HEADINGS: Row = ['Parameter', 'Tolerance', 'Influence'];

export const toleranceRows = ({ tolerances, influence }: YieldEstimate): Row[] =>
  CAUSES.map((cause) => [
    PARAMETERS[cause].label,
    `±${formatValue(cause, tolerances[cause])}`,
    `${Math.round(100 * influence[cause])} %`,
  ]);
