import { least, max, min } from 'd3-array';
import { isUncorrected } from '#measurement/calibration/calibration.ts';
import { ISM_BAND, type Band } from '#rf/frequency.ts';
import { spanOf, type Network } from '#rf/network.ts';
import { throughCorrection } from '../sweep-checks.ts';
import { VERDICTS } from '../wording/verdicts.ts';
import { passingChannels, type PassingChannels } from './channels.ts';
import { curveFigures, type CurveFigures } from './curve-figures.ts';
import { filterFigures, type FilterFigures } from './filter-figures.ts';
import { checkLimit, limitCurve, unjudged, type LimitResult } from './limit-check.ts';
import { ISM_MASK, isPassLimit, type Limit, type LimitMask } from './limit-mask.ts';
import { standardLeftOn, type StandardLeftOn } from './standard-left-on.ts';

export const OUTCOMES = ['pass', 'fail', 'incomplete', 'uncorrected'] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface JudgeOptions {
  /** Where a filter's rejection is read. */
  readonly rejectionAtHz?: readonly number[];
}

/** Plain data. A figure that the sweep cannot give is null. */
export interface Verdict extends CurveFigures {
  readonly pass: boolean;
  /**
   * `incomplete`: nothing that was swept fails, but part of a limit was not swept, there are no limits, or a standard
   * seems to have been swept. `uncorrected`: no calibration was applied, or none to an S21 that has a limit, and
   * no other limit fails. Neither passes.
   */
  readonly outcome: Outcome;
  /** The calibration standard that the sweep looks like. */
  readonly looksLike: StandardLeftOn | null;
  /** What was swept. */
  readonly span: Band;
  /** Without it, the figures of the match are empty. */
  readonly holdsS11: boolean;
  /** Null without S21. */
  readonly filter: FilterFigures | null;
  /** The least margin of any limit. Negative fails. */
  readonly marginDb: number | null;
  /** A positive number, over the bands in which S11 has an upper limit. */
  readonly worstReturnLossDb: number | null;
  readonly limits: readonly LimitResult[];
  /** Null when the limits or the sweep lie outside the 2.4 GHz band. */
  readonly channels: PassingChannels | null;
  readonly sentence: string;
}

export const OUTCOME_LABELS: Record<Outcome, string> = {
  pass: 'Pass',
  fail: 'Fail',
  incomplete: 'Incomplete',
  uncorrected: 'Uncorrected',
};

const isMatchLimit = ({ parameter, side }: Limit): boolean => parameter === 'S11' && side === 'below';
const touchesIsm = ({ startHz, stopHz }: Band): boolean => startHz < ISM_BAND.stopHz && stopHz > ISM_BAND.startHz;

/** The limit that says where, and how well, the board must be matched. */
export const matchLimit = (mask: LimitMask): Limit => mask.find(isMatchLimit) ?? ISM_MASK[0];

type Ruling = Pick<Verdict, 'outcome' | 'sentence'>;

function byLimits(limits: readonly LimitResult[], span: Band): Ruling {
  const tightest = least(limits, (result) => result.marginDb ?? Infinity);
  if (!tightest) return { outcome: 'incomplete', sentence: VERDICTS.noLimits() };
  const { limit, marginDb, worstDb, worstHz } = tightest;
  const worst = { marginDb: marginDb ?? 0, db: worstDb ?? 0, hz: worstHz ?? 0 };
  if (!tightest.pass && worst.marginDb < 0) return { outcome: 'fail', sentence: VERDICTS.fails(limit, worst) };
  if (limits.some(({ coverage }) => coverage === 'uncorrected'))
    return { outcome: 'uncorrected', sentence: VERDICTS.s21Uncorrected() };
  const unseen = limits.find((result) => !result.pass);
  if (!unseen) return { outcome: 'pass', sentence: VERDICTS.passes(limit, worst, limits.length) };
  const say = { coarse: VERDICTS.tooCoarse, 'not-measured': VERDICTS.notMeasured };
  const sentence = unseen.coverage in say ? say[unseen.coverage as keyof typeof say](unseen.limit) : undefined;
  return { outcome: 'incomplete', sentence: sentence ?? VERDICTS.notCovered(unseen.limit, span) };
}

/** Someone who asks for this much return loss is testing a load or a line, and means to sweep one. */
const STANDARD_GRADE_DB = -20;

function ruling(network: Network, limits: readonly LimitResult[], looksLike: StandardLeftOn | null): Ruling {
  if (isUncorrected(network)) return { outcome: 'uncorrected', sentence: VERDICTS.uncorrected() };
  const { outcome, sentence } = byLimits(limits, spanOf(network));
  if (!looksLike) return { outcome, sentence };
  const question = VERDICTS.looksLike[looksLike];
  const isMeant = limits.some(({ limit }) => isMatchLimit(limit) && limit.db <= STANDARD_GRADE_DB);
  if (outcome === 'pass' && !isMeant) return { outcome: 'incomplete', sentence: question };
  return { outcome, sentence: `${question} ${sentence}` };
}

function resultOf(network: Network, limit: Limit): LimitResult {
  const curve = limitCurve(network, limit.parameter);
  const lacksThrough = curve && limit.parameter === 'S21' && throughCorrection(network) === 'missing';
  return lacksThrough ? unjudged(limit, 'uncorrected') : checkLimit(curve, limit);
}

export function judge(network: Network, mask: LimitMask = ISM_MASK, { rejectionAtHz }: JudgeOptions = {}): Verdict {
  const match = matchLimit(mask);
  const near = mask.find(isMatchLimit) ?? mask.find(isPassLimit);
  const looksLike = standardLeftOn(network);
  const reflection = limitCurve(network, 'S11');
  const limits = mask.map((limit) => resultOf(network, limit));
  const worstDb = max(limits, (result) => (isMatchLimit(result.limit) ? result.worstDb : null));
  const { outcome, sentence } = ruling(network, limits, looksLike);
  const namesChannels =
    near !== undefined && touchesIsm(near) && (outcome === 'pass' || !looksLike) && outcome !== 'uncorrected';
  const empty = { hz: new Float64Array(), magnitude: new Float64Array() };
  return {
    pass: outcome === 'pass',
    outcome,
    sentence,
    looksLike,
    holdsS11: reflection !== null,
    span: spanOf(network),
    marginDb: min(limits, (result) => result.marginDb) ?? null,
    worstReturnLossDb: worstDb === undefined ? null : -worstDb,
    ...curveFigures(reflection ?? empty, match.db, near),
    filter: filterFigures(network, near, rejectionAtHz),
    limits,
    channels: reflection && namesChannels && touchesIsm(spanOf(network)) ? passingChannels(reflection, match.db) : null,
  };
}
