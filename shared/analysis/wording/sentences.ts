// Everything that a diagnosis says, so that the wording can be reviewed in one place.
import type { Cause } from '../diagnosis/process.ts';
import { formatBand, formatFrequency, type Band } from '#rf/frequency.ts';
import { CAUSE_NAMES, formatEstimate, formatValue } from './causes.ts';
import { fixed, formatDb } from './numbers.ts';

const margin = (db: number): string => `${fixed(Math.abs(db), Math.abs(db) < 0.1 ? 2 : 1)} dB`;
const megahertz = (hz: number): string => `${fixed(Math.abs(hz) / 1e6, Math.abs(hz) < 9.95e6 ? 1 : 0)} MHz`;

const millimetres = (mm: number): string => `${fixed(Math.abs(mm), Math.abs(mm) < 0.1 ? 3 : 2)} mm`;
const listed = (items: readonly (string | false)[]): string =>
  new Intl.ListFormat('en-GB').format(items.filter((item) => item !== false));
const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

interface NamedCause {
  readonly cause: Cause;
  readonly value: number;
  readonly sigma: number;
  readonly nominal: number;
}

function describeCause({ cause, value, sigma, nominal }: NamedCause): string {
  if (cause !== 'overEtch' || nominal !== 0)
    return `${cause === 'overEtch' ? 'an' : 'a'} ${CAUSE_NAMES[cause]} of ${formatEstimate(cause, value, sigma)} (designed for ${formatValue(cause, nominal)})`;
  return `an ${value > 0 ? 'over' : 'under'}-etch of ${formatEstimate(cause, Math.abs(value), sigma)} per edge`;
}

const HOW_TO_MEASURE: Record<Cause, string | false> = {
  permittivity: false,
  height: 'the board’s thickness with a micrometer',
  lossTangent: false,
  overEtch: 'a gap under a microscope',
};

interface Lengths {
  readonly patchMm?: number;
  readonly hairpinMm?: number;
}

export const SENTENCES = {
  confirmation: ({ confirmed, misfit }: { confirmed: boolean; misfit: number }) =>
    confirmed
      ? `Confirmed: a full-wave run of that board matches the sweep to ${fixed(misfit, 3)} rms.`
      : `Not confirmed by a full-wave run. The fit matches the sweep to ${fixed(misfit, 3)} rms.`,
} satisfies Record<string, (...facts: never[]) => string>;

const CAUSE = {
  sits: (shiftHz: number, percent: number) =>
    Math.abs(percent) < 0.05
      ? 'Your board sits on its design frequency.'
      : `Your board sits ${megahertz(shiftHz)} ${shiftHz > 0 ? 'high' : 'low'}.`,
  causes: (causes: readonly NamedCause[], inTolerance: boolean) =>
    `${capitalised(listed(causes.map(describeCause)))} ${causes.length > 1 ? 'explain' : 'explains'} the sweep.${inTolerance ? ' That is within tolerance.' : ''}`,
  noFault: () => 'Nothing is at fault: the fabricator’s tolerances and the solver’s own error cover the difference.',
  copperLoss: () =>
    'Some of that may be the copper itself, which this design takes as ideal. Set the copper thickness, usually 0.035 mm, and diagnose again.',
  noSingleCause: () => 'The laminate and the etching together explain the sweep, but no one of them stands out.',
  ambiguous: (cause: Cause, rivals: readonly Cause[]) => {
    const ways = listed([cause, ...rivals].map((one) => HOW_TO_MEASURE[one]));
    return `This sweep cannot fully tell ${CAUSE_NAMES[cause]} from ${rivals.map((rival) => CAUSE_NAMES[rival]).join(' or ')}.${ways && ` To settle it, measure ${ways}.`}`;
  },

  wrongSpan: (swept: Band, needed: Band) =>
    `The sweep covers ${formatBand(swept)}, and this board works within ${formatBand(needed)}.`,
  tooFewPoints: (points: number) =>
    `The sweep has only ${points} ${points === 1 ? 'point' : 'points'} across the response, too few to fit.`,
  gain: (db: number) => `The sweep rises to +${formatDb(db)}, and no passive board reflects more than it is sent.`,
  absorbsAll: () => 'Almost nothing is reflected anywhere in the sweep, as from a load.',
  noResonance: (db: number) =>
    `The sweep shows no resonance: it stays near ${formatDb(db)}, as from an open or shorted connector.`,
  resonatesElsewhere: (hz: number, span: Band) =>
    `The sweep dips at ${formatFrequency(hz, 0)} and nowhere in ${formatBand(span)}. No fabrication error moves a board that far.`,
  noFit: (misfit: number, most: number) =>
    `No error of laminate or etching explains this sweep. The best fit still misses by ${fixed(misfit, 3)} rms, where a true cause leaves under ${Number(most.toPrecision(2))}.`,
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
  checkCopper: () => 'Check the copper for a bridged gap or a broken line.',
  checkThickness: () =>
    'This is a near miss, and the design has ideal copper. Set the copper thickness, usually 0.035 mm, and diagnose again.',
  checkConnector: () =>
    'Check the connector: tight, its pin soldered to the strip, its body to the ground, and no short between them.',
  checkCalibration: () =>
    'Check the calibration: calibrate at the end of the cable, over this span, and sweep with it applied.',
  checkSpan: (span: Band) =>
    `Sweep ${formatBand(span)} with 201 points or more, in case the resonance lies outside this sweep.`,
};

const redrawing = (scale: number, growMm: number): string =>
  listed([
    scale !== 1 && `scale the artwork to ${fixed(100 * scale, 2)} %`,
    growMm !== 0 && `draw each copper edge ${millimetres(growMm)} further ${growMm > 0 ? 'out' : 'in'}`,
  ]);

const REMEDY = {
  nothingToChange: () => 'The next board needs no correction for this laminate and process.',
  resize: ({ patchMm = 0, hairpinMm = 0 }: Lengths) => {
    const verb = (mm: number): string => (mm < 0 ? 'shorten ' : 'lengthen ');
    const patch = patchMm !== 0 && `${verb(patchMm)}the patch by ${millimetres(patchMm)}`;
    const hairpins =
      hairpinMm !== 0 && `${patchMm * hairpinMm > 0 ? '' : verb(hairpinMm)}the hairpins by ${millimetres(hairpinMm)}`;
    return `On the next board, ${listed([patch, hairpins])}.`;
  },
  redraw: (scale: number, growMm: number) => `On the next board, ${redrawing(scale, growMm)}.`,
  inFull: (scale: number, growMm: number) => `In full: ${redrawing(scale, growMm)}.`,
  nextPasses: (marginDb: number) => `That board should pass with ${margin(marginDb)} to spare.`,
  designFails: (marginDb: number) =>
    `The design itself misses the limits by ${margin(marginDb)}, so tune it before you etch again.`,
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
  beyondScatter: () => 'This sweep lies outside that scatter, so it is no ordinary miss.',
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
