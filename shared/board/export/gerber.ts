// Gerber X2, after Ucamco's "The Gerber Layer Format Specification". Coordinates are the layout's, in whole nanometres.
import { copperGrid, gridRects } from '../layout/copper-grid.ts';
import type { Layout, Rect } from '../layout/layout.ts';
import { UserError } from '#base/user-error.ts';
import { rectCorners } from './copper-outlines.ts';
import { smaRooms } from './sma-room.ts';

export interface GerberLayer {
  /** The end of its file's name, with the extension that board houses know it by. */
  readonly suffix: string;
  readonly description: string;
  readonly fileFunction: string;
  /** A mask layer is negative: it shows the openings. */
  readonly polarity: 'Positive' | 'Negative';
  readonly text: string;
}

const LARGEST_MM = 9999;

const nanometres = (mm: number): number => Math.round(mm * 1e6);

function contour(area: Rect): string[] {
  const corners = rectCorners(area);
  return [...corners, corners[0]].map(([x, y], index) => `X${nanometres(x)}Y${nanometres(y)}D0${index === 0 ? 2 : 1}*`);
}

const regions = (areas: readonly Rect[]): string[] => areas.flatMap((area) => ['G36*', ...contour(area), 'G37*']);

const conductors = (areas: readonly Rect[]): string[] => ['%TA.AperFunction,Conductor*%', ...regions(areas), '%TD*%'];

function layer(suffix: string, description: string, fileFunction: string, body: readonly string[]): GerberLayer {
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

export function gerberLayers(layout: Layout): GerberLayer[] {
  if (layout.board.some((mm) => Math.abs(mm) > LARGEST_MM)) {
    throw new UserError(
      'fabrication.too-large',
      `Gerber coordinates end at ${LARGEST_MM} mm. Check that the layout is in mm and near the origin.`,
    );
  }
  return [
    layer('top-copper.gtl', 'top copper', 'Copper,L1,Top', conductors(gridRects(copperGrid(layout.copper)))),
    layer('ground.gbl', 'ground plane', 'Copper,L2,Bot', conductors([layout.board])),
    // The simulations have no solder mask, and one would pull every resonator down, so the whole top is open.
    layer('top-mask.gts', 'top mask openings', 'Soldermask,Top', regions([layout.board])),
    layer('bottom-mask.gbs', 'bottom mask openings', 'Soldermask,Bot', regions(smaRooms(layout))),
    layer('outline.gko', 'board outline', 'Profile,NP', contour(layout.board)),
  ];
}
