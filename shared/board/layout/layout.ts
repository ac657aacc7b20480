import { z } from 'zod';
import { bandSchema, type Band } from '#rf/frequency.ts';
import { roundMm, type Rect } from '../geometry/shape.ts';

export { roundMm, SAME_MM, type Rect } from '../geometry/shape.ts';

export interface Substrate {
  readonly permittivity: number;
  /** mm */
  readonly height: number;
  readonly lossTangent: number;
  /** mm. Absent or zero means an ideal, lossless sheet. */
  readonly copperThickness?: number;
}

/** A 50 ohm source from ground to strip, centred on (x, y) at the board's edge, which is the reference plane. */
export interface Port {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

/** A substrate over a full ground plane, with the union of `copper` on top. Lengths are in mm. */
export interface Layout {
  readonly name: string;
  readonly substrate: Substrate;
  readonly board: Rect;
  readonly copper: readonly Rect[];
  readonly ports: readonly Port[];
  /** The band that the board is meant for. */
  readonly band?: Band;
  /** What is soldered at each port. Default: nothing, which leaves the bare lumped port. */
  readonly connector?: 'none' | 'edge-sma';
}

const rectSchema = z
  .tuple([z.number(), z.number(), z.number(), z.number()])
  .refine(
    ([x0, y0, x1, y1]) => x1 > x0 && y1 > y0,
    'a rectangle is [x0, y0, x1, y1], with x1 above x0 and y1 above y0',
  );

export const substrateSchema = z.object({
  permittivity: z.number().min(1, 'the permittivity must be at least 1'),
  height: z.number().positive('the height must be above zero'),
  lossTangent: z.number().min(0, 'the loss tangent cannot be negative').max(1, 'the loss tangent must be below 1'),
  copperThickness: z.number().min(0, 'the copper thickness cannot be negative').optional(),
});

export const layoutSchema: z.ZodType<Layout> = z.object({
  name: z.string().default('layout'),
  substrate: substrateSchema,
  board: rectSchema,
  copper: z.array(rectSchema).min(1, 'there is no copper').max(2000, 'a layout holds at most 2000 rectangles'),
  ports: z
    .array(z.object({ x: z.number(), y: z.number(), width: z.number().positive('the width must be above zero') }))
    .min(1, 'a layout needs a port')
    .max(2, 'a layout has one or two ports'),
  band: bandSchema.optional(),
  connector: z.enum(['none', 'edge-sma']).optional(),
});

export const rect = (xa: number, ya: number, xb: number, yb: number): Rect => [
  roundMm(Math.min(xa, xb)),
  roundMm(Math.min(ya, yb)),
  roundMm(Math.max(xa, xb)),
  roundMm(Math.max(ya, yb)),
];

export const contains = ([x0, y0, x1, y1]: Rect, x: number, y: number): boolean =>
  x >= x0 && x <= x1 && y >= y0 && y <= y1;
