import { signed } from '#analysis/wording/numbers.ts';
import { messageOf, UserError } from '#base/user-error.ts';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { bandOf, type Board } from '#board/filtenna/board.ts';
import { asImported } from '#board/filtenna/mark-stretch.ts';
import { figureFields, figureRows } from '#design/optimiser/figure-rows.ts';
import { formatReturnLoss } from '#design/optimiser/outcome.ts';
import type { StretchCandidate } from '#design/optimiser/tune-stretches.ts';
import type { TuningSpecificationInput } from '#design/optimiser/tuning-specification.ts';
import { writeUserFile } from '#main/storage/user-files.ts';
import { callBackend, type SolverFlags } from '../call-backend.ts';
import { EXIT_FAILS_LIMITS, printResult, printWarnings } from '../output.ts';

interface Flags extends SolverFlags {
  readonly output: string;
  readonly json?: boolean;
}

/** `filtenna optimise` for a board without dimensions. It saves the best board however the search ends. */
export async function optimiseStretches(
  board: Board,
  specification: TuningSpecificationInput,
  flags: Flags,
): Promise<void> {
  const save = (candidate: StretchCandidate): Promise<void> =>
    writeUserFile(flags.output, writeBoardFile(candidate.board));
  let kept: StretchCandidate | undefined;
  const {
    best,
    history,
    met,
    stoppedBy,
    summary,
    yield: made,
    warnings,
  } = await callBackend(
    'optimiser.stretches',
    { board: asImported(board), specification },
    flags,
    (update) => (kept = update.best ?? kept),
  ).catch(async (error: unknown) => {
    if (!kept) throw error;
    await save(kept);
    const where = `The best board so far (${formatReturnLoss(kept.returnLossDb)}) is in ${flags.output}.`;
    throw new UserError('optimiser.stopped', `${messageOf(error)} ${where}`);
  });
  await save(best);
  const { returnLossDb, centreHz, radiation, changes } = best;
  const figures = { returnLossDb, centreHz, met, band: bandOf(best.board), ...figureFields(radiation, made) };
  printResult(flags, { ...figures, runs: history.length, history, stoppedBy, changes, summary, warnings }, [
    summary,
    ...figureRows(radiation, made).map(([label, value]) => `${label}: ${value}`),
    `Full-wave runs: ${history.map(formatReturnLoss).join(', ')}`,
    ...changes.map(({ name, from, to }) => `  ${name}  ${signed(from, 3)} -> ${signed(to, 3)} mm`),
    `Wrote ${flags.output}`,
  ]);
  printWarnings(warnings);
  if (!met) process.exitCode = EXIT_FAILS_LIMITS;
}
