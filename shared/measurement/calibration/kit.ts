import { z } from 'zod';

const finite = z.number();

/** The line between the reference plane and a standard's termination. Delay and loss are one way. */
const offsetSchema = z.object({
  delayPs: finite.default(0),
  lossGigaohmsPerSecond: finite.nonnegative().default(0),
  offsetOhms: finite.positive().default(50),
});

/** A standard given by its measured reflection, referred to 50 ohm. */
const tabulatedSchema = z
  .object({ file: z.string(), hz: z.array(finite).min(1), re: z.array(finite), im: z.array(finite) })
  .refine(({ hz, re, im }) => re.length === hz.length && im.length === hz.length, 'its arrays differ in length');

const polynomialSchema = z.array(finite).max(4).default([]);

// Strict, so that a misspelt coefficient is refused rather than taken as zero.
/** C0 to C3 in 1e-15 F, 1e-27 F/Hz, 1e-36 F/Hz^2 and 1e-45 F/Hz^3, as kit makers print them. */
const openSchema = offsetSchema.extend({ c: polynomialSchema }).strict();
/** L0 to L3 in 1e-12 H, 1e-24 H/Hz, 1e-33 H/Hz^2 and 1e-42 H/Hz^3. */
const shortSchema = offsetSchema.extend({ l: polynomialSchema }).strict();
const loadSchema = offsetSchema
  .extend({ ohms: finite.positive().default(50), seriesPh: finite.default(0), parallelFf: finite.default(0) })
  .strict();

export const kitSchema = z.object({
  name: z.string().min(1).max(200),
  short: z.union([shortSchema, tabulatedSchema]).prefault({}),
  open: z.union([openSchema, tabulatedSchema]).prefault({}),
  load: z.union([loadSchema, tabulatedSchema]).prefault({}),
  throughDelayPs: finite.default(0),
});

export type Offset = z.output<typeof offsetSchema>;
export type TabulatedStandard = z.output<typeof tabulatedSchema>;
export type OpenModel = z.output<typeof openSchema>;
export type ShortModel = z.output<typeof shortSchema>;
export type LoadModel = z.output<typeof loadSchema>;

/** What the standards really are. */
export type Kit = z.output<typeof kitSchema>;

export const IDEAL_KIT: Kit = kitSchema.parse({ name: 'ideal standards' });
