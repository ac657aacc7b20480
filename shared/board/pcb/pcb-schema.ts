import { z } from 'zod';
import { bandSchema } from '#rf/frequency.ts';
import { MAX_LAYERS, MAX_PORTS, viaSpan, type CopperLayer, type Pcb } from './pcb.ts';

const vertex = z.tuple([z.number(), z.number()]);
const ring = z.array(vertex).min(3, 'an outline needs three corners');
export const shapeSchema = z.array(z.object({ outer: ring, holes: z.array(ring) }));

const length = z.number().positive('the length must be above zero');
const layer = z.number().int().min(0);
export const materialSchema = z.object({
  permittivity: z.number().min(1, 'the permittivity must be at least 1'),
  lossTangent: z.number().min(0, 'the loss tangent cannot be negative').max(1, 'the loss tangent must be below 1'),
});
const thickness = z.number().min(0, 'the thickness cannot be negative');
export const copperLayerSchema: z.ZodType<CopperLayer> = z.object({ name: z.string(), thickness, copper: shapeSchema });
const mask = materialSchema.extend({ thickness, openings: shapeSchema });

const port = z.object({ x: z.number(), y: z.number(), width: length, layer });
const pcbPortSchema = z.discriminatedUnion('kind', [
  port.extend({
    kind: z.literal('line'),
    ground: layer,
    directionDeg: z.number(),
    connector: z.enum(['none', 'edge-sma']),
  }),
  port.extend({ kind: z.literal('pads'), to: vertex }),
  port.extend({ kind: z.literal('probe'), ground: layer, connector: z.enum(['none', 'probe']) }),
]);

const partValue = z.object({
  kind: z.enum(['R', 'L', 'C']),
  value: z.number().min(0, 'a value cannot be negative'),
  ohms: z.number().min(0).optional(),
});
const lumpedPartSchema = z.object({
  ref: z.string(),
  layer,
  from: vertex,
  to: vertex,
  width: length,
  fitted: partValue.nullable(),
});

const layersNamed = (pcb: Pcb): number[] => [
  ...pcb.ports.flatMap((port) => ('ground' in port ? [port.layer, port.ground] : port.layer)),
  ...pcb.parts.map((part) => part.layer),
  ...pcb.vias.flatMap((via) => viaSpan(pcb, via)),
];

export const pcbSchema: z.ZodType<Pcb> = z
  .object({
    name: z.string(),
    outline: shapeSchema.min(1, 'the board has no outline'),
    layers: z
      .array(copperLayerSchema)
      .min(1, 'there is no copper layer')
      .max(MAX_LAYERS, `a board has at most ${MAX_LAYERS} copper layers`),
    dielectrics: z.array(
      materialSchema.extend({
        name: z.string().optional(),
        height: z.number().positive('the height must be above zero'),
      }),
    ),
    masks: z.object({ top: mask.optional(), bottom: mask.optional() }),
    vias: z.array(
      z.object({ x: z.number(), y: z.number(), diameter: length, span: z.tuple([layer, layer]).optional() }),
    ),
    ports: z.array(pcbPortSchema).max(MAX_PORTS, `a board has at most ${MAX_PORTS} ports`),
    parts: z.array(lumpedPartSchema),
    band: bandSchema.optional(),
    roughness: z.number().min(0, 'the roughness cannot be negative').optional(),
  })
  .refine(
    ({ layers, dielectrics }) => dielectrics.length === Math.max(1, layers.length - 1),
    'there must be one dielectric between each two copper layers',
  )
  .refine(
    (pcb) => layersNamed(pcb).every((index) => index < pcb.layers.length),
    'a port, part or via names a layer that the board does not have',
  );
