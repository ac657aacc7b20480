import { writeBoardFile } from '../filtenna/board-file.ts';
import { boardViolations } from '../filtenna/board-rules.ts';
import { defaultGridOf, drawnLayout, layoutOf, type Board } from '../filtenna/board.ts';
import { fileStem } from '#base/file-stem.ts';
import type { FabricationLimits } from '../rules/design-rules.ts';
import { openEmsScript } from './openems/openems-script.ts';
import { dxfDrawing } from './dxf.ts';
import { etchingSvg } from './etching-svg.ts';
import type { ExportedBoard, ExportRequest } from './export-kinds.ts';
import { gerberZip } from './gerber-zip.ts';
import { smaWarnings } from './sma-room.ts';

/** Files for solvers hold the copper as etched. Files for making the board hold it as drawn, since etching is yet to come. */
export function exportBoard({ board, kind, mirror, limits, grid }: ExportRequest): ExportedBoard {
  const etched = layoutOf(board);
  const stem = fileStem(board.name, 'board');
  if (kind === 'layout') return { fileName: `${stem}.layout.json`, content: writeBoardFile(etched), warnings: [] };
  if (kind === 'openems')
    return {
      fileName: `${stem}-openems.py`,
      content: openEmsScript(etched, grid ?? defaultGridOf(board)),
      warnings: [],
    };

  const warnings = fabricationWarnings(board, limits);
  if (kind === 'gerber') return { fileName: `${stem}-gerber.zip`, content: gerberZip(board, stem, warnings), warnings };
  if (kind === 'dxf') return { fileName: `${stem}.dxf`, content: dxfDrawing(drawnLayout(board)), warnings };
  return {
    fileName: `${stem}${mirror ? '-mirrored' : ''}.svg`,
    content: etchingSvg(drawnLayout(board), mirror),
    warnings,
  };
}

const MOST_VIOLATIONS = 8;

function fabricationWarnings(board: Board, limits: FabricationLimits | undefined): string[] {
  const broken = [...new Set(boardViolations(board, limits).map(({ message }) => message))];
  return [
    ...broken.slice(0, MOST_VIOLATIONS),
    ...(broken.length > MOST_VIOLATIONS ? [`${broken.length - MOST_VIOLATIONS} more design rules are broken.`] : []),
    ...smaWarnings(drawnLayout(board)),
    ...(board.substrate.copperThickness
      ? []
      : [
          'The design assumes ideal copper. Set copperThickness (0.035 mm is usual) and simulate it again before ordering.',
        ]),
  ];
}
