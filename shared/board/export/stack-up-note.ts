import { drawnLayout, type Board } from '../filtenna/board.ts';
import { formatMm } from '../layout/format-mm.ts';
import type { Substrate } from '../layout/layout.ts';
import type { GerberLayer } from './gerber.ts';
import { SMA } from './sma-room.ts';

const ONE_OUNCE_MM = 0.035;

export const copperToOrderMm = ({ copperThickness }: Substrate): number => copperThickness || ONE_OUNCE_MM;

/** A user's name for a board as one line of text. */
export const oneLine = (text: string): string => text.replace(/[\p{C}\s]+/gu, ' ').trim();

/** What the board house needs to know beside the artwork. */
export function stackUpNote(
  board: Board,
  stem: string,
  layers: readonly GerberLayer[],
  warnings: readonly string[],
): string {
  const { name, substrate, ports, board: outline } = drawnLayout(board);
  const copper = `${formatMm(1000 * copperToOrderMm(substrate))} um copper`;
  return [
    `Board: ${oneLine(name)}`,
    `Size: ${formatMm(outline[2] - outline[0])} x ${formatMm(outline[3] - outline[1])} mm. Two layers, no holes, no silkscreen.`,
    '',
    'STACK-UP, from the top',
    `  L1    ${copper}, the microstrip artwork`,
    `  Core  ${substrate.height} mm, relative permittivity ${substrate.permittivity}, loss tangent ${substrate.lossTangent}`,
    `  L2    ${copper}, a full ground plane`,
    '',
    'FILES (Gerber X2, mm, all seen from the top)',
    ...layers.map(({ suffix, description }) => `  ${stem}-${suffix}: ${description}`),
    '',
    'FOR THE FABRICATOR',
    '  The copper shapes are the circuit. Do not add thieving, teardrops or markings, and do not change the core.',
    '  The feed line and the ground plane run to the edge on purpose. Do not pull them back.',
    '  The top has no solder mask. Prefer immersion silver or OSP, since nickel adds loss.',
    board.overEtch
      ? `  The design expects to lose ${board.overEtch} mm from each copper edge in etching. Do not compensate for that.`
      : '  The artwork shows finished sizes, with no allowance for etching.',
    '',
    'CONNECTORS',
    ...ports.map(
      ({ x, y }, index) => `  Port ${index + 1}: a 50 ohm edge-launch SMA at x ${formatMm(x)}, y ${formatMm(y)} mm.`,
    ),
    `  Solder the pin to the strip, and the lower legs to the ground plane in the ${SMA.roomWidthMm} x ${SMA.roomDepthMm} mm mask opening.`,
    '  The upper legs have no pads, so that the top copper is exactly what was simulated.',
    ...(warnings.length > 0 ? ['', 'CHECK BEFORE ORDERING', ...warnings.map((warning) => `  ${warning}`)] : []),
    '',
  ].join('\n');
}
