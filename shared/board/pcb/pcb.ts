import type { Band } from '#rf/frequency.ts';
import type { Shape, Vertex } from '../geometry/shape.ts';

export const MAX_LAYERS = 8;
export const MAX_PORTS = 4;

export interface CopperLayer {
  /** `top`, `inner1`... or `bottom`. */
  readonly name: string;
  /** mm. Zero means an ideal, lossless sheet. */
  readonly thickness: number;
  /** Drilled holes are left filled. */
  readonly copper: Shape;
}

/** Its permittivity and loss tangent are those at 2.45 GHz. */
export interface Dielectric {
  /** The laminate's trade name, where it is known. */
  readonly name?: string;
  /** mm between the faces of the copper above and below. */
  readonly height: number;
  readonly permittivity: number;
  readonly lossTangent: number;
}

/** An even coat over copper and laminate alike, everywhere but in its openings. */
export interface Mask {
  /** mm */
  readonly thickness: number;
  readonly permittivity: number;
  readonly lossTangent: number;
  readonly openings: Shape;
}

/** A plated hole. It joins whatever copper covers its centre. */
export interface Via {
  readonly x: number;
  readonly y: number;
  readonly diameter: number;
  /** The upper and lower layer of a blind or buried via. Default: right through. */
  readonly span?: readonly [number, number];
}

interface PortBase {
  readonly x: number;
  readonly y: number;
  /** Of the line, the pads or the pin, in mm. */
  readonly width: number;
  /** Index of the layer whose copper it drives. */
  readonly layer: number;
}

/** At a line's end, on the board's edge or inside it. */
export interface LinePort extends PortBase {
  readonly kind: 'line';
  /** The layer of its ground: `layer` itself for a coplanar line with no plane below. */
  readonly ground: number;
  /** The way that the line runs from the port, anticlockwise from +x. */
  readonly directionDeg: number;
  /** An edge SMA has its flange, and so the reference plane, on the board's edge behind the port. */
  readonly connector: 'none' | 'edge-sma';
}

/** From the pad at (x, y) to the pad at `to`, on one layer. */
export interface PadPort extends PortBase {
  readonly kind: 'pads';
  readonly to: Vertex;
}

/** A pin through the board, fed across its clearance in layer `ground`, which is the reference plane. */
export interface ProbePort extends PortBase {
  readonly kind: 'probe';
  readonly ground: number;
  /** `probe` adds an SMA's flange, soldered to the ground. */
  readonly connector: 'none' | 'probe';
}

/** A 50 ohm source. */
export type PcbPort = LinePort | PadPort | ProbePort;

/** In ohms, henries or farads. */
export interface PartValue {
  readonly kind: 'R' | 'L' | 'C';
  readonly value: number;
  /** Series resistance of an L or a C. */
  readonly ohms?: number;
}

/** A two-terminal part, between a point on each of its pads. */
export interface LumpedPart {
  readonly ref: string;
  readonly layer: number;
  readonly from: Vertex;
  readonly to: Vertex;
  /** mm */
  readonly width: number;
  /** Null while nothing is fitted. */
  readonly fitted: PartValue | null;
}

/** A printed board as it is made: the one model that is solved, drawn, checked and exported. Lengths are in mm. */
export interface Pcb {
  readonly name: string;
  /** Its holes are cut-outs. */
  readonly outline: Shape;
  /** From the top down. */
  readonly layers: readonly CopperLayer[];
  /** Dielectric n lies below layer n. A single-sided board has one of each. */
  readonly dielectrics: readonly Dielectric[];
  readonly masks: { readonly top?: Mask; readonly bottom?: Mask };
  readonly vias: readonly Via[];
  readonly ports: readonly PcbPort[];
  readonly parts: readonly LumpedPart[];
  /** The band that it is meant for. */
  readonly band?: Band;
  /** The copper's rms roughness, in mm. Default: smooth. */
  readonly roughness?: number;
}

export const layerName = (index: number, count: number): string =>
  index === 0 ? 'top' : index === count - 1 ? 'bottom' : `inner${index}`;

export const viaSpan = ({ layers }: Pick<Pcb, 'layers'>, { span }: Via): readonly [number, number] =>
  span ?? [0, layers.length - 1];

/** The unit step along a port's line. */
export function portDirection({ directionDeg }: LinePort): Vertex {
  const radians = (directionDeg * Math.PI) / 180;
  const exact = (value: number): number => Math.round(value * 1e12) / 1e12 + 0;
  return [exact(Math.cos(radians)), exact(Math.sin(radians))];
}

/** A usual liquid photo-imageable mask. */
export const USUAL_MASK = { thickness: 0.02, permittivity: 3.8, lossTangent: 0.025 } as const;
