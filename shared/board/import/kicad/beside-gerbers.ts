import { UserError } from '#base/user-error.ts';
import { ringBounds, type Rect } from '../../geometry/shape.ts';
import type { TextFile } from '../files/unpack.ts';
import type { Artwork, Findings } from '../sheet.ts';
import { readKicad } from './read-kicad.ts';

const edgeOf = ({ sheets }: Artwork): Rect =>
  ringBounds(
    sheets
      .filter(({ claim }) => claim?.role === 'outline')
      .flatMap((sheet) => sheet.drawing().marks.flatMap(({ path = [] }) => path)),
  );

const copperCount = ({ sheets }: Artwork): number =>
  sheets.filter(({ claim }) => /^(top|inner|bottom)$/.test(claim?.role ?? '')).length;

/** Gerbers say nothing of the laminate or of parts' values. The KiCad board that they were plotted from does. */
export function withKicadBeside(set: Artwork, files: readonly TextFile[], findings: Findings): Artwork {
  const boards = files.filter(({ kind }) => kind === 'kicad');
  const file = boards.length === 1 ? boards[0] : boards.find(({ name }) => name === `${set.name}.kicad_pcb`);
  if (!file || set.facts) return set;
  const plotted = edgeOf(set);
  try {
    const board = readKicad(file.text, file.name);
    const drawn = edgeOf(board);
    const isSameSize = [0, 1].every(
      (axis) => Math.abs(drawn[axis + 2] - drawn[axis] - (plotted[axis + 2] - plotted[axis])) < 0.05,
    );
    if (!isSameSize || copperCount(board) !== copperCount(set)) return set;
    findings.assume(
      'files',
      `What ${file.name} says of the stack-up and the parts was taken to hold for the Gerber files.`,
    );
    const components = board.components.map(({ at, ...rest }) => ({
      ...rest,
      at: [at[0] + plotted[0] - drawn[0], at[1] + plotted[1] - drawn[1]] as const,
    }));
    return { ...set, stacks: [...set.stacks, ...board.stacks], components };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    findings.assume('files', `${file.name} cannot be read, so only the Gerber files were used.`);
    return set;
  }
}
