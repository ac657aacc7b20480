import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { locator } from '#board/geometry/locator.ts';
import { ringsOf, shapeBounds, type Shape } from '#board/geometry/shape.ts';
import { scratchFolder } from './paths.ts';

function redOfPng(png: Buffer) {
  const [width, height, step] = [png.readUInt32BE(16), png.readUInt32BE(20), png[25] === 6 ? 4 : 3];
  const chunks: Buffer[] = [];
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at))
    if (png.toString('latin1', at + 4, at + 8) === 'IDAT')
      chunks.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
  const rows = inflateSync(Buffer.concat(chunks));
  const red = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const start = y * (1 + step * width);
    for (let x = 0, at = y * width; x < width; x++, at++) {
      const [a, b, c] = [x && red[at - 1], y && red[at - width], x && y && red[at - width - 1]];
      const [fromA, fromB, fromC] = [Math.abs(b - c), Math.abs(a - c), Math.abs(a + b - 2 * c)];
      const paeth = fromA <= fromB && fromA <= fromC ? a : fromB <= fromC ? b : c;
      red[at] = rows[start + 1 + step * x] + [0, a, b, (a + b) >> 1, paeth][rows[start]];
    }
  }
  return { width, height, red };
}

/** The share of pixels in which gerbv's picture of a file differs from a shape, leaving out those along the shape's edges. */
export function differenceFromGerbv(path: string, shape: Shape, pixels = 500) {
  const [x0, y0, x1, y1] = shapeBounds(shape).map((mm, side) => mm + (side < 2 ? -1 : 1));
  const dpi = Math.round((25.4 * pixels) / Math.max(x1 - x0, y1 - y0));
  const inches = (x, y) => `${(x / 25.4).toFixed(6)}x${(y / 25.4).toFixed(6)}`;
  const png = join(scratchFolder(), 'gerbv.png');
  const view = [
    `--dpi=${dpi}`,
    `--origin=${inches(x0, y0)}`,
    `--window_inch=${inches(x1 - x0, y1 - y0)}`,
    '--border=0',
  ];
  execFileSync(
    'gerbv',
    ['--export=png', ...view, '--background=#000000', '--foreground=#FFFFFFFF', `--output=${png}`, path],
    { stdio: 'ignore' },
  );
  const { width, height, red } = redOfPng(readFileSync(png));
  const [holds, mm] = [locator(ringsOf(shape)), 25.4 / dpi];
  const around = [-1.5, -1, -0.5, 0, 0.5, 1, 1.5];
  let differing = 0;
  red.forEach((value, at) => {
    const [x, y, isLit] = [
      x0 + ((at % width) + 0.5) * mm,
      y0 + (height - Math.floor(at / width) - 0.5) * mm,
      value > 127,
    ];
    if (holds(x, y) !== isLit && around.every((dx) => around.every((dy) => holds(x + dx * mm, y + dy * mm) !== isLit)))
      differing++;
  });
  return differing / red.length;
}
