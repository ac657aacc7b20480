import { shapeArea } from '#board/geometry/shape.ts';
import { importArtwork } from '#board/import/import-artwork.ts';

export const asFiles = (texts: Record<string, string | Uint8Array>) =>
  Object.entries(texts).map(([name, text]) => ({
    name,
    bytes: typeof text === 'string' ? new TextEncoder().encode(text) : text,
  }));

export function imported(texts, choices = {}) {
  const result = importArtwork({ files: asFiles(texts), choices });
  const pcb = result.board?.pcb;
  return {
    ...result,
    pcb: pcb!,
    areas: pcb?.layers.map(({ copper }) => shapeArea(copper)) ?? [],
    said: result.assumed.map(({ text }) => text).join('\n'),
  };
}

/** Statements parted by spaces, with coordinates in micrometres. */
export const gerber = (body: string, head = '%FSLAX33Y33*% %MOMM*%') =>
  `${head} ${body} M02*`.trim().split(/\s+/).join('\n');

const through = (points: number[][]) =>
  points.map(([x, y], at) => `X${Math.round(x * 1000)}Y${Math.round(y * 1000)}D0${at ? 1 : 2}*`).join(' ');
const corners = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
  [x0, y0],
];
export const region = (x0, y0, x1, y1) => `G36* ${through(corners(x0, y0, x1, y1))} G37*`;
export const line = (...points: number[][]) => `%ADD99C,0.1*% D99* ${through(points)}`;
export const frame = (x0, y0, x1, y1) => line(...corners(x0, y0, x1, y1));

/** Groups as `code:value`, parted by spaces. */
export const dxf = (entities: string, { blocks = '', unit = 4 } = {}) =>
  `0:SECTION 2:HEADER 9:$INSUNITS 70:${unit} 0:ENDSEC 0:SECTION 2:BLOCKS ${blocks} 0:ENDSEC 0:SECTION 2:ENTITIES ${entities} 0:ENDSEC 0:EOF`
    .split(/\s+/)
    .join('\n')
    .replaceAll(':', '\n');
export const dxfBox = (layer, x0, y0, x1, y1, more = '') =>
  `0:LWPOLYLINE 8:${layer} 70:1 ${more} ${corners(x0, y0, x1, y1)
    .slice(1)
    .map(([x, y]) => `10:${x} 20:${y}`)
    .join(' ')}`;

export const kicad = (items: string, version = 20240108) => `(kicad_pcb (version ${version}) (general (thickness 1.6))
(layers (0 "F.Cu" signal) (31 "B.Cu" signal) (44 "Edge.Cuts" user))
(gr_rect (start 0 0) (end 40 30) (layer "Edge.Cuts") (width 0.1))
${items})`;

/** A patch of 20 x 15 with a feed 3 wide to the edge at (20, 0), over a full ground. */
export const PATCH_SET = {
  'patch.gtl': gerber(`${region(10, 10, 30, 25)} ${region(18.5, 0, 21.5, 10)}`),
  'patch.gbl': gerber(region(0, 0, 40, 30)),
  'patch.gko': gerber(frame(0, 0, 40, 30)),
};
