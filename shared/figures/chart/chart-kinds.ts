import type { ComplexArray } from '#base/math/complex-array.ts';
import { s11, s21, parameter, type Network } from '#rf/network.ts';
import { reachesDc, stepResponse, type StepResponse } from '#rf/time-domain.ts';

export interface ChartKindInfo {
  /** For a tab or a menu. */
  readonly name: string;
  /** For an axis, without the unit. */
  readonly quantity: string;
  readonly unit: string;
  readonly decimals: number;
  readonly parameter: 'S11' | 'S21';
  readonly needsPhase: boolean;
  readonly against: 'frequency' | 'distance';
}

const kind = (name: string, quantity: string, unit: string, rest: Partial<ChartKindInfo> = {}): ChartKindInfo => ({
  name,
  quantity,
  unit,
  decimals: 2,
  parameter: 'S11',
  needsPhase: true,
  against: 'frequency',
  ...rest,
});

export const CHART_KINDS = {
  s11: kind('S11', '|S11|', 'dB', { needsPhase: false }),
  s21: kind('S21', '|S21|', 'dB', { needsPhase: false, parameter: 'S21' }),
  vswr: kind('VSWR', 'VSWR', '', { needsPhase: false }),
  smith: kind('Smith', 'Impedance', 'Ω', { decimals: 1 }),
  impedance: kind('R + jX', 'Impedance', 'Ω', { decimals: 1 }),
  phase: kind('S11 phase', 'S11 phase', '°', { decimals: 1 }),
  phase21: kind('S21 phase', 'S21 phase', '°', { decimals: 1, parameter: 'S21' }),
  delay: kind('S11 group delay', 'S11 group delay', 'ns'),
  delay21: kind('S21 group delay', 'S21 group delay', 'ns', { parameter: 'S21' }),
  time: kind('Time domain', 'Reflection', 'dB', { against: 'distance' }),
  step: kind('Impedance profile', 'Step impedance', 'Ω', { decimals: 1, against: 'distance' }),
  // Linear, as the rms error is: in dB the depth of a dip would swamp everything else.
  difference: kind('S11 difference', 'Δ|S11|', '', { decimals: 3, needsPhase: false }),
  difference21: kind('S21 difference', 'Δ|S21|', '', { decimals: 3, needsPhase: false, parameter: 'S21' }),
} as const;

export type ChartKind = keyof typeof CHART_KINDS;

export const CHART_KIND_IDS = Object.keys(CHART_KINDS) as ChartKind[];

export const isDifference = (chart: ChartKind): boolean => chart === 'difference' || chart === 'difference21';

export function axisTitle(chart: ChartKind): string {
  const { quantity, unit } = CHART_KINDS[chart];
  return unit ? `${quantity} (${unit})` : quantity;
}

const steps = new WeakMap<ComplexArray, StepResponse>();

/** Remembered, since only the transform itself tells whether it can be drawn. */
export function stepOf(network: Network): StepResponse {
  const reflection = s11(network);
  if (!steps.has(reflection)) steps.set(reflection, stepResponse(network.hz, reflection));
  return steps.get(reflection)!;
}

const STEP_DOUBTS = {
  'low-end':
    'cannot be carried down to 0 Hz: it starts too high, or has too few points for so long or lossy a cable. Sweep from the lowest frequency, with more points',
  folded: 'rings for longer than its points can see, so late echoes would fold back. Sweep with more points',
  early:
    'has an echo before the port: the cable is too long for its points, or the port is extended too far. Sweep with more points, or shorten the extension',
  uneven: 'has uneven steps that are too wide for this cable. Sweep in even steps, with more points',
};

/** Why a trace cannot be drawn on this chart, as words that follow its name; null if it can. */
export function whyNotDrawn(chart: ChartKind, network: Network): string | null {
  const info = CHART_KINDS[chart];
  if (info.parameter === 'S21' && !s21(network)) return 'has no S21. Sweep with S21 on, or open a two-port file';
  if (info.parameter === 'S11' && !parameter(network, 1, 1)) return 'has no S11. Choose the S21 chart';
  if (info.needsPhase && !network.hasPhase) return 'has no phase. Export it again with real and imaginary parts';
  if (info.against === 'distance' && network.hz.length < 8) return 'has too few points. Sweep with more';
  if (chart === 'step' && !reachesDc(network.hz)) return 'does not start near 0 Hz. Sweep from the lowest frequency';
  const doubt = chart === 'step' && stepOf(network).doubt;
  return doubt ? STEP_DOUBTS[doubt] : null;
}
