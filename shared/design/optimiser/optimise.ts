// Implicit space mapping (Bandler et al., IEEE Trans. MTT 52(1), 2004) in a trust region: search the aligned circuit
// model, check its best with a full-wave run, align again, and repeat.
import { greatest, max, sort } from 'd3-array';
import { align } from '#simulation/alignment/align.ts';
import type { Alignment } from '#simulation/alignment/alignment.ts';
import { designDistance } from '#simulation/alignment/reach.ts';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { cropped } from '#analysis/diagnosis/fit-window.ts';
import { radiationOf } from '#analysis/performance/radiation.ts';
import { spuriousDips } from '#analysis/performance/spurious-dips.ts';
import { boardViolations } from '#board/filtenna/board-rules.ts';
import { defaultGridOf, withParameters } from '#board/filtenna/board.ts';
import { dimension, type Design } from '#board/filtenna/design.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import { throwIfCancelled, type JobControl } from '#base/jobs/job-control.ts';
import { seededRandom } from '#base/math/random.ts';
import { centreHz, formatBand, type Band } from '#rf/frequency.ts';
import { UserError } from '#base/user-error.ts';
import { validate } from '#base/versioned-json.ts';
import { aimOf, allowsForScatter, narrowed, scoreDb, yieldLimitDb } from './aim.ts';
import { YIELD_RUNS, type DesignSolver } from './design-solver.ts';
import {
  concernsOf,
  formatReturnLoss,
  summarise,
  type Candidate,
  type Optimised,
  type OptimiserProgress,
} from './outcome.ts';
import { rescaledToBand } from './rescale.ts';
import { searchNear, searchWide, type Proposal, type SearchSpace } from './search-dimensions.ts';
import {
  tuningSpecificationSchema,
  type TuningSpecification,
  type TuningSpecificationInput,
} from './tuning-specification.ts';
import { createSurrogate } from './aligned-surrogate.ts';
import { valuesOf, variablesOf, withValues, type Variable } from './variables.ts';

const FIRST_RADIUS = 1;
const LEAST_RADIUS = 0.02;
/** A run is worth its time when the model promises this much, in dB: nearby, and for a leap elsewhere. */
const [WORTH_A_STEP_DB, WORTH_A_LEAP_DB] = [0.08, 0.7];
const MAX_LEAPS = 3;
const RUNS_PER_ALIGNMENT = 4;
/** The circuit model's corrections hold over about this share of the centre frequency. */
const WIDEST_BAND = 0.4;
/** A better match must not cost more of the radiated power than this share. */
const MOST_POWER_GIVEN_UP = 0.07;
/** What a spurious dip counts against a design that otherwise meets the specification, in dB. */
const DIP_TOLL_DB = 1;
/** With only so many runs left and the return loss still unmet, it comes before the yield. */
const LAST_RUNS = 2;
/** A design that meets the aim with a lower yield than this is tuned on, for so much more. */
const [WANTED_PASS_SHARE, SECOND_TRY_DB] = [0.97, 1.5];

function refuseWideBand(band: Band): void {
  if (band.stopHz - band.startHz <= WIDEST_BAND * centreHz(band)) return;
  throw new UserError(
    'optimiser.band',
    `${formatBand(band)} is impossible for resonators like these. Give a band under ${100 * WIDEST_BAND} % of its centre.`,
  );
}

/** The design to run first: in the band asked for, and inside the bounds. */
function startingPoint(given: Design, specification: TuningSpecification): { start: Design; variables: Variable[] } {
  const scaled = rescaledToBand({ ...given, band: specification.band ?? given.band }, specification.fixed);
  const variables = variablesOf(scaled, specification);
  // A dimension left to its default would follow its mirror image, so a fixed one is written out.
  const pinned = specification.fixed.map((name) => [name, dimension(scaled, name as DimensionName)] as const);
  const start = withValues(withParameters(scaled, Object.fromEntries(pinned)), variables, valuesOf(scaled, variables));
  const [violation] = boardViolations(start, specification.limits);
  if (!violation) return { start, variables };
  throw new UserError(
    'optimiser.unbuildable',
    `${violation.message} The optimiser does not move that dimension: change it first, or relax the limit.`,
  );
}

/** Tunes a design for return loss across a band, and then for yield. Every figure that it gives is from full-wave runs. */
export async function optimise(
  given: Design,
  input: TuningSpecificationInput,
  solver: DesignSolver,
  { signal, onUpdate }: JobControl<OptimiserProgress> = {},
): Promise<Optimised> {
  const specification = validate(tuningSpecificationSchema, input, 'The specification');
  const { returnLossDb, maxRuns, quality, limits, forYield } = specification;
  refuseWideBand(specification.band ?? given.band);
  const { start, variables } = startingPoint(given, specification);
  let aim = aimOf(start, specification);
  const runs: Candidate[] = [];
  const history = (): number[] => runs.map((run) => run.returnLossDb);
  const score = (run: Candidate): number => scoreDb(run.network, aim);
  const radiated = (run: Candidate): number => run.radiation?.totalEfficiency ?? 1;
  const isBoughtWithLoss = (run: Candidate): boolean =>
    radiated(run) < (1 - MOST_POWER_GIVEN_UP) * max(runs, radiated)! &&
    run.returnLossDb > greatest(runs, radiated)!.returnLossDb;
  // Of those that meet the specification, the one with most to spare for the tolerances.
  function best(): Candidate {
    const honest = runs.filter((run) => !isBoughtWithLoss(run));
    const meeting = honest.filter((run) => run.returnLossDb >= returnLossDb);
    return (
      greatest(meeting, (run) => score(run) - DIP_TOLL_DB * run.dips.length) ??
      greatest(honest, (run) => run.returnLossDb)!
    );
  }
  const isMet = (): boolean => best().returnLossDb >= returnLossDb;
  let shown = 0;
  const report = (doing: string, share: number, update?: Partial<OptimiserProgress>): void => {
    const message = runs.length > 0 ? `${doing}; best ${formatReturnLoss(best().returnLossDb)}` : doing;
    shown = Math.max(shown, (runs.length + share) / (maxRuns + (forYield ? YIELD_RUNS : 0)));
    onUpdate?.({ fraction: shown, message, history: history(), ...update });
  };

  async function verify(design: Design): Promise<Candidate> {
    throwIfCancelled(signal);
    const doing = `Full-wave run ${runs.length + 1} of up to ${maxRuns}`;
    report(doing, 0);
    const control: JobControl = { signal, onUpdate: ({ fraction }) => report(doing, fraction) };
    const { network: whole, fields } = await solver.run(design, quality, control);
    const network = cropped(whole, defaultGridOf(design));
    const run = {
      design,
      network,
      returnLossDb: worstReturnLossDb(network, design.band) ?? 0,
      guardedDb: worstReturnLossDb(network, aim.band) ?? 0,
      radiation: fields ? radiationOf(fields, design.band) : null,
      dips: design.hairpins > 0 ? spuriousDips(whole, design.band) : [],
    };
    runs.push(run);
    report('Searching', 0, { best: best() });
    return run;
  }

  function realign(anchor: Candidate, alignment: Alignment): Alignment {
    const others = sort(
      runs.filter((run) => run !== anchor),
      (run) => designDistance(anchor.design, run.design).distance,
    );
    return align(anchor.design, anchor.network, { alignment, runs: others.slice(0, RUNS_PER_ALIGNMENT - 1) });
  }

  const random = seededRandom(1);
  const buildable = (design: Design): boolean => boardViolations(design, limits).length === 0;
  const unitsMoved = (from: Design, to: Design): number =>
    max(variables, ({ name, unit }) => Math.abs(dimension(to, name) - dimension(from, name)) / unit)!;
  let anchor = await verify(start);
  let alignment = align(anchor.design, anchor.network);
  let [radius, leaps] = [FIRST_RADIUS, 0];

  /** A step from the anchor; or a leap, when no step will meet the aim and somewhere else promises more. */
  function propose(): (Proposal & { leap: boolean }) | undefined {
    const dipsHz = anchor.dips.map(({ hz }) => hz);
    const surrogate = createSurrogate(alignment, start, aim, dipsHz, greatest(runs, radiated)!.design);
    const space: SearchSpace = { surrogate, variables, buildable };
    const near = searchNear(space, anchor.design, radius);
    const worthAStep = radius > LEAST_RADIUS && near.predictedDb > score(anchor) + WORTH_A_STEP_DB;
    const stuck = !worthAStep || (runs.length === 1 && near.predictedDb < aim.db);
    const wide = stuck && leaps < MAX_LEAPS ? searchWide(space, anchor.design, random) : undefined;
    const leap = wide && wide.predictedDb > Math.max(near.predictedDb, score(best())) + WORTH_A_LEAP_DB;
    const proposal = leap ? { ...wide, leap } : worthAStep ? { ...near, leap: false } : undefined;
    const outOfReach = !proposal || (wide && Math.max(wide.predictedDb, near.predictedDb) < returnLossDb);
    if (isMet() || !outOfReach || !allowsForScatter(aim)) return proposal;
    [aim, radius] = [narrowed(aim), FIRST_RADIUS];
    return propose();
  }

  async function finish(stoppedBy: Optimised['stoppedBy']): Promise<Optimised> {
    const limitDb = yieldLimitDb(specification);
    const control: JobControl = {
      signal,
      onUpdate: ({ fraction }) => report('Finding the yield', YIELD_RUNS * fraction),
    };
    const passShare = forYield ? await solver.passShare(best().design, limitDb, quality, control) : null;
    const made = passShare === null ? null : { passShare, limitDb };
    return {
      best: best(),
      history: history(),
      met: isMet(),
      stoppedBy,
      summary: summarise(best(), returnLossDb, stoppedBy, alignment, max(history())!),
      yield: made,
      warnings: concernsOf(best(), made),
    };
  }

  async function search(mostRuns: number): Promise<Optimised['stoppedBy']> {
    for (;;) {
      if (score(best()) >= aim.db) return 'met';
      if (runs.length >= mostRuns) return 'runs';
      if (!isMet() && mostRuns - runs.length <= LAST_RUNS) aim = narrowed(aim);
      const proposal = propose();
      if (!proposal) return 'converged';
      const run = await verify(proposal.design);
      const moved = unitsMoved(anchor.design, run.design);
      const keptShare = isBoughtWithLoss(run)
        ? 0
        : (score(run) - score(anchor)) / (proposal.predictedDb - score(anchor));
      if (proposal.leap) [radius, leaps] = [FIRST_RADIUS, leaps + 1];
      else if (keptShare < 0.25) radius = moved / 2;
      else if (keptShare > 0.7) radius = Math.max(radius, Math.min(2 * FIRST_RADIUS, 2 * moved));
      // A leap rarely lands on its feet, so it is followed even where it first does worse.
      if (proposal.leap || keptShare > 0) anchor = run;
      alignment = realign(anchor, alignment);
    }
  }

  const first = await finish(await search(maxRuns));
  // A second yield is paid for from the runs allowed.
  const mostRuns = maxRuns - YIELD_RUNS;
  if (first.stoppedBy !== 'met' || (first.yield?.passShare ?? 1) >= WANTED_PASS_SHARE || runs.length >= mostRuns)
    return first;
  aim = { ...aim, db: score(best()) + SECOND_TRY_DB };
  const stoppedBy = await search(mostRuns);
  const second = best() === first.best ? first : await finish(stoppedBy);
  return { ...(second.yield!.passShare > first.yield!.passShare ? second : first), history: history() };
}
