import type { Substrate } from '../layout/layout.ts';
import { UserError } from '#base/user-error.ts';

/**
 * Laminates near 1.5 mm thick, with 35 um copper. RO3003 is as the thesis gives it. For RO4000, the permittivity is
 * Rogers' design value rather than its process value. FR-4 varies from 4.2 to 4.8 between makes.
 */
export const SUBSTRATE_PRESETS = {
  RO3003: { permittivity: 3, height: 1.52, lossTangent: 0.0013, copperThickness: 0.035 },
  RO4003C: { permittivity: 3.55, height: 1.524, lossTangent: 0.0027, copperThickness: 0.035 },
  RO4350B: { permittivity: 3.66, height: 1.524, lossTangent: 0.0037, copperThickness: 0.035 },
  'FR-4': { permittivity: 4.4, height: 1.6, lossTangent: 0.02, copperThickness: 0.035 },
} as const satisfies Record<string, Substrate>;

export type PresetName = keyof typeof SUBSTRATE_PRESETS;
export const PRESET_NAMES = Object.keys(SUBSTRATE_PRESETS) as PresetName[];

/** Case and hyphens do not matter, so `fr4` is FR-4. */
export function substratePreset(name: string): Substrate {
  const plain = (text: string): string => text.toLowerCase().replace(/[\s-]/g, '');
  const known = PRESET_NAMES.find((candidate) => plain(candidate) === plain(name));
  if (known) return SUBSTRATE_PRESETS[known];
  throw new UserError(
    'substrate.unknown',
    `There is no substrate preset "${name}". Choose from ${PRESET_NAMES.join(', ')}, or set permittivity, height and lossTangent.`,
  );
}

/** The laminate that this is, whatever its thickness and copper. */
export const presetNameOf = ({ permittivity, lossTangent }: Substrate): PresetName | undefined =>
  PRESET_NAMES.find(
    (name) =>
      SUBSTRATE_PRESETS[name].permittivity === permittivity && SUBSTRATE_PRESETS[name].lossTangent === lossTangent,
  );

/** A measured permittivity this near a preset's is still that laminate. */
const SAME_LAMINATE_SHARE = 0.1;

/** What to order. A preset's name lapses when the numbers are no longer that laminate's. */
export function laminateOf({ substrate, laminate }: { substrate: Substrate; laminate?: string }): string | undefined {
  const named = PRESET_NAMES.find((name) => name === laminate);
  if (!named) return laminate ?? presetNameOf(substrate);
  const { permittivity, lossTangent } = SUBSTRATE_PRESETS[named];
  const isLike =
    Math.abs(substrate.permittivity / permittivity - 1) <= SAME_LAMINATE_SHARE &&
    Math.abs(Math.log2(substrate.lossTangent / lossTangent)) <= 1;
  return presetNameOf(substrate) ?? (isLike ? named : undefined);
}
