import { UserError } from '#base/user-error.ts';
import { USUAL_MASK, type Mask, type Pcb } from './pcb.ts';

export const ROUGHEST_MM = 0.05;

export type FinishName = 'maskThickness' | 'maskPermittivity' | 'roughness';

export function finishValue({ masks, roughness }: Pick<Pcb, 'masks' | 'roughness'>, name: FinishName): number {
  const mask = masks.top ?? masks.bottom;
  if (name === 'roughness') return roughness ?? 0;
  return name === 'maskThickness' ? (mask?.thickness ?? 0) : (mask ?? USUAL_MASK).permittivity;
}

/** Changes both masks alike. A side without a mask stays bare, and a mask of no thickness keeps its openings. */
export function withFinish(pcb: Pcb, name: FinishName, value: number): Pcb {
  const [least, most] = name === 'maskPermittivity' ? [1, 100] : [0, name === 'roughness' ? ROUGHEST_MM : 1];
  if (!(value >= least && value <= most)) {
    const unit = name === 'maskPermittivity' ? '' : ' mm';
    throw new UserError(
      'input.invalid',
      `${name} cannot be ${value}${unit}. Give a value from ${least} to ${most}${unit}.`,
    );
  }
  if (name === 'roughness') return { ...pcb, roughness: value };
  const change = (mask: Mask): Mask => ({ ...mask, [name === 'maskThickness' ? 'thickness' : 'permittivity']: value });
  const { top, bottom } = pcb.masks;
  return { ...pcb, masks: { ...(top && { top: change(top) }), ...(bottom && { bottom: change(bottom) }) } };
}
