import type { Page } from 'playwright-core';

/** Drops files and folders on the window, as the system would. */
export async function dropPaths(page: Page, ...files: string[]) {
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await devtools.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  await devtools.detach();
}

/** Where a point of the board, in mm, lies in the window, on the drawing that is in front. */
export const pixelOnDrawing = (page: Page, x: number, y: number) =>
  page
    .locator('g.board')
    .last()
    .evaluate(
      (group: SVGGElement, [x, y]) => {
        const point = new DOMPoint(x, y).matrixTransform(group.getScreenCTM()!);
        return [point.x, point.y] as [number, number];
      },
      [x, y],
    );

export const clickOnDrawing = async (page: Page, x: number, y: number) =>
  page.mouse.click(...(await pixelOnDrawing(page, x, y)));
