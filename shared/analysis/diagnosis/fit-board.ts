import { isImported, type Board } from '#board/filtenna/board.ts';
import type { Band } from '#rf/frequency.ts';
import { spanOf, type Network } from '#rf/network.ts';
import type { Finding } from '../wording/sentences.ts';
import { agreementOf, type Trial } from './fit-agreement.ts';
import { cropped, hull, overlap, responseAround, usableSpan } from './fit-window.ts';
import { posteriorOf, type Posterior } from './posterior.ts';
import type { Prior } from './priors.ts';
import { designedResponse, type Surrogate } from './process-surrogate.ts';
import { matchesReflection, refuseFit } from './refusal.ts';
import { bestMatches, type Match } from './search-causes.ts';

/** All that went into an answer. Its `match` is at the posterior's mean. */
export interface Fit extends Trial {
  readonly posterior: Posterior;
  /** The sweep has phase, but only its magnitude fits. */
  readonly phaseLeftOut: boolean;
  /** Why it is no answer, and what to check; null if it is one. */
  readonly refusal: Finding[] | null;
  /** Far from the design the surrogate itself is rough, so a near miss earns one run before it is refused. */
  readonly isNear: boolean;
}

export interface Sweep {
  readonly measured: Network;
  /** The part to fit, and where its main response lies. */
  readonly span: Band;
  readonly workingHz: number;
}

export function fitBoard(board: Board, surrogate: Surrogate, priors: readonly Prior[], sweep: Sweep): Fit {
  const reach = { startHz: surrogate.response.hz[0], stopHz: surrogate.response.hz.at(-1)! };
  const swept = overlap(sweep.span, reach);
  const measured = cropped(sweep.measured, swept);
  const designed = designedResponse(surrogate, sweep.workingHz);
  const window = overlap(hull(responseAround(measured, sweep.workingHz), spanOf(designed)), usableSpan(reach));
  const trialOf = (match: Match): Trial => ({
    surrogate,
    priors,
    match,
    agreement: agreementOf(surrogate, match, swept),
  });

  const fits = bestMatches(surrogate, measured, window, priors).map((best, index): Fit => {
    const posterior = posteriorOf(surrogate, best, priors);
    const trial = trialOf({ ...best, x: posterior.x });
    const isNear = refuseFit(trialOf(best), board, 2) === null;
    return { ...trial, posterior, phaseLeftOut: index > 0, refusal: refuseFit(trial, board), isNear };
  });
  const [withPhase, byMagnitude] = fits;
  // Artwork seldom holds the whole launch, and S21 can stand in for the evidence of phase. Otherwise phase must fit.
  const mayLeaveOutPhase = byMagnitude && (isImported(board) || byMagnitude.match.observation.transmission !== null);
  if (!mayLeaveOutPhase || (!withPhase.refusal && matchesReflection(withPhase, 1))) return withPhase;
  return byMagnitude.refusal && withPhase.isNear && !byMagnitude.isNear ? withPhase : byMagnitude;
}
