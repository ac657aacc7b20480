import { drawnLayout, drawnPcb, isDesign, isImported, type Board } from '#board/filtenna/board.ts';
import { dimension, type Design } from '#board/filtenna/design.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import { etchPcb } from '#board/pcb/etch-pcb.ts';
import { edgeNear } from '#board/pcb/find-edge.ts';
import { importedBoard, type ImportedBoard } from '#board/pcb/imported-board.ts';
import { movedEdges, type StretchEdge } from '#board/pcb/stretch.ts';
import { movePcb } from '#board/pcb/move-pcb.ts';
import { etch } from '#board/layout/etch.ts';
import { rect, roundMm, type Rect } from '#board/layout/layout.ts';

const GROWS = /^(feedW|portW|portL|portOutL|resW|resX1|AfeedW|AefeedW|stubW|stub1W|patchX1|patchY1)$/;
const GAPS = /^(d|dOut|d\d|resG|insetG)$/;
/** Such a gap is usually drawn at the fabricator's limit, and scaling would move it by microns. */
const UNSCALED_GAP_MM = 0.25;

/** How a dimension changes when every copper edge moves outwards by one unit. */
function growthOf(design: Design, name: DimensionName): number {
  if (GROWS.test(name)) return 2;
  if (GAPS.test(name)) return -2;
  // The antenna line starts at the filter's far edge, or at the board's edge. A step in width moves towards its narrow side.
  const start = design.topology === 'patch' ? 0 : 1;
  const step = (): number =>
    dimension(design, 'AefeedL') > 0 && dimension(design, 'AefeedW') < dimension(design, 'AfeedW') ? 1 : -1;
  if (name === 'AfeedL') return step() - start;
  if (name === 'AefeedL') return -1 - step();
  if (name === 'stubY' || name === 'stub1Y') return -start;
  return name === 'feedL' || name === 'margin' ? -1 : 0;
}

function nextDesign(design: Design, scale: number, growMm: number): Design {
  const given = Object.entries({
    ...(design.dimensions.insetL ? { insetG: dimension(design, 'insetG') } : {}),
    ...design.dimensions,
  }) as [DimensionName, number][];
  const changed = given.map(([name, mm]): [DimensionName, number] => {
    const scaled = GAPS.test(name) && mm < UNSCALED_GAP_MM ? mm : mm * scale;
    return [name, mm === 0 ? 0 : Number((scaled + growMm * growthOf(design, name)).toFixed(3))];
  });
  return { ...design, dimensions: Object.fromEntries(changed) };
}

/** Its stretches start again from zero, on the edges where those now lie. */
function nextImported(board: ImportedBoard, scale: number, growMm: number): ImportedBoard {
  const scaled = movePcb(drawnPcb(board), ([x, y]) => [x * scale, y * scale]);
  const pcb = etchPcb(scaled, -growMm);
  const refound = ({ from, to, layer }: StretchEdge): StretchEdge | never[] =>
    edgeNear(pcb, [(scale * (from[0] + to[0])) / 2, (scale * (from[1] + to[1])) / 2], layer)?.edge ?? [];
  const stretches = board.stretches?.map((stretch) => ({
    ...stretch,
    mm: 0,
    edges: movedEdges(stretch).flatMap(refound),
  }));
  return importedBoard({ ...board, pcb, ...(stretches && { stretches }) });
}

/** The artwork scaled in its plane, and then with each copper edge drawn `growMm` further out. */
export function nextArtwork(board: Board, scale: number, growMm: number): Board {
  if (isDesign(board)) return nextDesign(board, scale, growMm);
  if (isImported(board)) return nextImported(board, scale, growMm);
  const scaled = ([x0, y0, x1, y1]: Rect): Rect => rect(x0 * scale, y0 * scale, x1 * scale, y1 * scale);
  const layout = {
    ...drawnLayout(board),
    board: scaled(board.board),
    copper: board.copper.map(scaled),
    ports: board.ports.map(({ x, y, width }) => ({
      x: roundMm(x * scale),
      y: roundMm(y * scale),
      width: roundMm(width * scale),
    })),
  };
  return { ...board, ...etch(layout, -growMm) };
}
