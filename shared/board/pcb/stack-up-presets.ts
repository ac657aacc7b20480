import { PRESET_NAMES, SUBSTRATE_PRESETS, type PresetName } from '../filtenna/substrate-presets.ts';
import type { Dielectric, Pcb } from './pcb.ts';

export interface StackUpPreset {
  readonly name: string;
  readonly dielectrics: readonly Dielectric[];
  /** mm. Default: as it is. */
  readonly innerCopper?: number;
}

/** Sheets that the makers stock, in mm. */
const STOCK_HEIGHTS: Partial<Record<PresetName, readonly number[]>> = {
  RO3003: [0.25, 0.51, 0.76, 1.52],
  RO4003C: [0.203, 0.305, 0.508, 0.813, 1.524],
  RO4350B: [0.254, 0.508, 0.762, 1.524],
  'FR-4': [0.4, 0.6, 0.8, 1, 1.2, 1.6],
};

export function laminate(name: PresetName): Omit<Dielectric, 'height'> {
  const { permittivity, lossTangent } = SUBSTRATE_PRESETS[name];
  return { name, permittivity, lossTangent };
}

function fourLayers(glass: string, height: number, permittivity: number, coreHeight: number): StackUpPreset {
  const prepreg = { ...laminate('FR-4'), height, permittivity };
  const core = { ...laminate('FR-4'), height: coreHeight, permittivity: 4.6 };
  return { name: `FR-4, 1.6 mm, ${glass} prepreg`, dielectrics: [prepreg, core, prepreg], innerCopper: 0.0152 };
}

/** The usual builds for a number of copper layers. Those of four layers are the pooling services' common ones. */
export function stackUpPresets(layers: number): StackUpPreset[] {
  if (layers === 4) return [fourLayers('7628', 0.2104, 4.4, 1.065), fourLayers('3313', 0.0994, 4.1, 1.265)];
  if (layers > 2) return [];
  return PRESET_NAMES.flatMap((name) =>
    (STOCK_HEIGHTS[name] ?? [SUBSTRATE_PRESETS[name].height]).map((height) => ({
      name: `${name}, ${height} mm`,
      dielectrics: [{ ...laminate(name), height }],
    })),
  );
}

export const withStackUpPreset = (pcb: Pcb, { dielectrics, innerCopper }: StackUpPreset): Pcb => ({
  ...pcb,
  dielectrics,
  layers: pcb.layers.map((layer, index) =>
    innerCopper && index > 0 && index < pcb.layers.length - 1 ? { ...layer, thickness: innerCopper } : layer,
  ),
});

export const presetOfStackUp = ({ layers, dielectrics }: Pcb): StackUpPreset | undefined =>
  stackUpPresets(layers.length).find((preset) =>
    preset.dielectrics.every((dielectric, index) =>
      (['height', 'permittivity', 'lossTangent'] as const).every((key) => dielectric[key] === dielectrics[index][key]),
    ),
  );
