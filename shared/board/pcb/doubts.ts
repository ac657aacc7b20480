import type { Pcb } from './pcb.ts';
import { isGroundedByPadAlone } from './port-grounds.ts';

/** 8 oz. A thickness in ounces or micrometres is above it. */
export const THICKEST_COPPER_MM = 0.3;
const THICKEST_LAMINATE_MM = 13;

/** What can be solved, but is more likely a slip than a board: each with its remedy. */
export function doubtsAbout(pcb: Pcb): string[] {
  const copperMm = Math.max(...pcb.layers.map(({ thickness }) => thickness));
  const heightMm = Math.max(...pcb.dielectrics.map(({ height }) => height));
  return [
    copperMm > THICKEST_COPPER_MM &&
      `The copper is ${copperMm} mm thick, which no etched board has. Give it in mm: 1 oz, or 35 micrometres, is 0.035.`,
    heightMm > THICKEST_LAMINATE_MM && `The laminate is ${heightMm} mm thick. Give its height in mm: 62 mil is 1.575.`,
    ...pcb.ports.map(
      (port, index) =>
        isGroundedByPadAlone(pcb, port) &&
        `Port ${index + 1} has only a small pad for its ground. If the board has a ground plane, import that layer too, or give --ground plane.`,
    ),
  ].filter((doubt) => typeof doubt === 'string');
}
