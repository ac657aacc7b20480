import { z } from 'zod';
import { substrateSchema, type Layout, type Substrate } from '../layout/layout.ts';
import { bandSchema, type Band } from '#rf/frequency.ts';
import { UserError } from '#base/user-error.ts';
import { DIMENSIONS, MAX_HAIRPINS, type DimensionName } from './parameters.ts';

export type Dimensions = Readonly<Partial<Record<DimensionName, number>>>;

/** A board given by its dimensions, in mm. */
export interface Design {
  readonly name: string;
  /** A filter has two ports and no patch; a patch has no hairpins. */
  readonly topology: 'filtenna' | 'filter' | 'patch';
  readonly hairpins: number;
  /** The band that the board is meant to cover. */
  readonly band: Band;
  readonly substrate: Substrate;
  /** The trade name to order it by. `laminateOf` drops a preset's name once the substrate is no longer like it. */
  readonly laminate?: string;
  /** What is soldered at each port. Default: nothing. Ideal copper always has the bare port. */
  readonly connector?: Layout['connector'];
  /** mm lost from each copper edge when the board is made. */
  readonly overEtch: number;
  readonly dimensions: Dimensions;
  readonly description?: string;
}

export const designSchema: z.ZodType<Design> = z.object({
  name: z.string(),
  topology: z.enum(['filtenna', 'filter', 'patch']),
  hairpins: z.number().int().min(0).max(MAX_HAIRPINS),
  band: bandSchema,
  substrate: substrateSchema,
  laminate: z.string().optional(),
  connector: z.enum(['none', 'edge-sma']).optional(),
  overEtch: z.number().default(0),
  dimensions: z.partialRecord(z.enum(Object.keys(DIMENSIONS) as DimensionName[]), z.number()),
  description: z.string().optional(),
});

export const gapName = (afterHairpin: number): DimensionName => `d${afterHairpin + 1}` as DimensionName;
export const cutName = (hairpin: number): DimensionName => (hairpin === 0 ? 'dc' : `dc${hairpin}`) as DimensionName;

/** Every dimension that shapes this design, whether given or left to its default. */
export function dimensionNames({ topology, hairpins }: Design): DimensionName[] {
  const indices = Array.from({ length: hairpins }, (_, index) => index);
  const filter: DimensionName[] = [
    ...(['feedL', 'feedW', 'feedX', 'inputX', 'portL', 'portW', 'd', 'dOut', 'portOutL'] as const),
    ...(['resX1', 'resW', 'resG'] as const),
    ...indices.slice(0, -1).map(gapName),
    ...indices.map(cutName),
  ];
  const antenna = (Object.keys(DIMENSIONS) as DimensionName[]).filter((name) =>
    ['Antenna line', 'Patch'].includes(DIMENSIONS[name].group),
  );
  return [
    ...(topology === 'patch' ? [] : filter),
    ...(topology === 'filter' ? [] : [...antenna, 'margin' as const]),
    'Wg',
  ];
}

const FOLLOWS: Partial<Record<DimensionName, DimensionName>> = {
  dOut: 'd',
  portOutL: 'portL',
  AefeedW: 'AfeedW',
  stubW: 'AfeedW',
  stub1W: 'stubW',
};

/** The dimension that this one equals for as long as it is not given. The filter's second half mirrors its first. */
export function followedName(design: Design, name: DimensionName): DimensionName | undefined {
  if (design.dimensions[name] !== undefined) return undefined;
  const last = design.hairpins - 1;
  for (let index = 1; index <= last; index++) {
    if (name === cutName(index) && last - index < index) return cutName(last - index);
    if (name === gapName(index) && last - 1 - index < index) return gapName(Math.max(0, last - 1 - index));
  }
  return FOLLOWS[name];
}

function defaultOf(design: Design, name: DimensionName): number | undefined {
  const followed = followedName(design, name);
  if (followed) return dimension(design, followed);
  if (name === 'stubY' || name === 'stub1Y') return dimension(design, 'AfeedL') / 2;
  if (name === 'insetG') return 1;
  return name === 'inputX' || DIMENSIONS[name].range === 'optional' ? 0 : undefined;
}

export function dimension(design: Design, name: DimensionName): number {
  const value = design.dimensions[name] ?? defaultOf(design, name);
  if (value !== undefined) return value;
  throw new UserError(
    'design.missing',
    `The design "${design.name}" lacks ${name} (${DIMENSIONS[name].label}). Add it, in mm.`,
  );
}
