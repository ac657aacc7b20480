// A rectangular patch on an infinite ground, as a line between two slots. Edge extension: Hammerstad, European Microwave
// Conference 1975. Conductances: Derneryd, IEEE Trans. AP 26, 1978, as in Balanis, Antenna Theory, ch. 14.
// Its resonance can be 2 % or more off, which is more than a patch's bandwidth.
import type { Substrate } from '#board/layout/layout.ts';
import { C0, METRES_PER_MM } from '#rf/constants.ts';
import { radiansPerMm } from '#rf/wavelength.ts';

const { ceil, cos, sin, sqrt, PI } = Math;

export interface PatchSize {
  readonly widthMm: number;
  /** The resonant length. */
  readonly lengthMm: number;
}

export interface PatchResonance {
  readonly effectivePermittivity: number;
  /** At each radiating edge. */
  readonly extensionMm: number;
  readonly hz: number;
}

export interface PatchSlots {
  readonly selfSiemens: number;
  readonly mutualSiemens: number;
  readonly edgeOhms: number;
  /** As a ratio. */
  readonly directivity: number;
}

export function patchResonance(substrate: Substrate, { widthMm, lengthMm }: PatchSize): PatchResonance {
  const { permittivity: er, height: h } = substrate;
  const u = widthMm / h;
  const ep = (er + 1) / 2 + (er - 1) / 2 / sqrt(1 + 12 / u);
  const extensionMm = (0.412 * h * (ep + 0.3) * (u + 0.264)) / ((ep - 0.258) * (u + 0.8));
  const hz = C0 / (2 * (lengthMm + 2 * extensionMm) * METRES_PER_MM * sqrt(ep));
  return { effectivePermittivity: ep, extensionMm, hz };
}

/** The usual patch for a frequency: a width that radiates well, and the length that resonates. */
export function patchSizeFor(substrate: Substrate, hz: number): PatchSize {
  const halfWaveMm = PI / radiansPerMm(hz);
  const widthMm = halfWaveMm * sqrt(2 / (substrate.permittivity + 1));
  const { effectivePermittivity, extensionMm } = patchResonance(substrate, { widthMm, lengthMm: halfWaveMm });
  return { widthMm, lengthMm: halfWaveMm / sqrt(effectivePermittivity) - 2 * extensionMm };
}

/** The midpoint rule over 0 to pi, for a function that is symmetric about pi/2. */
function integrate(steps: number, f: (x: number) => number): number {
  let sum = 0;
  for (let step = 0; step < steps; step++) sum += f(((step + 0.5) * PI) / (2 * steps));
  return (sum * PI) / steps;
}

const besselJ0 = (z: number): number => integrate(4 + ceil(z / 2), (x) => cos(z * sin(x))) / PI;

export function patchSlots({ widthMm, lengthMm }: PatchSize, hz: number): PatchSlots {
  const [k0W, k0L] = [radiansPerMm(hz) * widthMm, radiansPerMm(hz) * lengthMm];
  const S = (x: number): number => (sin((k0W / 2) * cos(x)) / cos(x)) ** 2 * sin(x) ** 3;
  const steps = 16 + ceil(k0W + k0L);
  const G1 = integrate(steps, S) / (120 * PI ** 2);
  const G12 = integrate(steps, (x) => S(x) * besselJ0(k0L * sin(x))) / (120 * PI ** 2);
  return {
    selfSiemens: G1,
    mutualSiemens: G12,
    edgeOhms: 1 / (2 * (G1 + G12)),
    directivity: k0W ** 2 / (60 * PI ** 2 * (G1 + G12)),
  };
}

/** The resistance at resonance, seen by a feed inset from the edge. */
export const insetOhms = (edgeOhms: number, lengthMm: number, insetMm: number): number =>
  edgeOhms * cos((PI * insetMm) / lengthMm) ** 2;
