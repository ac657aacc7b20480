// Everything that a diagnosis says, so that the wording can be reviewed in one place.
import { sum } from 'd3-array';
import type { Shift } from '../compare/shift.ts';
import type {
  DimensionChange,
  Disagreement,
  ExplainedDiagnosis,
  FittedParameter,
  LengthChange,
} from '../diagnosis/diagnosis.ts';
import type { Cause } from '../diagnosis/process.ts';
import { formatBand, formatFrequency, type Band } from '#rf/frequency.ts';
import { CAUSE_NAMES, formatEstimate, formatIn, formatValue, nounOf, type Quantity } from './causes.ts';
import { listed } from './listed.ts';
import { fixed, formatDb, formatShiftSize } from './numbers.ts';

const margin = (db: number): string => `${fixed(Math.abs(db), Math.abs(db) < 0.1 ? 2 : 1)} dB`;
const megahertz = (hz: number): string => `${fixed(Math.abs(hz) / 1e6, Math.abs(hz) < 9.95e6 ? 1 : 0)} MHz`;

const millimetres = (mm: number): string => `${fixed(Math.abs(mm), Math.abs(mm) < 0.1 ? 3 : 2)} mm`;
const inWholeMegahertz = ({ startHz, stopHz }: Band): Band => ({
  startHz: 1e6 * Math.round(startHz / 1e6),
  stopHz: 1e6 * Math.round(stopHz / 1e6),
});
const toFigures = (hz: number): number => Number(hz.toPrecision(3));
const roughly = ({ startHz, stopHz }: Band): string =>
  formatBand({ startHz: toFigures(startHz), stopHz: toFigures(stopHz) });
const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

function describeCause(cause: FittedParameter): string {
  const { name, unit, value, sigma, nominal, known } = cause;
  const estimate = (size: number): string => (known ? formatIn(unit, size) : formatEstimate(unit, size, sigma));
  if (unit === 'share') return `${nounOf(cause)} acting as ${estimate(value)} of their marked values`;
  if (unit === 'H' || unit === 'F')
    return `${nounOf(cause)} acting as ${estimate(value)} (marked ${formatIn(unit, nominal)})`;
  const article = known ? 'the measured' : name === 'overEtch' ? 'an' : 'a';
  if (name === 'overEtch' && nominal === 0)
    return `${article} ${value > 0 ? 'over' : 'under'}-etch of ${estimate(Math.abs(value))} per edge`;
  return `${article} ${nounOf(cause)} of ${estimate(value)} (designed for ${formatIn(unit, nominal)})`;
}

type Moved = Pick<Shift, 'hz' | 'percent'>;

const LEAST_SHIFT_PERCENT = 0.2;

/** A loss tangent can stand out and move nothing. A wrong part changes the shape, so its share of a shift says little. */
const leaveTheShift = (causes: readonly FittedParameter[], shift: Moved | null): boolean =>
  shift !== null &&
  Math.abs(shift.percent) >= LEAST_SHIFT_PERCENT &&
  causes.every(({ unit }) => unit === '' || unit === 'mm') &&
  sum(causes, ({ shiftHz }) => shiftHz) / shift.hz < 0.5;

const HOW_TO_MEASURE: Partial<Record<string, string>> = {
  height: 'the board’s thickness with a micrometer',
  overEtch: 'a line or a gap under a microscope',
};

const MOST_STRETCHES_NAMED = 3;

function describeDisagreements(all: readonly Disagreement[]): string {
  const place = (band: Band): string =>
    toFigures(band.stopHz) > toFigures(band.startHz)
      ? `over ${roughly(band)}`
      : `near ${formatFrequency(toFigures(band.startHz), 0)}`;
  const ofCurve = (name: string): string | false => {
    const places = all.filter(({ parameter }) => parameter === name).map(place);
    const more = places.length > MOST_STRETCHES_NAMED && 'elsewhere';
    return places.length > 0 && `${name} ${listed([...places.slice(0, MOST_STRETCHES_NAMED), more])}`;
  };
  return [ofCurve('S11'), ofCurve('S21')].filter(Boolean).join(', or ');
}

const gainIn = (all: readonly Disagreement[]): string => {
  const gain = all.find(({ aboveUnity }) => aboveUnity);
  return gain
    ? ` Near ${formatFrequency(toFigures(gain.stopHz), 0)} the sweep rises above 0 dB, so its calibration has failed there.`
    : '';
};

interface Lengths {
  readonly patchMm?: number;
  readonly hairpinMm?: number;
}

export const SENTENCES = {
  confirmation: ({
    confirmed,
    misfit,
    unexplained,
  }: Pick<ExplainedDiagnosis, 'confirmed' | 'misfit' | 'unexplained'>) => {
    const matches = `matches ${unexplained.length > 0 ? 'the part that it explains' : 'the sweep'} to ${fixed(misfit, 3)} rms.`;
    return confirmed
      ? `Confirmed: a full-wave run of that board ${matches}`
      : `Not confirmed by a full-wave run. The fit ${matches}`;
  },
} satisfies Record<string, (...facts: never[]) => string>;

const CAUSE = {
  sits: (shiftHz: number, percent: number) =>
    Math.abs(percent) < 0.05
      ? 'Your board sits on its design frequency.'
      : `Your board sits ${formatShiftSize(shiftHz)} ${shiftHz > 0 ? 'high' : 'low'}.`,
  causes: (causes: readonly FittedParameter[], inTolerance: boolean, isWhole: boolean, shift: Moved | null) => {
    const [named, s] = [listed(causes.map(describeCause)), causes.length > 1 || causes[0].unit === 'share' ? '' : 's'];
    const main = leaveTheShift(causes, shift)
      ? `The shift has no single cause: the laminate, the etching and the solver’s own error share it. Only ${named} stand${s} out.`
      : `${capitalised(named)} explain${s} ${isWhole ? 'the sweep' : 'part of the sweep'}.`;
    return `${main}${inTolerance ? ' That is within tolerance.' : ''}`;
  },
  span: (curves: string, fitted: Band, swept: Band | null) =>
    `The fit covers ${curves} over ${formatBand(inWholeMegahertz(fitted))}${swept ? `, and says nothing of the rest of ${formatBand(inWholeMegahertz(swept))}` : ''}.`,
  unexplained: (all: readonly Disagreement[]) =>
    `It does not explain ${describeDisagreements(all)}, so something else differs too.${gainIn(all)}`,
  disagrees: (all: readonly Disagreement[]) =>
    `No error of laminate or etching explains ${all.length > 0 ? describeDisagreements(all) : 'this sweep'}, so the board is not cleared.${gainIn(all)}`,
  phaseLeftOut: () =>
    'Only the magnitudes fit: the phase differs by more than a cable explains, as when the launch is not all in the artwork.',
  noFaultInPart: () => 'Nothing stands out in what was fitted, but that does not clear the board.',
  noFault: () => 'Nothing is at fault: the fabricator’s tolerances and the solver’s own error cover the difference.',
  copperLoss: () =>
    'Some of that may be the copper itself, which this design takes as ideal. Set the copper thickness, usually 0.035 mm, and diagnose again.',
  noSingleCause: () => 'The laminate and the etching together explain the sweep, but no one of them stands out.',
  ambiguous: (cause: Quantity, rivals: readonly Quantity[]) => {
    const ways = listed([cause, ...rivals].map(({ name }) => HOW_TO_MEASURE[name] ?? false));
    return `This sweep cannot fully tell ${nounOf(cause)} from ${rivals.map(nounOf).join(' or ')}.${ways && ` To narrow it, measure ${ways}, and enter that as a known value.`}`;
  },

  wrongSpan: (swept: Band, needed: Band) =>
    `The sweep covers ${formatBand(swept)}, and this board works within ${roughly(needed)}.`,
  tooFewPoints: (points: number) =>
    `The sweep has only ${points} ${points === 1 ? 'point' : 'points'} across the response, too few to fit.`,
  gain: (db: number) => `The sweep rises to +${formatDb(db)}, and no passive board reflects more than it is sent.`,
  absorbsAll: () => 'Almost nothing is reflected anywhere in the sweep, as from a load.',
  noResonance: (db: number) =>
    `The sweep shows no resonance: it stays near ${formatDb(db)}, as from an open or shorted connector.`,
  resonatesElsewhere: (hz: number, span: Band) =>
    `The sweep dips at ${formatFrequency(hz, 0)} and nowhere in ${roughly(span)}. No fabrication error moves a board that far.`,
  noFit: (misfit: number, most: number) =>
    `No error of laminate or etching explains this sweep. The closest fit is still ${fixed(misfit, 3)} rms away from it, and should come within ${Number(most.toPrecision(2))}.`,
  ripple: (db: number) =>
    `Away from its response the sweep ripples by ${formatDb(db)} rms, which no board does and a missing calibration would.`,
  uncorrected: () => 'The sweep is uncorrected, so it shows the analyser’s errors as well as the board’s.',
  implausibleBench: () => 'The sweep fits only behind a cable or connector far worse than a sound, calibrated one.',
  implausibleBoard: () => 'The sweep fits only with a laminate or an etch far beyond any fabrication error.',
};

const CHECK = {
  checkBoard: (name: string) =>
    `Check that the board on the cable is “${name}”, on the laminate that it was designed for.`,
  checkGaps: (gapMm: number) =>
    `Check the ${millimetres(gapMm)} gaps for a bridge of solder or copper, and the lines for a break. An ohmmeter across a gap must read open.`,
  checkKnown: () => 'Check the values that were entered as known, or diagnose without them.',
  checkParts: () => 'Check that each part is fitted, with the value that the board file gives it.',
  retune: (name: string, mm: number, fromHz: number, toHz: number) =>
    `If the board is sound, and something near it detunes it: moving “${name}” ${mm > 0 ? 'out' : 'in'} by about ${millimetres(mm)} would bring its dip from ${formatFrequency(fromHz, 0)} to ${formatFrequency(toHz, 0)}.`,
  checkCopper: () => 'Check the copper for a bridged gap or a broken line.',
  checkThickness: () =>
    'This is a near miss, and the design has ideal copper. Set the copper thickness, usually 0.035 mm, and diagnose again.',
  checkConnector: () =>
    'Check the connector: tight, its pin soldered to the strip, its body to the ground, and no short between them.',
  checkCalibration: () =>
    'Check the calibration: calibrate at the end of the cable, over this span, and sweep with it applied.',
  checkSpan: (span: Band) =>
    `Sweep ${roughly(span)} with 201 points or more, in case the resonance lies outside this sweep.`,
};

const redrawing = (scale: number, growMm: number): string =>
  listed([
    scale !== 1 && `scale the artwork to ${fixed(100 * scale, 2)} %`,
    growMm !== 0 && `draw each copper edge ${millimetres(growMm)} further ${growMm > 0 ? 'out' : 'in'}`,
  ]);

const REMEDY = {
  nothingToChange: () => 'The next board needs no correction for this laminate and process.',
  findTheRest: () =>
    'No change of artwork follows from this. Check the connectors, their launches and the calibration for the rest.',
  remedyInDoubt: () =>
    'Part of the response is not explained, so take these changes as estimates. Check the launches and the calibration, and measure a line’s width, before you order.',
  resize: ({ patchMm = 0, hairpinMm = 0 }: Lengths) => {
    const verb = (mm: number): string => (mm < 0 ? 'shorten ' : 'lengthen ');
    const patch = patchMm !== 0 && `${verb(patchMm)}the patch by ${millimetres(patchMm)}`;
    const hairpins =
      hairpinMm !== 0 && `${patchMm * hairpinMm > 0 ? '' : verb(hairpinMm)}the hairpins by ${millimetres(hairpinMm)}`;
    return `On the next board, ${listed([patch, hairpins])}.`;
  },
  redraw: (scale: number, growMm: number) => `On the next board, ${redrawing(scale, growMm)}.`,
  inFull: (scale: number, growMm: number) => `In full: ${redrawing(scale, growMm)}.`,
  inMillimetres: ([first, ...rest]: readonly LengthChange[]) => {
    const named = [first, ...rest.filter(({ label }) => label.startsWith('Patch'))];
    return `That takes ${listed(named.map(({ label, from, to }) => `the ${label.toLowerCase()} from ${fixed(from, 2)} to ${millimetres(to)}`))}.`;
  },
  markStretch: () =>
    'The next board only restores the simulated response. To aim at the band, or to move one edge alone, mark that edge as a stretch and diagnose again.',
  stretch: (changes: readonly DimensionChange[], lengths: readonly LengthChange[]) => {
    const moves = changes.map(
      ({ name, from, to }, index) =>
        `move “${name}” ${to > from ? 'out' : 'in'} by ${millimetres(to - from)}, which takes its copper from ${fixed(lengths[index].from, 2)} to ${millimetres(lengths[index].to)}`,
    );
    return `On the next board, ${moves.join('; and ')}.`;
  },
  stretchUnsolved: () => 'That is interpolated, so simulate the next board before you order it.',
  stretchesLeftOut: (left: readonly { name: string }[]) =>
    `There were no runs to spare for ${listed(left.map(({ name }) => `“${name}”`))}. Optimise the next board to move every stretch.`,
  replacePart: (part: FittedParameter) =>
    `Check ${nounOf(part)}: ${part.unit === 'share' ? 'they may be wrong parts' : 'it may be the wrong part'}, or too near self-resonance. The next board assumes the marked ${part.unit === 'share' ? 'values' : 'value'}.`,
  tooNarrow: (bandwidthHz: number, limit: Band & { db: number }, isAtItsWidest: boolean) =>
    `This board is too narrow for its band: it holds ${fixed(-limit.db, 0)} dB over ${megahertz(bandwidthHz)}, and the band is ${fixed((limit.stopHz - limit.startHz) / 1e6, 1)} MHz wide.${isAtItsWidest ? ' No change of length mends that: it takes a thicker laminate, another resonator, or a narrower band.' : ''}`,
  artworkFails: (marginDb: number) =>
    `The artwork itself misses the limits by ${margin(marginDb)}, even when built as drawn.`,
  stretchFails: (marginDb: number) =>
    `At their best, its stretches leave the limits missed by ${margin(marginDb)}. Mark another edge, or add a matching network.`,
  trimStretch: () => 'This board can be trimmed by as much. Cut half, and sweep again.',
  foil: () => 'This board can be lengthened by as much with copper foil.',
  nextPasses: (marginDb: number) => `That board should pass with ${margin(marginDb)} to spare.`,
  designFails: (marginDb: number) =>
    `The design itself misses the limits by ${margin(marginDb)}, so optimise it before you etch again.`,
  noRoomToGrow: (leftMm: number) =>
    `The artwork has no room for the other ${millimetres(leftMm)} of each edge’s etching error.`,
  tooFine: (violation: string) => `${violation} Ask whether it can be made, or etch for less time instead.`,
  trim: ({ cut, patchMm, hairpinMm }: Lengths & { cut: number }, gainDb: number) => {
    const where = listed([
      patchMm !== undefined && `${millimetres(patchMm)} off the patch’s far edge`,
      hairpinMm !== undefined && `${millimetres(hairpinMm)} off every hairpin leg`,
    ]);
    return `On this board, cutting about ${where || `${fixed(100 * cut, 1)} % off each resonator’s length`} would gain ${margin(gainDb)} of margin. Cut half, and sweep again.`;
  },
  tape: () =>
    'Cutting copper would only raise this board further. Copper foil on the open ends, or tape over the resonators, brings it down.',
  trimNeedless: () => 'This board passes as it is, so it needs no trimming.',
  trimUseless: () => 'Trimming this board would not improve its margin.',
};

const NOTE = {
  virtual: () => 'The sweep is virtual: this diagnoses a simulated board.',
  cable: (delayNs: number | null, lossDb: number) =>
    `The fit allowed for ${listed([delayNs !== null && `${fixed(delayNs, 2)} ns`, `${fixed(lossDb, 2)} dB`])} of cable, one way, beyond the calibration.`,
  noPhase: () => 'The sweep has no phase, so the fit used its magnitude alone.',
  idealCopper: () =>
    'The design has ideal copper. Real copper reads here as a higher loss tangent and a slightly lower permittivity; set the copper thickness, usually 0.035 mm, to take it out.',
};

const YIELD = {
  passShare: (share: number, boards: number, designFails: boolean) =>
    `${share === 0 ? 'None' : share === 1 ? 'All' : `${fixed(100 * share, share < 0.01 || share > 0.99 ? 1 : 0)} %`} of ${boards} boards made to tolerance pass${designFails ? '; the design itself does not' : ''}.`,
  scatter: (scatterHz: number, cause: Cause, tolerance: number) =>
    `Boards scatter by ±${megahertz(scatterHz)}. The tolerance that matters most is the ${CAUSE_NAMES[cause]} (±${formatValue(cause, tolerance)}).`,
  limitsLeftOut: (count: number) =>
    `${count} of the limits ${count === 1 ? 'lies' : 'lie'} outside the simulation and did not count.`,
  ordinaryScatter: () => 'This sweep lies within that scatter, so it is an ordinary board.',
  beyondScatter: () => 'This sweep lies outside that scatter, so it is no ordinary board.',
};

const FINDINGS = { ...CAUSE, ...CHECK, ...REMEDY, ...NOTE, ...YIELD };
const KINDS = { cause: CAUSE, check: CHECK, remedy: REMEDY, note: NOTE, yield: YIELD };

export type FindingCode = keyof typeof FINDINGS;

/** One sentence or two. Programs go by `code`, since the wording may change. */
export interface Finding {
  readonly code: FindingCode;
  readonly kind: keyof typeof KINDS;
  readonly text: string;
}

export function finding<Code extends FindingCode>(code: Code, ...facts: Parameters<(typeof FINDINGS)[Code]>): Finding {
  const kind = (Object.keys(KINDS) as Finding['kind'][]).find((name) => code in KINDS[name]) ?? 'note';
  return { code, kind, text: (FINDINGS[code] as (...facts: unknown[]) => string)(...facts) };
}

export const textsOf = (findings: readonly Finding[], kind: Finding['kind']): string[] =>
  findings.filter((one) => one.kind === kind).map(({ text }) => text);
