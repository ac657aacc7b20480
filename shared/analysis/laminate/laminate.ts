import { z } from 'zod';
import { QUOTED_HZ } from '#board/pcb/stack-up.ts';
import { formatFrequency } from '#rf/frequency.ts';
import { networkSchema } from '#rf/network.ts';

export const laminateRequestSchema = z.object({
  short: networkSchema,
  long: networkSchema,
  /** Of the short and the long line. Only their difference matters. */
  lengthsMm: z.tuple([z.number(), z.number()]).readonly(),
  /** As drawn. */
  widthMm: z.number(),
  /** Default: 1.6 mm, with a warning. */
  heightMm: z.number().optional(),
  /** Default: 0.035 mm. Zero means lossless copper. */
  copperThicknessMm: z.number().optional(),
  overEtchMm: z.number().optional(),
  /** The copper's rms roughness. Default: smooth, so that the loss tangent holds what roughness adds. */
  roughnessMm: z.number().optional(),
  /** Default: 2.45 GHz, or the middle of a sweep that does not reach it. */
  atHz: z.number().optional(),
});

export type LaminateRequest = z.infer<typeof laminateRequestSchema>;

const numbers = z.array(z.number());

/** Each sigma is one standard deviation. */
const materialSchema = z.object({
  permittivity: z.number(),
  permittivitySigma: z.number(),
  lossTangent: z.number(),
  lossTangentSigma: z.number(),
});

export const laminateSchema = materialSchema.extend({
  atHz: z.number(),
  effectivePermittivity: z.number(),
  lossDbPer100Mm: z.number(),
  /** The same laminate at 2.45 GHz, which is what a board takes. */
  forBoard: materialSchema,
  curves: z.object({ hz: numbers, permittivity: numbers, lossTangent: numbers }),
  lines: z.object({ lengthsMm: numbers, widthMm: z.number(), heightMm: z.number(), copperThicknessMm: z.number() }),
  sources: z.array(z.string()),
  virtual: z.boolean(),
  warnings: z.array(z.string()),
});

/** Plain data, as it is reported and archived. */
export type Laminate = z.infer<typeof laminateSchema>;

/** The figures, each with its name, for a terminal, a panel or a report. */
export function laminateRows(laminate: Laminate): [string, string][] {
  const { atHz, forBoard, lines } = laminate;
  const rows: [string, string][] = [
    [
      `Permittivity at ${formatFrequency(atHz)}`,
      `${laminate.permittivity.toFixed(3)} ± ${laminate.permittivitySigma.toFixed(3)}`,
    ],
    ['Loss tangent', `${laminate.lossTangent.toFixed(4)} ± ${laminate.lossTangentSigma.toFixed(4)}`],
    ['Effective permittivity', laminate.effectivePermittivity.toFixed(3)],
    ['Line loss', `${laminate.lossDbPer100Mm.toFixed(2)} dB per 100 mm`],
    ['Lines', `${lines.lengthsMm.join(' and ')} mm long, ${lines.widthMm} mm wide, on ${lines.heightMm} mm`],
  ];
  if (atHz !== QUOTED_HZ)
    rows.push([
      `For a board, at ${formatFrequency(QUOTED_HZ)}`,
      `${forBoard.permittivity.toFixed(3)} and ${forBoard.lossTangent.toFixed(4)}`,
    ]);
  return rows;
}
