import { isUncorrected } from '#measurement/calibration/calibration.ts';
import { toDb } from '#rf/decibel.ts';
import { formatBand, formatFrequency } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import { fixed, formatDb, formatRuns, formatShift, signed } from '../wording/numbers.ts';
import { describeLimit } from '../wording/verdicts.ts';
import { BLUETOOTH_CHANNELS, WIFI_CHANNELS } from './channels.ts';
import type { Comparison } from './comparison.ts';
import type { CurveDifference } from './curve-difference.ts';
import { clearDips } from './curve-figures.ts';
import type { Dip } from './dips.ts';
import type { FilterFigures } from './filter-figures.ts';
import { RESIDUAL_ERRORS } from './instrument-uncertainty.ts';
import type { Verdict } from './verdict.ts';

/** A label, then its cells: the same rows serve the screen, the command line and the report. */
export type Row = readonly [label: string, ...cells: string[]];

export const AGREEMENT_HEADINGS: Row = ['', 'As measured', 'Shift taken out'];

const NONE = '–';
const or = <T>(value: T | null | undefined, format: (value: T) => string): string =>
  value === null || value === undefined ? NONE : format(value);

/** Headings for `figureRows`. They never pass a virtual sweep off as measured, or an estimate as a simulation. */
export const traceHeadings = (measured: Network | null, simulated: Network | null): Row => [
  '',
  ...(measured
    ? [`${measured.origin.kind === 'virtual' ? 'Virtual' : 'Measured'}${isUncorrected(measured) ? ', raw' : ''}`]
    : []),
  ...(simulated ? [simulated.origin.kind === 'circuit' ? 'Estimate' : 'Simulated'] : []),
];

function resonances(verdict: Verdict): string {
  const clear = clearDips(verdict);
  return clear.map(({ hz }) => fixed(hz / 1e6, clear.length > 1 ? 0 : 1)).join(', ') || NONE;
}

const isFilter = (verdicts: readonly Verdict[]): boolean =>
  verdicts.some(({ filter, holdsS11 }) => filter && (filter.hasPassband || !holdsS11));

/** An edge that no trace has, as a low-pass has no lower one, gets no row. */
function filterRows(verdicts: readonly Verdict[]): Row[] {
  // Edges and rejection are read from the peak, so an uncorrected level only tilts them.
  const rough = (filter: FilterFigures, text: string): string =>
    filter.uncorrected && text !== NONE ? `≈ ${text}` : text;
  const row = (label: string, cell: (filter: FilterFigures) => string): Row => [
    label,
    ...verdicts.map(({ filter }) => or(filter, (one) => rough(one, cell(one)))),
  ];
  const loss = ({ insertionLossDb, uncorrected }: FilterFigures): string =>
    uncorrected ? 'S21 uncorrected' : `${fixed(insertionLossDb, 2)} dB`;
  const edgeRow = (label: string, edge: 'lowerEdgeHz' | 'upperEdgeHz'): Row[] =>
    verdicts.some(({ filter }) => filter?.[edge]) ? [row(label, (filter) => or(filter[edge], formatFrequency))] : [];
  const chosen = verdicts.find(({ filter }) => filter)?.filter?.rejection ?? [];
  return [
    ['Insertion loss', ...verdicts.map(({ filter }) => or(filter, loss))],
    ...edgeRow('Lower 3 dB edge', 'lowerEdgeHz'),
    ...edgeRow('Upper 3 dB edge', 'upperEdgeHz'),
    ...chosen.map(({ hz }, index) =>
      row(`Rejection at ${formatFrequency(hz)}`, ({ rejection }) =>
        or(rejection[index].rejectionDb, (db) => `${fixed(db, 1)} dBc`),
      ),
    ),
  ];
}

function matchRows(verdicts: readonly Verdict[]): Row[] {
  const row = (label: string, cell: (verdict: Verdict) => string): Row => [label, ...verdicts.map(cell)];
  const level = `${fixed(verdicts[0].thresholdDb, Number.isInteger(verdicts[0].thresholdDb) ? 0 : 1)} dB`;
  return [
    row('Resonance, MHz', resonances),
    row(`${level} bandwidth`, ({ bandwidthHz, cutOff, stretches, holdsS11 }) =>
      stretches.length === 0
        ? holdsS11
          ? 'none'
          : NONE
        : `${cutOff ? '≥ ' : ''}${formatFrequency(bandwidthHz, stretches.length > 1 ? 0 : 1)}${stretches.length > 1 ? ', split' : ''}`,
    ),
  ];
}

/** The main figures, one column for each verdict: a filter's from S21, and an antenna's from S11. */
export function figureRows(...verdicts: readonly Verdict[]): Row[] {
  const worst: Row = ['Worst return loss', ...verdicts.map(({ worstReturnLossDb }) => or(worstReturnLossDb, formatDb))];
  return [
    ...(isFilter(verdicts) ? filterRows : matchRows)(verdicts),
    ...(verdicts[0].holdsS11 && verdicts[0].limits.some(({ limit }) => limit.parameter === 'S11') ? [worst] : []),
  ];
}

/** Edges, margin and channels, one column for each verdict. */
export function bandRows(...verdicts: readonly Verdict[]): Row[] {
  const row = (label: string, cell: (verdict: Verdict) => string): Row => [label, ...verdicts.map(cell)];
  const channelRow = (label: string, kind: 'wifi' | 'bluetooth', all: readonly number[]): Row =>
    row(label, ({ channels }) =>
      or(channels?.[kind], (passing) => (passing.length === all.length ? 'all' : formatRuns(passing) || 'none')),
    );
  const channelRows = [
    channelRow('Wi-Fi channels', 'wifi', WIFI_CHANNELS),
    channelRow('Bluetooth channels', 'bluetooth', BLUETOOTH_CHANNELS),
  ];
  const ofS11 = [
    ...(isFilter(verdicts) ? matchRows(verdicts) : []),
    row('Matched from', ({ edges, span }) =>
      or(edges?.startHz, (hz) => `${hz === span.startHz ? '≤ ' : ''}${formatFrequency(hz)}`),
    ),
    row('Matched to', ({ edges, span }) =>
      or(edges?.stopHz, (hz) => `${hz === span.stopHz ? '≥ ' : ''}${formatFrequency(hz)}`),
    ),
  ];
  return [
    ...(verdicts.some(({ holdsS11 }) => holdsS11) ? ofS11 : []),
    row('Margin', ({ marginDb, outcome }) =>
      or(outcome === 'uncorrected' ? null : marginDb, (db) => `${signed(db, 1)} dB`),
    ),
    ...(verdicts.some(({ channels }) => channels) ? channelRows : []),
  ];
}

export const limitRows = (...verdicts: readonly Verdict[]): Row[] =>
  verdicts[0].limits.map(({ limit }, index) => [
    describeLimit(limit),
    ...verdicts.map(({ limits, outcome }) => {
      if (outcome === 'uncorrected') return NONE;
      const { marginDb, coverage } = limits[index];
      if (coverage === 'uncorrected') return 'uncorrected';
      return marginDb !== null && (coverage === 'full' || marginDb < 0) ? `${signed(marginDb, 1)} dB` : 'not covered';
    }),
  ]);

/** A lone dip's own shift would be a second number for the shift of the whole response. */
const listsEachShift = ({ dips, shiftHz }: Comparison): boolean =>
  shiftHz === null || dips.filter((pair) => pair.shiftHz !== null).length > 1;

export const dipHeadings = (comparison: Comparison, headings: Row): Row =>
  listsEachShift(comparison) ? [...headings, 'This dip moved'] : headings;

/** Measured, simulated and the shift between them. A measured depth beyond the analyser's directivity is not quoted. */
export function dipRows(comparison: Comparison): Row[] {
  const floorDb = toDb(RESIDUAL_ERRORS.directivity);
  const cell = (dip: Dip | null): string =>
    or(dip, ({ hz, db }) => `${formatFrequency(hz)}, ${db < floorDb ? '< ' : ''}${fixed(Math.max(db, floorDb), 0)} dB`);
  return comparison.dips.map((pair, index) => [
    `${comparison.parameter === 'S21' ? 'S21 dip' : 'Dip'} ${index + 1}`,
    cell(pair.measured),
    cell(pair.simulated),
    ...(listsEachShift(comparison) ? [or(pair.shiftHz, formatShift)] : []),
  ]);
}

/** How well the curves agree: as measured, and with the shift taken out. */
export function agreementRows(comparison: Comparison): Row[] {
  const row = (label: string, cell: (difference: CurveDifference) => string): Row => [
    label,
    cell(comparison),
    or(comparison.shape, cell),
  ];
  const fsvRow = (label: string, measure: 'adm' | 'fdm' | 'gdm'): Row =>
    row(label, ({ fsv }) => or(fsv?.[measure], ({ mean, category }) => `${mean.toFixed(2)} ${category}`));
  const { parameter, transmission } = comparison;
  return [
    ['Shift of the whole response', or(comparison.shiftHz, formatShift), NONE],
    row('Span compared', ({ span }) => formatBand(span)),
    row(`rms error of |${parameter}|`, ({ rmsError }) => rmsError.toFixed(3)),
    ...(transmission && parameter === 'S11'
      ? [['rms error of |S21|', transmission.rmsError.toFixed(3), NONE] as const]
      : []),
    fsvRow('FSV amplitude', 'adm'),
    fsvRow('FSV features', 'fdm'),
    fsvRow('FSV global', 'gdm'),
    row('FSV grade, spread', ({ fsv }) => or(fsv?.gdm, ({ grade, spread }) => `${grade}, ${spread}`)),
  ];
}
