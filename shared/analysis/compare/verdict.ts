import { least, max, min } from 'd3-array';
import { ISM_BAND, type Band } from '#rf/frequency.ts';
import { spanOf, type Network } from '#rf/network.ts';
import { SENTENCES } from '../wording/sentences.ts';
import { passingChannels, type PassingChannels } from './channels.ts';
import { curveFigures, type CurveFigures } from './curve-figures.ts';
import { checkLimit, limitCurve, type LimitResult } from './limit-check.ts';
import { ISM_MASK, type Limit, type LimitMask } from './limit-mask.ts';

/** Plain data. A figure that the sweep cannot give is null. */
export interface Verdict extends CurveFigures {
  readonly pass: boolean;
  /** `incomplete`: nothing that was swept fails, but part of a limit was not swept. It does not pass. */
  readonly outcome: 'pass' | 'fail' | 'incomplete';
  /** The least margin of any limit. Negative fails. */
  readonly marginDb: number | null;
  /** A positive number, over the bands in which S11 has an upper limit. */
  readonly worstReturnLossDb: number | null;
  readonly limits: readonly LimitResult[];
  /** Null when the limits or the sweep lie outside the 2.4 GHz band. */
  readonly channels: PassingChannels | null;
  readonly sentence: string;
}

export const OUTCOME_LABELS: Record<Verdict['outcome'], string> = {
  pass: 'Pass',
  fail: 'Fail',
  incomplete: 'Incomplete',
};

const isMatchLimit = ({ parameter, side }: Limit): boolean => parameter === 'S11' && side === 'below';
const touchesIsm = ({ startHz, stopHz }: Band): boolean => startHz < ISM_BAND.stopHz && stopHz > ISM_BAND.startHz;

/** The limit that says where, and how well, the board must be matched. */
export const matchLimit = (mask: LimitMask): Limit => mask.find(isMatchLimit) ?? ISM_MASK[0];

function outcomeOf(limits: readonly LimitResult[], span: Band): Pick<Verdict, 'outcome' | 'sentence'> {
  const tightest = least(limits, (result) => result.marginDb ?? Infinity);
  if (!tightest) return { outcome: 'incomplete', sentence: SENTENCES.noLimits() };
  const { limit, marginDb, worstDb, worstHz } = tightest;
  const worst = { marginDb: marginDb ?? 0, db: worstDb ?? 0, hz: worstHz ?? 0 };
  if (!tightest.pass && worst.marginDb < 0) return { outcome: 'fail', sentence: SENTENCES.fails(limit, worst) };
  const unseen = limits.find((result) => !result.pass);
  if (!unseen) return { outcome: 'pass', sentence: SENTENCES.passes(limit, worst, limits.length) };
  const say = { coarse: SENTENCES.tooCoarse, 'not-measured': SENTENCES.notMeasured };
  const sentence = unseen.coverage in say ? say[unseen.coverage as keyof typeof say](unseen.limit) : undefined;
  return { outcome: 'incomplete', sentence: sentence ?? SENTENCES.notCovered(unseen.limit, span) };
}

export function judge(network: Network, mask: LimitMask = ISM_MASK): Verdict {
  const match = matchLimit(mask);
  const reflection = limitCurve(network, 'S11');
  const limits = mask.map((limit) => checkLimit(limitCurve(network, limit.parameter), limit));
  const worstDb = max(limits, (result) => (isMatchLimit(result.limit) ? result.worstDb : null));
  const { outcome, sentence } = outcomeOf(limits, spanOf(network));
  const empty = { hz: new Float64Array(), magnitude: new Float64Array() };
  return {
    pass: outcome === 'pass',
    outcome,
    sentence,
    marginDb: min(limits, (result) => result.marginDb) ?? null,
    worstReturnLossDb: worstDb === undefined ? null : -worstDb,
    ...curveFigures(reflection ?? empty, match.db, match),
    limits,
    channels:
      reflection && touchesIsm(match) && touchesIsm(spanOf(network)) ? passingChannels(reflection, match.db) : null,
  };
}
