import type { Row } from '../compare/figure-rows.ts';
import { parameterInfo, PARAMETERS } from '#board/filtenna/parameters.ts';
import { formatEstimate, formatValue } from '../wording/causes.ts';
import { fixed, formatShift, signed } from '../wording/numbers.ts';
import type { ExplainedDiagnosis, Remedy } from './diagnosis.ts';
import { CAUSES } from './process.ts';

export const PARAMETER_HEADINGS: Row = ['Parameter', 'Designed', 'As built, ± 1σ', 'Shift'];
export const CHANGE_HEADINGS: Row = ['Dimension, mm', 'Now', 'Next', 'Change'];

export const parameterRows = ({ parameters }: ExplainedDiagnosis): Row[] =>
  CAUSES.map((cause) => {
    const { nominal, value, sigma, shiftHz } = parameters[cause];
    return [
      PARAMETERS[cause].label,
      formatValue(cause, nominal),
      formatEstimate(cause, value, sigma),
      formatShift(shiftHz),
    ];
  });

export const changeRows = ({ changes }: Remedy): Row[] =>
  changes.map(({ name, from, to }) => [
    `${parameterInfo(name).label} (${name})`,
    fixed(from, 3),
    fixed(to, 3),
    signed(to - from, 3),
  ]);
