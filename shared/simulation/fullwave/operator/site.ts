import type { Pcb } from '#board/pcb/pcb.ts';
import type { Mesh } from '../mesh/board-mesh.ts';
import type { Survey } from '../survey/survey.ts';
import { AXES, type Axis, type PerAxis } from '../units.ts';
import type { Lattice } from './lattice.ts';

/** A lattice that a board is being laid on. Its losses are still materials, and become circuit values last. */
export interface Site {
  readonly pcb: Pcb;
  readonly survey: Survey;
  readonly mesh: Mesh;
  readonly lattice: Lattice;
  /** Each edge's capacitance times its loss tangent. */
  readonly loss: PerAxis<Float32Array>;
  /** The copper on each edge as its width over its length: zero for none, and infinite for an ideal sheet. */
  readonly copper: PerAxis<Float32Array>;
}

export const isOnMetal = ({ copper, lattice: { stride } }: Site, node: number): boolean =>
  AXES.some((axis) => copper[axis][node] > 0 || copper[axis][node - stride[axis]] > 0);

export function scaleCapacitor({ lattice, loss }: Site, axis: Axis, node: number, factor: number): void {
  lattice.capacitance[axis][node] *= factor;
  loss[axis][node] *= factor;
}

export const otherAxis = (axis: 0 | 1): 0 | 1 => (axis === 0 ? 1 : 0);

/** The mask on a layer, if it is an outer one. */
export const maskOn = ({ masks, dielectrics }: Pcb, layer: number): Pcb['masks']['top'] => {
  const mask = layer === 0 ? masks.top : layer === dielectrics.length ? masks.bottom : undefined;
  return mask?.thickness ? mask : undefined;
};

/** How far an inner layer's copper reaches above and below its sheet. */
export const buriedMm = ({ layers }: Pcb, layer: number): number =>
  layer > 0 && layer < layers.length - 1 ? layers[layer].thickness / 2 : 0;
