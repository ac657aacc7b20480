import type { Substrate } from '../layout/layout.ts';
import type { Pcb } from './pcb.ts';

/** Where a board's permittivity and loss tangent are quoted. */
export const QUOTED_HZ = 2.45e9;

/** A stack-up in four numbers: the top dielectric's material, the height of all dielectrics, and the top copper. */
export function substrateOf({ dielectrics, layers }: Pick<Pcb, 'dielectrics' | 'layers'>): Substrate {
  const { permittivity, lossTangent } = dielectrics[0];
  const height = Number(dielectrics.reduce((sum, dielectric) => sum + dielectric.height, 0).toPrecision(12));
  return { permittivity, height, lossTangent, copperThickness: layers[0].thickness };
}

/** The board with those four numbers changed. The other dielectrics and layers keep their ratio to the first. */
export function withSubstrate(pcb: Pcb, wanted: Substrate): Pcb {
  const present = substrateOf(pcb);
  const follow = (name: keyof Substrate, value: number): number => {
    const [from, to] = [present[name] ?? 0, wanted[name] ?? 0];
    if (from === to) return value;
    return from === 0 || value === from ? to : (value * to) / from;
  };
  return {
    ...pcb,
    layers: pcb.layers.map((layer) => ({ ...layer, thickness: follow('copperThickness', layer.thickness) })),
    dielectrics: pcb.dielectrics.map((dielectric) => ({
      ...dielectric,
      height: follow('height', dielectric.height),
      permittivity: Math.max(1, follow('permittivity', dielectric.permittivity)),
      lossTangent: follow('lossTangent', dielectric.lossTangent),
    })),
  };
}
