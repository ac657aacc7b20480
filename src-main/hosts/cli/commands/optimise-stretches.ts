import { lossWarnings } from '#analysis/performance/loss-warning.ts';
import { signed } from '#analysis/wording/numbers.ts';
import { messageOf, UserError } from '#base/user-error.ts';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { bandOf, type Board } from '#board/filtenna/board.ts';
import { asImported } from '#board/filtenna/mark-stretch.ts';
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
  const { best, history, met, stoppedBy, summary } = await callBackend(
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
  const { returnLossDb, centreHz, efficiency, changes } = best;
  const figures = { returnLossDb, centreHz, efficiency, met, band: bandOf(best.board) };
  printResult(flags, { ...figures, runs: history.length, history, stoppedBy, changes, summary }, [
    summary,
    ...(efficiency === null ? [] : [`Efficiency: ${Math.round(100 * efficiency)} %`]),
    `Full-wave runs: ${history.map(formatReturnLoss).join(', ')}`,
    ...changes.map(({ name, from, to }) => `  ${name}  ${signed(from, 3)} -> ${signed(to, 3)} mm`),
    `Wrote ${flags.output}`,
  ]);
  printWarnings(lossWarnings(best.board, efficiency));
  if (!met) process.exitCode = EXIT_FAILS_LIMITS;
}
