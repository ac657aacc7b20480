// Implicit space mapping (Bandler et al., IEEE Trans. MTT 52(1), 2004) in a trust region: search the aligned circuit
// model, check its best with a full-wave run, align again, and repeat.
import { greatest, max, sort } from 'd3-array';
import { align } from '#simulation/alignment/align.ts';
import type { Alignment } from '#simulation/alignment/alignment.ts';
import { designDistance } from '#simulation/alignment/reach.ts';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { boardViolations } from '#board/filtenna/board-rules.ts';
import { withParameters } from '#board/filtenna/board.ts';
import { dimension, type Design } from '#board/filtenna/design.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import { throwIfCancelled, type JobControl } from '#base/jobs/job-control.ts';
import { seededRandom } from '#base/math/random.ts';
import { centreHz, formatBand, type Band } from '#rf/frequency.ts';
import { UserError } from '#base/user-error.ts';
import { validate } from '#base/versioned-json.ts';
import type { DesignSolver } from './design-solver.ts';
import { formatReturnLoss, summarise, type Candidate, type Optimised, type OptimiserProgress } from './outcome.ts';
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

function guardedBand(band: Band, guardShare: number): Band {
  const [centre, guardHz] = [centreHz(band), guardShare * centreHz(band)];
  if (band.stopHz - band.startHz <= WIDEST_BAND * centre)
    return { startHz: band.startHz - guardHz, stopHz: band.stopHz + guardHz };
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

/** Tunes a design for return loss across a band. Every figure that it gives is from a full-wave run. */
export async function optimise(
  given: Design,
  input: TuningSpecificationInput,
  solver: DesignSolver,
  { signal, onUpdate }: JobControl<OptimiserProgress> = {},
): Promise<Optimised> {
  const specification = validate(tuningSpecificationSchema, input, 'The specification');
  const { returnLossDb, marginDb, maxRuns, quality, limits } = specification;
  const guarded = guardedBand(specification.band ?? given.band, specification.guardShare);
  const { start, variables } = startingPoint(given, specification);
  const runs: Candidate[] = [];
  const history = (): number[] => runs.map((run) => run.returnLossDb);
  // Of those that meet the specification, the one with most to spare at the band's edges.
  const best = (): Candidate =>
    greatest(
      runs.filter((run) => run.returnLossDb >= returnLossDb),
      (run) => run.guardedDb,
    ) ?? greatest(runs, (run) => run.returnLossDb)!;
  const report = (doing: string, share: number, update?: Partial<OptimiserProgress>): void => {
    const message = runs.length > 0 ? `${doing}; best ${formatReturnLoss(best().returnLossDb)}` : doing;
    onUpdate?.({ fraction: (runs.length + share) / maxRuns, message, history: history(), ...update });
  };

  async function verify(design: Design): Promise<Candidate> {
    throwIfCancelled(signal);
    const doing = `Full-wave run ${runs.length + 1} of up to ${maxRuns}`;
    report(doing, 0);
    const network = await solver(design, quality, { signal, onUpdate: ({ fraction }) => report(doing, fraction) });
    const run = {
      design,
      network,
      returnLossDb: worstReturnLossDb(network, design.band) ?? 0,
      guardedDb: worstReturnLossDb(network, guarded) ?? 0,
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

  /** A step from the anchor; or a leap, when no step will meet the specification and somewhere else promises more. */
  function propose(): (Proposal & { leap: boolean }) | undefined {
    const space: SearchSpace = { surrogate: createSurrogate(alignment, start, guarded), variables, buildable };
    const near = searchNear(space, anchor.design, radius);
    const worthAStep = radius > LEAST_RADIUS && near.predictedDb > anchor.guardedDb + WORTH_A_STEP_DB;
    const stuck = !worthAStep || (runs.length === 1 && near.predictedDb < returnLossDb + marginDb);
    if (stuck && leaps < MAX_LEAPS) {
      const wide = searchWide(space, anchor.design, random);
      if (wide.predictedDb > Math.max(near.predictedDb, best().guardedDb) + WORTH_A_LEAP_DB)
        return { ...wide, leap: true };
    }
    return worthAStep ? { ...near, leap: false } : undefined;
  }

  const finish = (stoppedBy: Optimised['stoppedBy']): Optimised => ({
    best: best(),
    history: history(),
    met: best().returnLossDb >= returnLossDb,
    stoppedBy,
    summary: summarise(best(), returnLossDb, stoppedBy, alignment),
  });
  for (;;) {
    if (best().guardedDb >= returnLossDb + marginDb) return finish('met');
    if (runs.length >= maxRuns) return finish('runs');
    const proposal = propose();
    if (!proposal) return finish('converged');
    const run = await verify(proposal.design);
    const moved = unitsMoved(anchor.design, run.design);
    const keptShare = (run.guardedDb - anchor.guardedDb) / (proposal.predictedDb - anchor.guardedDb);
    if (proposal.leap) [radius, leaps] = [FIRST_RADIUS, leaps + 1];
    else if (keptShare < 0.25) radius = moved / 2;
    else if (keptShare > 0.7) radius = Math.max(radius, Math.min(2 * FIRST_RADIUS, 2 * moved));
    // A leap rarely lands on its feet, so it is followed even where it first does worse.
    if (proposal.leap || keptShare > 0) anchor = run;
    alignment = realign(anchor, alignment);
  }
}
