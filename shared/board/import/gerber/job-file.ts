// The Gerber Job Format (Ucamco, 2020.08), and the stack-up files of gerber2ems.
import { z } from 'zod';
import { parseJson } from '#base/versioned-json.ts';
import { statedStack, type StackEntry } from '../files/stated-stack.ts';
import type { Claim, StatedStack } from '../sheet.ts';
import { claimOfFunction } from './file-function.ts';

// Programs leave out, misspell and quote what they like, and none of it is needed.
const loose = <T>(schema: z.ZodType<T>): z.ZodType<T | undefined> => schema.optional().catch(undefined);
const number = loose(z.union([z.number(), z.string().min(1).transform(Number)]).pipe(z.number()));
const text = loose(z.string());
const specs = loose(z.object({ LayerNumber: number, BoardThickness: number }));

const jobSchema = z
  .object({
    GeneralSpecs: specs,
    Overall: specs,
    FilesAttributes: loose(z.array(z.object({ Path: text, FileFunction: text, FilePolarity: text }))),
    MaterialStackup: loose(
      z.array(
        z.object({ Type: text, Material: text, Thickness: number, DielectricConstant: number, LossTangent: number }),
      ),
    ),
  })
  .partial()
  .catch({});

const FOIL_MM = 0.035;

export interface Job {
  /** By file name. */
  readonly claims: ReadonlyMap<string, Claim | undefined>;
  readonly stack: StatedStack;
}

export function readJobFile(content: string, file: string): Job {
  const job = jobSchema.parse(parseJson(content, file));
  const { LayerNumber: layerCount, BoardThickness: thickness } = job.GeneralSpecs ?? job.Overall ?? {};
  const entries = (job.MaterialStackup ?? []).map((entry): StackEntry => ({
    type: entry.Type,
    name: entry.Material,
    thickness: entry.Thickness,
    permittivity: entry.DielectricConstant,
    lossTangent: entry.LossTangent,
  }));
  const height = (thickness ?? 0) - (layerCount ?? 2) * FOIL_MM;
  return {
    claims: new Map(
      (job.FilesAttributes ?? []).map(({ Path = '', FileFunction = '', FilePolarity }) => [
        Path.replace(/.*[/\\]/, ''),
        claimOfFunction(FileFunction, FilePolarity),
      ]),
    ),
    stack: { ...statedStack(entries, file), layerCount, ...(height > 0 && { height }) },
  };
}

const stackFileSchema = z.object({
  layers: z.array(z.object({ type: text, material: text, thickness: number, epsilon: number, lossTangent: number })),
});

const stackListSchema = z.array(
  z.object({ copper: number, name: text, height: number, permittivity: number, lossTangent: number }),
);

/** A stackup.json, as gerber2ems or `--stackup` has it. Undefined if it is neither. */
export function readStackFile(content: string, file: string): StatedStack | undefined {
  const value = parseJson(content, file);
  const entries =
    stackFileSchema
      .safeParse(value)
      .data?.layers.map((layer) => ({ ...layer, name: layer.material, permittivity: layer.epsilon })) ??
    stackListSchema.safeParse(value).data?.map((entry) => ({
      ...entry,
      type: entry.copper === undefined ? 'dielectric' : 'copper',
      thickness: entry.copper ?? entry.height,
    }));
  return entries && statedStack(entries, file);
}
