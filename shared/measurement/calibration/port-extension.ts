import { z } from 'zod';
import { mul, polar } from '#base/math/complex.ts';
import { mapComplex } from '#base/math/complex-array.ts';
import { fromDb } from '#rf/decibel.ts';
import type { Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';

/** A matched line at port 1 to take out of a sweep. Both figures are one way; positive removes line. */
export interface PortExtension {
  readonly delayPs: number;
  /** It grows as the square root of frequency. */
  readonly lossDbAt1GHz: number;
}

export const NO_EXTENSION: PortExtension = { delayPs: 0, lossDbAt1GHz: 0 };

export const portExtensionSchema: z.ZodType<PortExtension> = z.object({
  delayPs: z.number().min(-1e6).max(1e6),
  lossDbAt1GHz: z.number().min(0).max(20),
});

export const extendsPort = ({ delayPs, lossDbAt1GHz }: PortExtension): boolean => delayPs !== 0 || lossDbAt1GHz !== 0;

export function describeExtension({ delayPs, lossDbAt1GHz }: PortExtension): string {
  const loss = lossDbAt1GHz === 0 ? '' : ` and ${Number(lossDbAt1GHz.toFixed(3))} dB at 1 GHz`;
  return `port extension ${Number(delayPs.toFixed(2))} ps${loss}`;
}

export function extendPort(network: Network, extension: PortExtension): Network {
  const { hz, ports, origin } = network;
  if (!network.hasPhase) {
    throw new UserError('extension.no-phase', `"${origin.label}" has no phase to extend. Use a sweep with phase.`);
  }
  const s = network.s.map((values, place) => {
    const passes = Number(place < ports) + Number(place % ports === 0);
    if (!values || passes === 0) return values;
    return mapComplex(values, (value, index) => {
      const gain = fromDb(passes * extension.lossDbAt1GHz * Math.sqrt(hz[index] / 1e9));
      return mul(value, polar(gain, passes * 2 * Math.PI * hz[index] * extension.delayPs * 1e-12));
    });
  });
  const calibration = [origin.calibration ?? 'no known calibration', describeExtension(extension)].join('; ');
  return { ...network, s, origin: { ...origin, calibration } };
}
