// What the fabrication files ask for. It is what the solver simulates: bare copper, and mask only where the board has one.
import { presetNameOf } from '../filtenna/substrate-presets.ts';
import { differ } from '../geometry/clipping.ts';
import { roundMm } from '../geometry/shape.ts';
import type { CopperLayer, Dielectric, Pcb } from '../pcb/pcb.ts';

const ONE_OUNCE_MM = 0.035;

/** Too thin to count, and free of the nickel that makes ENIG lossy. */
export const FINISH = 'Immersion silver';

export const copperToOrderMm = ({ thickness }: CopperLayer): number => thickness || ONE_OUNCE_MM;

/** Without the mask, as board houses count it. */
export const orderedThicknessMm = ({ layers, dielectrics }: Pcb): number =>
  roundMm([...layers.map(copperToOrderMm), ...dielectrics.map(({ height }) => height)].reduce((sum, mm) => sum + mm));

/** A user's name for something as one line of text. */
export const oneLine = (text: string): string => text.replace(/[\p{C}\s]+/gu, ' ').trim();

export const laminateName = (dielectric: Dielectric): string | undefined =>
  oneLine(dielectric.name ?? '') || presetNameOf(dielectric);

export const isFullPlane = ({ outline }: Pcb, { copper }: CopperLayer): boolean =>
  copper.length === outline.length && differ(copper, outline).length === 0;

/** A mask of no thickness is no mask. */
export function asOrdered(pcb: Pcb): Pcb {
  const { top, bottom } = pcb.masks;
  return { ...pcb, masks: { ...(top?.thickness ? { top } : {}), ...(bottom?.thickness ? { bottom } : {}) } };
}
