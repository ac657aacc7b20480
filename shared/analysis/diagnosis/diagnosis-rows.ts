import type { Row } from '../compare/figure-rows.ts';
import { isStretchName, parameterInfo } from '#board/filtenna/parameters.ts';
import { formatEstimate, formatIn } from '../wording/causes.ts';
import { fixed, formatShift, signed } from '../wording/numbers.ts';
import type { ExplainedDiagnosis, Remedy } from './diagnosis.ts';

export const PARAMETER_HEADINGS: Row = ['Parameter', 'Designed', 'As built, ± 1σ', 'Its part of the shift'];
export const CHANGE_HEADINGS: Row = ['Dimension, mm', 'Now', 'Next', 'Change'];

export const parameterRows = ({ parameters }: ExplainedDiagnosis): Row[] =>
  Object.values(parameters).flatMap((parameter): Row[] => {
    if (!parameter) return [];
    const { label, unit, nominal, value, sigma, shiftHz, known } = parameter;
    const heading = known ? `${label} (as measured)` : label;
    return [[heading, formatIn(unit, nominal), formatEstimate(unit, value, sigma), formatShift(shiftHz)]];
  });

export const changeRows = ({ changes, lengths }: Remedy): Row[] =>
  [
    ...changes.map(({ name, ...change }) => ({
      ...change,
      label: isStretchName(name) ? `Stretch ${name}` : `${parameterInfo(name).label} (${name})`,
    })),
    ...lengths,
  ].map(({ label, from, to }) => [label, fixed(from, 3), fixed(to, 3), signed(to - from, 3)]);
