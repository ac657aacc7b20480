import { readCalibrationFile } from '#measurement/calibration/calibration-file.ts';
import { readBoardFile, sameBoard } from '#board/filtenna/board-file.ts';
import { pcbOf } from '#board/filtenna/board.ts';
import { transmissionHint } from '#measurement/files/held-parameter.ts';
import { checkFileSize } from '#measurement/files/text/decode-text.ts';
import { decodeFile } from '#base/text-encoding.ts';
import { UserError } from '#base/user-error.ts';
import { takeArtwork } from '../artwork/open-artwork.ts';
import { ARTWORK_EXTENSIONS } from '../artwork/sort-files.ts';
import { call } from '../backend/index.ts';
import { OpenedRoles } from '../bench/opened-roles.ts';
import { library } from '../design/library.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { notifyWarning } from './notify-warning.ts';
import { openSweep } from './open-sweep.ts';

/** For an Open dialog's filter. Dropped files may have any name. */
export const OPENABLE_EXTENSIONS = [
  ...Array.from({ length: 16 }, (_, index) => `s${index + 1}p`),
  ...['y1p', 'y2p', 'z1p', 'z2p', 'ts', 'csv', 'tsv', 'txt', 'dat', 'prn', 'xlsx'],
  ...['cti', 'citi', 'mdf', 'mdif', 'raw', 'json', 'cal'],
  ...ARTWORK_EXTENSIONS,
];

let queue: Promise<unknown> = Promise.resolve();

/**
 * Opens artwork, sweeps, designs, layouts and calibrations one at a time, and gives those that did open.
 * A file that fails is reported and stops no other.
 */
export async function openFiles(files: readonly File[]): Promise<File[]> {
  // Dropping a card's content brings along the hidden files that macOS leaves there.
  const wanted = files.filter(({ name }) => !name.startsWith('._') && name !== '.DS_Store');
  const { left, taken: opened } = await takeArtwork(wanted.length > 0 ? wanted : files);
  const roles = new OpenedRoles();
  // An S21 that was saved apart joins its S11, which must be open by then.
  const isTransmission = ({ name }: File): number => Number(transmissionHint(name, '') !== undefined);
  for (const file of left.toSorted((a, b) => isTransmission(a) - isTransmission(b))) {
    queue = queue
      .then(async () => (await openFile(file)) && opened.push(file) && roles.note(file))
      .catch(workbench.reportError);
  }
  await queue;
  roles.settle();
  return opened;
}

async function openFile(file: File): Promise<boolean> {
  const { name } = file;
  checkFileSize(name, file.size);
  const bytes = new Uint8Array(
    await file.arrayBuffer().catch(() => {
      throw new UserError(
        'file.read',
        `Cannot read ${name}. If it is a folder, open the files in it, or import it on the Archive screen.`,
      );
    }),
  );
  if (/\.json$/i.test(name)) openBoard(name, decodeFile(bytes));
  else if (/\.cal$/i.test(name)) {
    const kept = await call('calibration.keep', {
      calibration: readCalibrationFile(decodeFile(bytes), name),
    });
    workbench.notify(`The calibration "${kept.name}" is kept. Choose it under Calibration to use it.`);
  } else return openSweep(name, bytes);
  return true;
}

function openBoard(fileName: string, text: string): void {
  const [before, board] = [workbench.benchBoard, readBoardFile(text, fileName, notifyWarning)];
  pcbOf(board);
  if (!sameBoard(board, workbench.board)) workbench.dropVirtualSweep();
  workbench.setBoard(board);
  library.opened = board;
  workbench.notify(`The board is now "${board.name}".`, {
    action: { label: 'Undo', run: () => (before ? workbench.setBoard(before) : (workbench.boardUse = 'none')) },
  });
}
