import { z } from 'zod';
import { measurementSchema } from '#measurement/calibration/measurement.ts';
import { sweepPlanSchema } from '#measurement/instruments/sweep.ts';
import { CHART_KIND_IDS } from '#figures/chart/chart-kinds.ts';
import { MARKER_MODES, type MarkerMode } from '#figures/chart/markers.ts';
import { limitMaskSchema } from '#analysis/compare/limit-mask.ts';
import { boardSchema } from '#board/filtenna/board.ts';
import { MESH_QUALITIES } from '#simulation/fullwave/fullwave.ts';
import { fabricationLimitsSchema } from '#board/rules/design-rules.ts';
import { gridSchema } from '#rf/frequency.ts';

/** Version 2 added the fields that have defaults, and those defaults are how version 1 is read. */
export const SESSION_VERSION = 2;

export const SCREENS = ['bench', 'design', 'archive'] as const;
export const THEMES = ['system', 'light', 'dark'] as const;

const range = z
  .tuple([z.number(), z.number()])
  .refine(([low, high]) => high > low, 'an axis must rise')
  .readonly();
const kind = z.enum(CHART_KIND_IDS);

const viewSchema = z.object({
  x: range.optional(),
  y: range.optional(),
  smith: z.object({ centre: z.object({ re: z.number(), im: z.number() }), radius: z.number().positive() }).optional(),
});

const chartSettingsSchema = z.object({
  main: kind,
  second: kind.nullable(),
  /** Shared by every chart against frequency. */
  frequencyRange: range.optional(),
  views: z.partialRecord(kind, viewSchema),
  markers: z.array(z.object({ id: z.int(), hz: z.number(), mode: z.enum(Object.keys(MARKER_MODES) as MarkerMode[]) })),
  /** Kept as round-trip times, so that they stay on their echoes when the velocity factor changes. */
  distanceMarkers: z.array(z.object({ id: z.int(), seconds: z.number() })).default([]),
  timeAxis: z.enum(['m', 'ns']).default('m'),
  velocityFactor: z.number().positive().max(1),
  showSimulated: z.boolean(),
  showDifference: z.boolean(),
  showUncertainty: z.boolean(),
});

/** The work on the bench, but for its traces, which are large and change less often. */
export const sessionSchema = z.object({
  screen: z.enum(SCREENS),
  theme: z.enum(THEMES),
  board: boardSchema,
  /** Whether the board is on the Bench, or only on the Design screen, or is there as a first start's example. */
  boardUse: z.enum(['chosen', 'none', 'example']).default('chosen'),
  /** It came from a file and is unchanged, so it needs no saving. */
  boardIsAsOpened: z.boolean().default(false),
  mask: limitMaskSchema,
  /** False while the limits follow the board and the traces. Version 1 does not say. */
  maskIsTyped: z.boolean().optional(),
  showWelcome: z.boolean().default(false),
  limits: fabricationLimitsSchema,
  simulation: z.object({
    quality: z.enum(MESH_QUALITIES),
    /** Null for the board's own span. */
    grid: gridSchema.nullable(),
    /** The board of the last full-wave run, which the circuit model is aligned to. */
    anchor: boardSchema.nullable(),
  }),
  charts: chartSettingsSchema,
  /** What was typed into the Instrument panel. Version 1 does not say. */
  sweep: sweepPlanSchema.partial().optional(),
});

export const sessionTracesSchema = z.object({
  traces: z.array(
    z.object({
      measurement: measurementSchema,
      style: z.int().nonnegative(),
      visible: z.boolean(),
      live: z.boolean(),
      judged: z.boolean(),
      isSimulation: z.boolean().default(false),
    }),
  ),
});

export type Screen = (typeof SCREENS)[number];
export type Theme = (typeof THEMES)[number];
export type BoardUse = Session['boardUse'];
export type ChartSettings = z.infer<typeof chartSettingsSchema>;
export type Session = z.infer<typeof sessionSchema>;
export type SessionTraces = z.infer<typeof sessionTracesSchema>;
