import { strToU8, zipSync } from 'fflate';
import { drawnLayout, type Board } from '../filtenna/board.ts';
import { roundMm, type Layout } from '../layout/layout.ts';
import { gerberLayers, type GerberLayer } from './gerber.ts';
import { copperToOrderMm, stackUpNote } from './stack-up-note.ts';

/** The layers, a stack-up note for people and a job file for programs, zipped as board houses take them. */
export function gerberZip(board: Board, stem: string, warnings: readonly string[]): Uint8Array {
  const layout = drawnLayout(board);
  const layers = gerberLayers(layout);
  const files = [
    ...layers.map(({ suffix, text }) => [`${stem}-${suffix}`, text]),
    [`${stem}.gbrjob`, jobFile(layout, stem, layers)],
    ['stack-up.txt', stackUpNote(board, stem, layers, warnings)],
  ];
  return zipSync(Object.fromEntries(files.map(([name, text]) => [name, strToU8(text)])));
}

/** After Ucamco's "The Gerber Job Format Specification". */
function jobFile({ board, substrate }: Layout, stem: string, layers: readonly GerberLayer[]): string {
  const copper = { Type: 'Copper', Thickness: copperToOrderMm(substrate) };
  const core = {
    Type: 'Dielectric',
    Thickness: substrate.height,
    DielectricConstant: substrate.permittivity,
    LossTangent: substrate.lossTangent,
  };
  const job = {
    Header: { GenerationSoftware: { Vendor: 'Filtenna Bench', Application: 'filtenna' } },
    GeneralSpecs: {
      Size: { X: roundMm(board[2] - board[0]), Y: roundMm(board[3] - board[1]) },
      LayerNumber: 2,
      BoardThickness: roundMm(core.Thickness + 2 * copper.Thickness),
    },
    FilesAttributes: layers.map(({ suffix, fileFunction, polarity }) => ({
      Path: `${stem}-${suffix}`,
      FileFunction: fileFunction,
      FilePolarity: polarity,
    })),
    MaterialStackup: [copper, core, copper],
  };
  return `${JSON.stringify(job, null, 2)}\n`;
}
