// Opens the largest real sets with the command, then drawings of ten times the vertices in each format.
import { join } from 'node:path';
import { importArtwork } from '#board/import/import-artwork.ts';
import { asFiles, dxf, frame, gerber, kicad, region } from '../support/artwork.ts';
import { filtenna } from '../support/cli.ts';
import { lacks } from '../support/needs.ts';
import { outsidePath, scratchFolder } from '../support/paths.ts';

async function bestSeconds(work: () => unknown, runs = 3) {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push((performance.now() - start) / 1000);
  }
  return Math.min(...times);
}

if (!lacks('artwork', 'boards')) {
  const out = join(scratchFolder(), 'board.json');
  for (const path of [
    'boards/inverted-f/fab',
    'boards/inverted-f/iot-esp-eth-com.kicad_pcb',
    'boards/inverted-f',
    'artwork/altium-slotted-ground/fab',
    'artwork/kicad8-meander',
  ]) {
    const seconds = await bestSeconds(async () => {
      const { status, stderr } = await filtenna('import', outsidePath(path), '-o', out);
      if (status !== 0) throw new Error(stderr);
    });
    console.log(`${path}: ${seconds.toFixed(2)} s for the whole command (asked: under 3)`);
  }
}

/** Places on a square grid with a pitch of 1 mm. */
const grid = (count: number, draw: (x: number, y: number) => string) =>
  Array.from({ length: count }, (_, at) =>
    draw(1 + (at % Math.ceil(Math.sqrt(count))), 1 + Math.floor(at / Math.ceil(Math.sqrt(count)))),
  ).join(' ');

const DRAWINGS = {
  'a Gerber plane with clearances': (count) => ({
    'a.gtl': gerber(
      `${region(0, 0, 120, 120)} %LPC*% %ADD10C,0.6*% D10* ${grid(count, (x, y) => `X${x}000Y${y}000D03*`)}`,
    ),
    'a.gko': gerber(frame(0, 0, 120, 120)),
  }),
  'Gerber copper painted in strokes': (count) => ({
    'a.gtl': gerber(
      `%ADD10C,0.2*% D10* ${Array.from({ length: count }, (_, at) => `X0Y${at * 100}D02* X50000D01*`).join(' ')}`,
    ),
  }),
  'KiCad tracks': (count) => ({
    'a.kicad_pcb': kicad(
      grid(
        count,
        (x, y) =>
          `(segment (start ${x / 4} ${y / 4}) (end ${x / 4 + 0.25} ${y / 4 + (x % 2) / 50}) (width 0.1) (layer "F.Cu"))`,
      ),
    ),
  }),
  'a DXF ring of loose lines': (count) => {
    const at = (step, axis) =>
      (50 + Math.sin((step * 200 * Math.PI) / count)) * Math.sin((2 * Math.PI * step) / count + (axis * Math.PI) / 2);
    return {
      'a.dxf': dxf(
        Array.from(
          { length: count },
          (_, n) => `0:LINE 8:TOP 10:${at(n, 1)} 20:${at(n, 0)} 11:${at(n + 1, 1)} 21:${at(n + 1, 0)}`,
        ).join(' '),
      ),
    };
  },
};

for (const [name, draw] of Object.entries(DRAWINGS)) {
  const [small, large] = [1000, 10_000].map((count) => ({ files: asFiles(draw(count)) }));
  const [largeSeconds, smallSeconds] = [
    await bestSeconds(() => importArtwork(large)),
    await bestSeconds(() => importArtwork(small)),
  ];
  console.log(
    `${name}: ${largeSeconds.toFixed(2)} s for 10,000, ${(largeSeconds / smallSeconds).toFixed(1)} times that for 1,000 (asked: about 10)`,
  );
}
