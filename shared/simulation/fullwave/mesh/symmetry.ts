import { copperGrid, gridRects } from '#board/layout/copper-grid.ts';
import { rect, roundMm, type Layout, type Port } from '#board/layout/layout.ts';

type Move = (x: number, y: number) => [number, number];

function moved(layout: Layout, move: Move): Layout {
  const moveRect = ([x0, y0, x1, y1]: Layout['board']): Layout['board'] => rect(...move(x0, y0), ...move(x1, y1));
  const movePort = ({ x, y, width }: Port): Port => {
    const [newX, newY] = move(x, y).map(roundMm);
    return { x: newX, y: newY, width };
  };
  return {
    ...layout,
    board: moveRect(layout.board),
    copper: layout.copper.map(moveRect),
    ports: layout.ports.map(movePort),
  };
}

export const transposed = (layout: Layout): Layout => moved(layout, (x, y) => [y, x]);

const unmoved: Move = (x, y) => [x, y];
const shape = (layout: Layout, ports: readonly Port[]): string =>
  JSON.stringify([gridRects(copperGrid(layout.copper)), ports]);

function mapsOntoItself(layout: Layout, flipX: boolean, flipY: boolean, swapPorts: boolean): boolean {
  const [x0, y0, x1, y1] = layout.board;
  const image = moved(layout, (x, y) => [flipX ? x0 + x1 - x : x, flipY ? y0 + y1 - y : y]);
  const original = moved(layout, unmoved);
  return shape(image, swapPorts ? image.ports.toReversed() : image.ports) === shape(original, original.ports);
}

/** Copper and ports mirror about the board's centre in x, so half the board with a magnetic wall is enough. */
export const isMirrored = (layout: Layout): boolean => mapsOntoItself(layout, true, false, false);

/** The two ports see the same board, so one run gives all four parameters. */
export const portsAreAlike = (layout: Layout): boolean =>
  mapsOntoItself(layout, false, true, true) ||
  mapsOntoItself(layout, true, true, true) ||
  mapsOntoItself(layout, true, false, true);
