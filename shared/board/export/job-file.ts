// After Ucamco's "The Gerber Job Format Specification".
import { roundMm, shapeBounds } from '../geometry/shape.ts';
import { boardFacts, FACTS_KEY } from '../pcb/board-facts.ts';
import type { Dielectric, Mask, Pcb } from '../pcb/pcb.ts';
import type { FabricationFile } from './gerber.ts';
import { copperToOrderMm, FINISH, laminateName, orderedThicknessMm } from './order.ts';

const electrical = ({ permittivity, lossTangent }: Dielectric | Mask): object => ({
  DielectricConstant: permittivity,
  LossTangent: lossTangent,
});

function materialStackup({ layers, dielectrics, masks }: Pcb): object[] {
  const coat = (Name: string, mask?: Mask): object[] =>
    mask ? [{ Type: 'SolderMask', Name, Thickness: mask.thickness, ...electrical(mask) }] : [];
  const core = (dielectric?: Dielectric): object[] =>
    dielectric
      ? [
          {
            Type: 'Dielectric',
            Material: laminateName(dielectric),
            Thickness: dielectric.height,
            ...electrical(dielectric),
          },
        ]
      : [];
  return [
    ...coat('Top solder mask', masks.top),
    ...layers.flatMap((layer, index) => [
      { Type: 'Copper', Name: layer.name, Thickness: copperToOrderMm(layer) },
      ...core(dielectrics.at(index)),
    ]),
    ...coat('Bottom solder mask', masks.bottom),
  ];
}

export function jobFile(pcb: Pcb, overEtch: number, stem: string, files: readonly FabricationFile[]): string {
  const [x0, y0, x1, y1] = shapeBounds(pcb.outline);
  const bare = (['top', 'bottom'] as const).filter((side) => !pcb.masks[side]);
  const job = {
    Header: { GenerationSoftware: { Vendor: 'Filtenna Bench', Application: 'filtenna' } },
    GeneralSpecs: {
      Size: { X: roundMm(x1 - x0), Y: roundMm(y1 - y0) },
      LayerNumber: pcb.layers.length,
      BoardThickness: orderedThicknessMm(pcb),
      Finish: FINISH,
      ...(bare.length > 0 && { Notes: `No solder mask on the ${bare.join(' or the ')}.` }),
    },
    FilesAttributes: files.map(({ suffix, fileFunction, polarity }) => ({
      Path: `${stem}${suffix}`,
      FileFunction: fileFunction,
      FilePolarity: polarity,
    })),
    MaterialStackup: materialStackup(pcb),
    [FACTS_KEY]: boardFacts(pcb, overEtch),
  };
  return `${JSON.stringify(job, null, 2)}\n`;
}
