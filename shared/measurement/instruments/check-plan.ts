import { checkGrid, formatBand, formatFrequency } from '#rf/frequency.ts';
import { UserError } from '#base/user-error.ts';
import type { InstrumentInfo } from './instrument.ts';
import { integerRun } from './segments.ts';
import { MAX_AVERAGE, type SweepPlan } from './sweep.ts';

type Instrument = Pick<InstrumentInfo, 'model' | 'limits'>;

function checkChoice(model: string, what: string, value: number | undefined, choices: readonly number[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new UserError(
    'sweep.setting',
    choices.length === 0
      ? `The ${what} of the ${model} cannot be set from a computer. Leave it out, or set it on the instrument.`
      : `The ${model} has no ${what} of ${value}. Choose from: ${choices.join(', ')}.`,
  );
}

/** Refuses a sweep that this instrument cannot take. */
export function checkPlan(plan: SweepPlan, { model, limits }: Instrument): void {
  checkGrid(plan);
  if (plan.startHz < limits.minHz || plan.stopHz > limits.reachHz) {
    const range = formatBand({ startHz: limits.minHz, stopHz: limits.maxHz });
    throw new UserError(
      'sweep.range',
      `The ${model} covers ${range}, so it cannot sweep ${formatBand(plan)}. Choose a span inside its range.`,
    );
  }
  if (plan.stopHz - plan.startHz < plan.points - 1)
    throw new UserError('sweep.step', 'The points are less than 1 Hz apart. Widen the span or take fewer points.');
  if ((plan.average ?? 1) > MAX_AVERAGE)
    throw new UserError('sweep.average', `${plan.average} averages are too many. Give 1 to ${MAX_AVERAGE}.`);
  checkChoice(model, 'IF bandwidth', plan.ifBandwidthHz, limits.ifBandwidthsHz);
  const levels = limits.powerLevels.map((level) => level.value);
  checkChoice(model, 'power level', plan.power, levels);
}

/** Why a sweep that the instrument will take may still mislead. */
export function planWarnings(plan: SweepPlan, { model, limits }: Instrument): string[] {
  const warnings: string[] = [];
  if (plan.stopHz > limits.maxHz) {
    warnings.push(
      `The ${model} is rated only to ${formatFrequency(limits.maxHz)} and cannot really measure at ${formatFrequency(plan.stopHz)}: the numbers above its range are unreliable. Use an analyser rated for this band.`,
    );
  }
  const { stepHz } = integerRun(plan);
  // Below 140 MHz a finer synthesiser is in use.
  if (limits.resolutionHz && stepHz < limits.resolutionHz && plan.stopHz > 140e6) {
    warnings.push(
      `The ${model} tunes in steps of ${formatFrequency(limits.resolutionHz)}, so points ${formatFrequency(stepHz)} apart repeat frequencies. Take fewer points.`,
    );
  }
  return warnings;
}
