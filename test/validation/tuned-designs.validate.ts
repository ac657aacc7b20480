// The figures in docs/optimiser.md.
import { describe, expect, test } from 'vitest';
import { rmsDifference, weightedCentreHz } from '#analysis/compare/agreement.ts';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { exportBoard } from '#board/export/export-board.ts';
import { bandOf, defaultGridOf, solvedFormOf, type Board } from '#board/filtenna/board.ts';
import { builtInBoard, TUNED_DESIGNS } from '#board/filtenna/built-in-designs.ts';
import { importArtwork } from '#board/import/import-artwork.ts';
import { formatReturnLoss } from '#design/optimiser/outcome.ts';
import { createSolver } from '#main/solver/create-solver.ts';
import { defaultFolders } from '#main/storage/folders.ts';
import type { MeshQuality } from '#simulation/fullwave/fullwave.ts';
import { readTrace } from '#test/support/bench-sweep.ts';
import { idealTwin } from '#test/support/ideal-designs.ts';
import { referencePath } from '#test/support/paths.ts';

const solve = createSolver({ cacheFolder: defaultFolders().cache });
const fullWave = async (board: Board, quality?: MeshQuality) =>
  (await solve({ layout: solvedFormOf(board), grid: defaultGridOf(board), quality })).network;

const BOARDS = [...TUNED_DESIGNS, builtInBoard('fr4-inverted-f')!];

describe.each(BOARDS)('$name', (board) => {
  test('its Gerbers, imported again, hold 13 dB', async () => {
    const { fileName, content } = exportBoard({ board, kind: 'gerber' });
    const again = importArtwork({ files: [{ name: fileName, bytes: content as Uint8Array }] }).board!;
    const db = worstReturnLossDb(await fullWave(again), bandOf(again))!;
    console.log(`${board.name}: from its Gerbers ${formatReturnLoss(db)}`);
    expect(bandOf(again)).toEqual(bandOf(board));
    expect(db).toBeGreaterThanOrEqual(13);
  });

  test('it holds 13 dB on the fine mesh', async () => {
    const db = worstReturnLossDb(await fullWave(board, 'fine'), bandOf(board))!;
    console.log(`${board.name}: fine mesh ${formatReturnLoss(db)}`);
    expect(db).toBeGreaterThanOrEqual(13);
  });
});

test.each(BOARDS)("$name's ideal twin agrees with openEMS", async (design) => {
  const [ours, theirs] = [await fullWave(idealTwin(design)), readTrace(referencePath(`tuned/${design.name}.s1p`))];
  const [percent, rms] = [100 * (weightedCentreHz(ours) / weightedCentreHz(theirs) - 1), rmsDifference(ours, theirs)];
  const both = [ours, theirs].map((network) => formatReturnLoss(worstReturnLossDb(network, bandOf(design))!));
  console.log(
    `${design.name}: twin ${both[0]}, openEMS ${both[1]}; centre ${percent.toFixed(2)} %, rms ${rms.toFixed(3)}`,
  );
  expect(Math.abs(percent)).toBeLessThan(0.3);
  expect(rms).toBeLessThan(0.04);
});
