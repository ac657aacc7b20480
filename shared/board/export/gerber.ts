// Gerber X2, after Ucamco's "The Gerber Layer Format Specification". Coordinates are the board's, in whole nanometres.
import { UserError } from '#base/user-error.ts';
import { ringArea, ringsOf, shapeBounds, type Ring, type Shape } from '../geometry/shape.ts';
import { layerName, type Pcb } from '../pcb/pcb.ts';
import { isFullPlane } from './order.ts';

export interface FabricationFile {
  /** What follows the board's name in the file's, with the extension that board houses know it by. */
  readonly suffix: string;
  readonly description: string;
  readonly fileFunction: string;
  /** A mask layer is negative: it shows the openings. */
  readonly polarity: 'Positive' | 'Negative';
  readonly text: string;
}

const LARGEST_MM = 9999;

const nanometres = (mm: number): number => Math.round(mm * 1e6);

const contour = (ring: Ring): string =>
  [...ring, ring[0]].map(([x, y], index) => `X${nanometres(x)}Y${nanometres(y)}D0${index === 0 ? 2 : 1}*`).join('\n');

const region = (ring: Ring): string => `G36*\n${contour(ring)}\nG37*`;

/** A hole clears all that is drawn before it, so a piece must come after any that surrounds it. */
function regions(shape: Shape): string[] {
  const holed = shape.filter(({ holes }) => holes.length > 0).sort((a, b) => ringArea(b.outer) - ringArea(a.outer));
  return [
    ...holed.flatMap(({ outer, holes }) => [region(outer), '%LPC*%', ...holes.map(region), '%LPD*%']),
    ...shape.filter(({ holes }) => holes.length === 0).map(({ outer }) => region(outer)),
  ];
}

function layer(suffix: string, description: string, fileFunction: string, body: readonly string[]): FabricationFile {
  const polarity = fileFunction.startsWith('Soldermask') ? 'Negative' : 'Positive';
  const lines = [
    `G04 Filtenna Bench, ${description}*`,
    `%TF.FileFunction,${fileFunction}*%`,
    `%TF.FilePolarity,${polarity}*%`,
    '%TF.Part,Single*%',
    '%TF.SameCoordinates,Original*%',
    '%FSLAX46Y46*%',
    '%MOMM*%',
    '%LPD*%',
    // Every layer defines this pen, because some viewers take a file without apertures for the obsolete RS-274D.
    ...(fileFunction.startsWith('Profile') ? ['%TA.AperFunction,Profile*%'] : []),
    '%ADD10C,0.100000*%',
    'D10*',
    'G01*',
    ...body,
    'M02*',
  ];
  return { suffix, description, fileFunction, polarity, text: `${lines.join('\n')}\n` };
}

function copperLayer(pcb: Pcb, index: number): FabricationFile {
  const name = layerName(index, pcb.layers.length);
  const [side, extension] =
    name === 'top' ? ['Top', 'gtl'] : name === 'bottom' ? ['Bot', 'gbl'] : ['Inr', `g${index + 1}`];
  const fileFunction = `Copper,L${index + 1},${side}`;
  const body = ['%TA.AperFunction,Conductor*%', ...regions(pcb.layers[index].copper)];
  return name === 'bottom' && isFullPlane(pcb, pcb.layers[index])
    ? layer('-ground.gbl', 'ground plane', fileFunction, body)
    : layer(`-${name}-copper.${extension}`, `${name} copper`, fileFunction, body);
}

/** A bare side is one opening over the whole board. With no file at all, a board house might cover it. */
function maskLayer({ masks, outline }: Pcb, side: 'top' | 'bottom'): FabricationFile {
  const mask = masks[side];
  return layer(
    `-${side}-mask.g${side[0]}s`,
    mask ? `${side} mask openings` : `no mask on the ${side}: one opening over the whole board`,
    `Soldermask,${side === 'top' ? 'Top' : 'Bot'}`,
    mask ? regions(mask.openings) : outline.map(({ outer }) => region(outer)),
  );
}

export function gerberLayers(pcb: Pcb): FabricationFile[] {
  if (shapeBounds(pcb.outline).some((mm) => Math.abs(mm) > LARGEST_MM)) {
    throw new UserError(
      'fabrication.too-large',
      `Gerber coordinates end at ${LARGEST_MM} mm. Check that the board is in mm and near the origin.`,
    );
  }
  return [
    ...pcb.layers.map((_, index) => copperLayer(pcb, index)),
    maskLayer(pcb, 'top'),
    maskLayer(pcb, 'bottom'),
    layer('-outline.gko', 'board outline', 'Profile,NP', ringsOf(pcb.outline).map(contour)),
  ];
}
