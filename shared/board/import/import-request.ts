import { z } from 'zod';
import type { Progress } from '#base/jobs/job-control.ts';
import { bandSchema } from '#rf/frequency.ts';
import type { Shape } from '../geometry/shape.ts';
import type { ImportedBoard } from '../pcb/imported-board.ts';
import { MAX_PORTS } from '../pcb/pcb.ts';
import { CONNECTORS } from '../pcb/place-port.ts';

export const ROLES = [
  'top',
  'inner1',
  'inner2',
  'inner3',
  'inner4',
  'inner5',
  'inner6',
  'bottom',
  'top-mask',
  'bottom-mask',
  'outline',
  'drill',
  'none',
] as const;
export type Role = (typeof ROLES)[number];

export const DRAWING_UNITS = ['mm', 'inch', 'mil'] as const;
export type DrawingUnit = (typeof DRAWING_UNITS)[number];

/** From the top down: copper, dielectric, copper... Lengths are in mm. */
export const stackUpListSchema = z.array(
  z.union(
    [
      z.object({ copper: z.number().min(0) }),
      z.object({
        name: z.string().optional(),
        height: z.number().positive(),
        permittivity: z.number().min(1),
        lossTangent: z.number().min(0).max(1).optional(),
      }),
    ],
    'each entry is {"copper": mm} or {"height": mm, "permittivity": n, "lossTangent": n}',
  ),
);
export type StackUpList = z.infer<typeof stackUpListSchema>;

const point = z.tuple([z.number(), z.number()]).readonly();

/** What the user says of the artwork. Each wins over what the artwork says of itself. */
export const importChoicesSchema = z.object({
  name: z.string().max(1000).optional(),
  /** One of the names that the `source` question offers, where the files hold several boards. */
  source: z.string().optional(),
  /** By a sheet's name. */
  roles: z.record(z.string(), z.enum(ROLES)).optional(),
  unit: z.enum(DRAWING_UNITS).optional(),
  /** For artwork of one layer: whether a full ground plane lies under it. */
  ground: z.enum(['plane', 'none']).optional(),
  substrate: z.string().optional(),
  stackUp: stackUpListSchema.optional(),
  set: z.record(z.string(), z.number()).optional(),
  ports: z
    .array(z.object({ at: point, to: point.optional() }))
    .max(MAX_PORTS, `a board has at most ${MAX_PORTS} ports`)
    .optional(),
  connector: z.enum(CONNECTORS).optional(),
  parts: z
    .array(
      z.union([
        z.object({ ref: z.string(), value: z.string() }),
        z.object({ at: point, to: point, value: z.string() }),
      ]),
    )
    .optional(),
  band: bandSchema.optional(),
  stretches: z.array(z.object({ name: z.string(), at: point })).optional(),
});
export type ImportChoices = z.infer<typeof importChoicesSchema>;

export interface ArtworkFile {
  /** May hold folders. Nothing is read or written by it. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface ImportRequest {
  /** Zips are opened, and unrelated files are ignored. */
  readonly files: readonly ArtworkFile[];
  readonly choices?: ImportChoices;
}

export const importRequestSchema: z.ZodType<ImportRequest> = z.object({
  files: z.array(
    z.object({
      name: z.string().max(4000),
      bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'expected bytes'),
    }),
  ),
  choices: importChoicesSchema.optional(),
});

/** A Gerber or drill file, or a layer of a DXF or KiCad file. */
export interface SheetSummary {
  readonly name: string;
  readonly role: Role;
  /** What gave it that role: the user, the file's own word, its name, or a guess from its content. */
  readonly basis: 'chosen' | 'stated' | 'named' | 'guessed';
  /** What it draws. Empty for silkscreen, paste and the like, which are read only when given a role. */
  readonly shape: Shape;
}

/** Answered by `choices.roles[sheet]`, `choices.unit` or `choices.source`. */
export interface ImportQuestion {
  readonly about: 'role' | 'unit' | 'source';
  readonly sheet?: string;
  readonly text: string;
  readonly options: readonly string[];
  /** The answer that was taken for now. Without one, there is no board until it is answered. */
  readonly taken?: string;
  /** How the command answers it, such as `--unit mm|inch|mil`. */
  readonly flag: string;
}

/** Something that the artwork did not say, or that was not taken as drawn. */
export interface Assumption {
  readonly topic: 'files' | 'roles' | 'unit' | 'outline' | 'copper' | 'drill' | 'stack-up' | 'mask' | 'ports' | 'parts';
  readonly text: string;
}

export interface ImportProgress extends Progress {
  /** Once their roles are known, without their shapes. */
  readonly sheets?: readonly SheetSummary[];
}

export interface ImportResult {
  /** Null while a question has no answer. */
  readonly board: ImportedBoard | null;
  readonly sheets: readonly SheetSummary[];
  /** Files that are no part of this board. */
  readonly ignored: readonly string[];
  /** The board's `assumed` holds their texts. */
  readonly assumed: readonly Assumption[];
  readonly questions: readonly ImportQuestion[];
  /** The CAD program counts y downwards, as KiCad does, so it shows minus the board's y. */
  readonly yDown: boolean;
}
