// Draws boards of 10,000 and 100,000 vertices, and pans and zooms them in Chromium.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median, range } from 'd3-array';
import { boardSvg } from '#board/drawing/board-svg.ts';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { rectRing, rectShape, type Ring } from '#board/geometry/shape.ts';
import { importedBoard } from '#board/pcb/imported-board.ts';
import { openApp } from '../support/app.ts';
import { dropPaths, pixelOnDrawing } from '../support/drawing.ts';

const [SIDE_MM, HOLE_VERTICES, FRAMES] = [100, 40, 60];

/** A pour with a square field of round clearances. */
function perforated(vertices: number) {
  const across = Math.round(Math.sqrt(vertices / HOLE_VERTICES));
  const pitch = SIDE_MM / across;
  const holes = range(across ** 2).map((hole): Ring =>
    range(HOLE_VERTICES).map((index) => {
      const angle = (-2 * Math.PI * index) / HOLE_VERTICES;
      const [column, row] = [hole % across, Math.floor(hole / across)];
      return [pitch * (column + 0.5 + 0.3 * Math.cos(angle)), pitch * (row + 0.5 + 0.3 * Math.sin(angle))];
    }),
  );
  const name = `${vertices} vertices`;
  return importedBoard({
    name,
    pcb: {
      name,
      outline: rectShape([0, 0, SIDE_MM, SIDE_MM]),
      layers: [{ name: 'top', thickness: 0.035, copper: [{ outer: rectRing([0, 0, SIDE_MM, SIDE_MM]), holes }] }],
      dielectrics: [{ height: 1.6, permittivity: 4.4, lossTangent: 0.02 }],
      masks: {},
      vias: [],
      ports: [],
      parts: [],
    },
  });
}

const { page, home, close } = await openApp();

async function frameMs(step: (frame: number) => Promise<void>) {
  const start = performance.now();
  for (const frame of range(FRAMES)) {
    await step(frame);
    await page.evaluate('new Promise(requestAnimationFrame)');
  }
  return (performance.now() - start) / FRAMES;
}

try {
  await page.getByRole('navigation').getByText('Design').click();
  const times: number[][] = [];
  for (const board of [10_000, 100_000].map(perforated)) {
    const svgMs = median(range(5), () => {
      const start = performance.now();
      boardSvg(board);
      return performance.now() - start;
    })!;
    writeFileSync(join(home, 'board.json'), writeBoardFile(board));
    await dropPaths(page, join(home, 'board.json'));
    await page.getByRole('img', { name: board.name }).waitFor();
    await page.getByText('Checking…').waitFor({ state: 'detached' });
    const [x, y] = await pixelOnDrawing(page, SIDE_MM / 2, SIDE_MM / 2);
    await page.mouse.move(x, y);
    const zoomMs = await frameMs((frame) => page.mouse.wheel(0, frame < 0.6 * FRAMES ? -40 : 40));
    await page.mouse.down();
    const panMs = await frameMs((frame) => page.mouse.move(x + 150 * Math.sin(frame / 10), y));
    await page.mouse.up();
    await page.getByRole('button', { name: 'Fit the whole board' }).click();
    times.push([svgMs, zoomMs, panMs]);
  }
  ['SVG for a report', 'a step of zoom', 'a step of pan'].forEach((what, index) => {
    const [few, many] = times.map((row) => row[index]);
    console.log(
      `${what}: ${few.toFixed(0)} ms for 10,000 vertices, ${many.toFixed(0)} ms for 100,000 (${(many / few).toFixed(1)} times; no graphics card)`,
    );
  });
} finally {
  await close();
  rmSync(home, { recursive: true });
}
