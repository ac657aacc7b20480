import type { FinishName } from '../pcb/finish.ts';

export type ParameterGroup = 'Substrate' | 'Feed' | 'Filter' | 'Antenna line' | 'Patch' | 'Board' | 'Stretches';

export interface ParameterInfo {
  readonly label: string;
  readonly group: ParameterGroup;
  readonly unit: 'mm' | '';
  /** `optional` lengths leave their part out at zero. */
  readonly range: 'positive' | 'optional' | 'any';
}

const mm = (label: string, group: ParameterGroup, range: ParameterInfo['range'] = 'positive'): ParameterInfo => ({
  label,
  group,
  unit: 'mm',
  range,
});

export const MAX_HAIRPINS = 7;

/** Names are the thesis's (Elastal, 2015) wherever it has one. */
export const DIMENSIONS = {
  feedL: mm('Feeder length', 'Feed'),
  feedW: mm('Feeder width', 'Feed'),
  feedX: mm('Feeder position along the leg', 'Feed', 'any'),
  inputX: mm('Input offset from the centre line', 'Feed', 'any'),
  portL: mm('Coupled line length', 'Feed'),
  portW: mm('Coupled line width', 'Feed'),
  d: mm('Coupled line gap', 'Feed'),
  dOut: mm('Output coupled line gap', 'Feed'),
  portOutL: mm('Output coupled line length', 'Feed'),
  resX1: mm('Hairpin leg length', 'Filter'),
  resW: mm('Hairpin strip width', 'Filter'),
  resG: mm('Hairpin slot', 'Filter'),
  d1: mm('Gap between hairpins', 'Filter'),
  d2: mm('Gap after hairpin 2', 'Filter'),
  d3: mm('Gap after hairpin 3', 'Filter'),
  d4: mm('Gap after hairpin 4', 'Filter'),
  d5: mm('Gap after hairpin 5', 'Filter'),
  d6: mm('Gap after hairpin 6', 'Filter'),
  dc: mm('Cut from the outer hairpins', 'Filter', 'any'),
  dc1: mm('Cut from hairpin 2', 'Filter', 'any'),
  dc2: mm('Cut from hairpin 3', 'Filter', 'any'),
  dc3: mm('Cut from hairpin 4', 'Filter', 'any'),
  dc4: mm('Cut from hairpin 5', 'Filter', 'any'),
  dc5: mm('Cut from hairpin 6', 'Filter', 'any'),
  dc6: mm('Cut from hairpin 7', 'Filter', 'any'),
  AfeedL: mm('Antenna line length', 'Antenna line'),
  AfeedW: mm('Antenna line width', 'Antenna line'),
  AefeedL: mm('Matching line length', 'Antenna line', 'optional'),
  AefeedW: mm('Matching line width', 'Antenna line'),
  stubL: mm('First stub length', 'Antenna line', 'optional'),
  stubW: mm('First stub width', 'Antenna line'),
  stubY: mm('First stub position', 'Antenna line'),
  stub1L: mm('Second stub length', 'Antenna line', 'optional'),
  stub1W: mm('Second stub width', 'Antenna line'),
  stub1Y: mm('Second stub position', 'Antenna line'),
  patchX1: mm('Patch width', 'Patch'),
  patchY1: mm('Patch resonant length', 'Patch'),
  insetL: mm('Inset depth', 'Patch', 'optional'),
  insetG: mm('Inset gap', 'Patch'),
  Wg: mm('Board width', 'Board'),
  margin: mm('Board beyond the patch', 'Board', 'optional'),
} as const satisfies Record<string, ParameterInfo>;

/** What the laminate and the etching give. These apply to a layout file too. */
export const PROCESS_PARAMETERS = {
  permittivity: { label: 'Permittivity', group: 'Substrate', unit: '', range: 'positive' },
  height: mm('Substrate height', 'Substrate'),
  lossTangent: { label: 'Loss tangent', group: 'Substrate', unit: '', range: 'optional' },
  copperThickness: mm('Copper thickness', 'Substrate', 'optional'),
  overEtch: mm('Over-etch per edge', 'Substrate', 'any'),
} as const satisfies Record<string, ParameterInfo>;

/** The mask and the copper's surface, which only a board from artwork has. */
const FINISH_PARAMETERS = {
  maskThickness: mm('Mask thickness', 'Substrate', 'optional'),
  maskPermittivity: { label: 'Mask permittivity', group: 'Substrate', unit: '', range: 'positive' },
  roughness: mm('Copper roughness, rms', 'Substrate', 'optional'),
} as const satisfies Record<FinishName, ParameterInfo>;

export type DimensionName = keyof typeof DIMENSIONS;
export type ProcessName = keyof typeof PROCESS_PARAMETERS;
/** Chosen by the user, for an edge of an imported board. */
export type StretchName = string & Record<never, never>;
export type ParameterName = DimensionName | ProcessName | FinishName | StretchName;

export const PARAMETERS: Record<DimensionName | ProcessName | FinishName, ParameterInfo> = {
  ...DIMENSIONS,
  ...PROCESS_PARAMETERS,
  ...FINISH_PARAMETERS,
};

export const STRETCH_NAME_RULE =
  'use up to 32 letters, digits and underscores that start with a letter and name no other parameter';
export const isStretchName = (name: string): boolean => /^[A-Za-z]\w{0,31}$/.test(name) && !(name in PARAMETERS);

export const parameterInfo = (name: ParameterName): ParameterInfo =>
  (PARAMETERS as Partial<Record<string, ParameterInfo>>)[name] ?? mm('Edge moved out', 'Stretches', 'any');

export const isDimensionName = (name: string): name is DimensionName => Object.hasOwn(DIMENSIONS, name);
export const isProcessName = (name: string): name is ProcessName => Object.hasOwn(PROCESS_PARAMETERS, name);
export const isFinishName = (name: string): name is FinishName => Object.hasOwn(FINISH_PARAMETERS, name);
