import { bisectCenter, maxIndex } from 'd3-array';
import { z } from 'zod';
import { formatFrequency } from '#rf/frequency.ts';
import { networkSchema } from '#rf/network.ts';
import { fixed } from '../wording/numbers.ts';

const numbers = z.array(z.number());

export const gainTableSchema = z
  .object({ hz: numbers.min(1), dbi: numbers })
  .refine(({ hz, dbi }) => hz.length === dbi.length, 'it needs one gain for each frequency')
  .refine(({ hz }) => hz.every((at, n) => n === 0 || at > hz[n - 1]), 'its frequencies must rise');

/** An antenna's realised gain against rising frequency. */
export type GainTable = z.infer<typeof gainTableSchema>;

const sweepSchema = z.object({
  network: networkSchema,
  /** Between the two antennas. */
  distanceM: z.number(),
  /** How far the board was turned. The sweeps at 0, the default, give the gain, and the others the pattern. */
  degrees: z.number().optional(),
});

export type GainSweep = z.infer<typeof sweepSchema>;

export const gainRequestSchema = z.object({
  sweeps: z.array(sweepSchema).max(400).readonly(),
  /** The other antenna's realised gain, in dBi. Default: it is the board's twin. */
  reference: z.union([z.number(), gainTableSchema]).optional(),
  /** The larger antenna's greatest dimension, which says where its far field begins. */
  sizeMm: z.number().positive().optional(),
  /** Where to take the pattern. Default: at the peak of the gain. */
  patternHz: z.number().positive().optional(),
});

export type GainRequest = z.infer<typeof gainRequestSchema>;

export const measuredGainSchema = z.object({
  hz: numbers,
  realisedGainDbi: numbers,
  /** One standard deviation, from the scatter between distances. Null with a single distance. */
  uncertaintyDb: numbers.nullable(),
  /** Where the noise floor hides the gain: it is no more than shown, and may be far less. */
  hidden: z.array(z.boolean()),
  peakDbi: z.number(),
  peakHz: z.number(),
  distancesM: numbers,
  reference: z.enum(['twin', 'known']),
  /** The reflectors that were fitted and taken out: how far each lies from the line of sight, and its echo against the direct ray. */
  echoes: z.array(z.object({ offsetM: z.number(), levelDb: z.number() })),
  pattern: z.object({ hz: z.number(), degrees: numbers, realisedGainDbi: numbers }).optional(),
  sources: z.array(z.string()),
  virtual: z.boolean(),
  warnings: z.array(z.string()),
});

/** Plain data, as it is reported and archived. */
export type MeasuredGain = z.infer<typeof measuredGainSchema>;

/** The figures, each with its name, for a terminal, a panel or a report. */
export function gainRows(gain: MeasuredGain, simulated?: GainTable): [string, string][] {
  const doubt = gain.uncertaintyDb ? ` ± ${gain.uncertaintyDb[bisectCenter(gain.hz, gain.peakHz)].toFixed(2)}` : '';
  const rows: [string, string][] = [
    ['Peak realised gain', `${fixed(gain.peakDbi, 2)}${doubt} dBi at ${formatFrequency(gain.peakHz)}`],
  ];
  if (simulated) {
    const peak = maxIndex(simulated.dbi);
    rows.push([
      'Simulated, broadside',
      `${fixed(simulated.dbi[peak], 2)} dBi at ${formatFrequency(simulated.hz[peak])}`,
    ]);
  }
  rows.push(
    ['Measured against', gain.reference === 'twin' ? 'a like antenna' : 'an antenna of known gain'],
    ['Distances', `${gain.distancesM.join(', ')} m`],
  );
  for (const { offsetM, levelDb } of gain.echoes)
    rows.push(['Echo taken out', `${fixed(levelDb, 0)} dB, as from a surface ${offsetM.toFixed(1)} m off the path`]);
  return rows;
}
