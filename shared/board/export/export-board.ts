import { writeBoardFile } from '../filtenna/board-file.ts';
import { boardViolations } from '../filtenna/board-rules.ts';
import { defaultGridOf, drawnPcb, isImported, layoutOf, pcbOf, type Board } from '../filtenna/board.ts';
import { fileStem } from '#base/file-stem.ts';
import { importedBoard } from '../pcb/imported-board.ts';
import type { FabricationLimits } from '../rules/design-rules.ts';
import { leftOutOfOpenEms } from './openems/left-out.ts';
import { openEmsScript } from './openems/openems-script.ts';
import { dxfDrawing } from './dxf.ts';
import { etchingSvg } from './etching-svg.ts';
import type { ExportedBoard, ExportRequest } from './export-kinds.ts';
import { gerberZip } from './gerber-zip.ts';
import { asOrdered } from './order.ts';
import { smaWarnings } from './sma-room.ts';

/** Files for solvers hold the copper as etched. Files for making the board hold it as drawn, since etching is yet to come. */
export function exportBoard({ board, kind, mirror, limits, grid }: ExportRequest): ExportedBoard {
  const stem = fileStem(board.name, 'board');
  if (kind === 'layout')
    return { fileName: `${stem}.layout.json`, content: writeBoardFile(layoutOf(board)), warnings: [] };
  const etched = pcbOf(board);
  if (kind === 'openems') {
    const content = openEmsScript(etched, grid ?? defaultGridOf(board));
    return { fileName: `${stem}-openems.py`, content, warnings: leftOutOfOpenEms(etched) };
  }

  const overEtch = board.overEtch ?? 0;
  if (kind === 'board') {
    const whole = isImported(board) ? board : importedBoard({ name: board.name, pcb: drawnPcb(board), overEtch });
    return { fileName: `${stem}.board.json`, content: writeBoardFile(whole), warnings: [] };
  }

  const pcb = asOrdered(drawnPcb(board));
  const warnings = fabricationWarnings(board, limits);
  if (kind === 'gerber')
    return { fileName: `${stem}-gerber.zip`, content: gerberZip(pcb, overEtch, stem, warnings), warnings };
  if (kind === 'dxf') return { fileName: `${stem}.dxf`, content: dxfDrawing(pcb, overEtch), warnings };
  return { fileName: `${stem}${mirror ? '-mirrored' : ''}.svg`, content: etchingSvg(pcb, mirror), warnings };
}

const MOST_VIOLATIONS = 8;

function fabricationWarnings(board: Board, limits: FabricationLimits | undefined): string[] {
  const broken = [...new Set(boardViolations(board, limits).map(({ message }) => message))];
  return [
    ...broken.slice(0, MOST_VIOLATIONS),
    ...(broken.length > MOST_VIOLATIONS ? [`${broken.length - MOST_VIOLATIONS} more design rules are broken.`] : []),
    ...smaWarnings(asOrdered(drawnPcb(board))),
    ...(board.substrate.copperThickness
      ? []
      : [
          'The design assumes ideal copper. Set the copper’s thickness (0.035 mm is usual) and simulate it again before ordering.',
        ]),
  ];
}
