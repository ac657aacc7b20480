import { counted } from '#base/message-words.ts';
import { UserError } from '#base/user-error.ts';
import { presetNameOf, SUBSTRATE_PRESETS, substratePreset, PRESET_NAMES } from '../../filtenna/substrate-presets.ts';
import { roundMm } from '../../geometry/shape.ts';
import { USUAL_MASK, type Dielectric, type Mask, type Pcb } from '../../pcb/pcb.ts';
import { inSeries } from '../files/stated-stack.ts';
import type { ImportChoices, StackUpList } from '../import-request.ts';
import { shown, type Findings, type StatedStack } from '../sheet.ts';
import type { ReadLayer } from './copper.ts';

export interface Stack {
  readonly copper: readonly number[];
  readonly dielectrics: readonly Dielectric[];
}

const USUAL = SUBSTRATE_PRESETS['FR-4'];
/** What board houses put under the outer layers of a board of four or more. */
const PREPREG_MM = 0.2;

/** Each layer's place in the board as it was made, which may have had more layers than were given. */
export function layerDepths(
  layers: readonly ReadLayer[],
  stacks: readonly StatedStack[],
): { depths: number[]; count: number } {
  const claims = layers.map(({ sheets }) => sheets.at(0)?.claim);
  const stated = claims.map((claim) => (claim?.basis === 'stated' ? claim.order : undefined) ?? 0);
  const count = Math.max(
    layers.length,
    ...stated,
    ...stacks.map(({ layerCount = 0, copper }) => Math.max(layerCount, copper.length)),
  );
  const depths = claims.map((claim, index) =>
    stated[index] > 0 ? stated[index] - 1 : claim?.role === 'bottom' ? count - 1 : index,
  );
  const rises = depths.every((depth, index) => index === 0 || depth > depths[index - 1]);
  if (!(count <= 64)) return { depths: [...layers.keys()], count: layers.length };
  return {
    depths: rises
      ? depths
      : [...layers.keys()].map((index) => (index > 0 && index === layers.length - 1 ? count - 1 : index)),
    count,
  };
}

/** The preset that a material's or a layer's name speaks of. */
function presetIn(names: readonly (string | undefined)[]): (typeof PRESET_NAMES)[number] | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  return PRESET_NAMES.find((preset) =>
    names.some((name) => plain(name ?? '').includes(plain(preset).replace(/^ro|[bc]$/g, ''))),
  );
}

const isKicadDefault = ({ name, permittivity, lossTangent }: Partial<Dielectric>): boolean =>
  name === 'FR4' && permittivity === 4.5 && lossTangent === 0.02;

/** What the artwork states, with the rest filled in and said. `sheetNames` may name the laminate, as a field solver's do. */
export function statedOrUsualStack(
  stacks: readonly StatedStack[],
  { depths, count }: { depths: readonly number[]; count: number },
  sheetNames: readonly string[],
  { set = {}, substrate }: ImportChoices,
  findings: Findings,
): Stack {
  const gaps = Math.max(1, count - 1);
  // A stack-up that lists only the upper layers is completed as boards are built: alike on both sides.
  const stated = <T>(
    pick: (stack: StatedStack, index: number) => T | undefined,
    index: number,
    length: number,
  ): T | undefined =>
    [index, length - 1 - index]
      .flatMap((at) => stacks.map((stack) => pick(stack, at)))
      .find((value) => value !== undefined);
  const given = Array.from({ length: gaps }, (_, gap): Partial<Dielectric> => {
    const field = <K extends keyof Dielectric>(key: K): Dielectric[K] | undefined =>
      stated((stack, at) => stack.dielectrics.at(at)?.[key], gap, gaps);
    return {
      name: field('name'),
      height: field('height'),
      permittivity: field('permittivity'),
      lossTangent: field('lossTangent'),
    };
  });
  const totalMm = stacks.find(({ height }) => height !== undefined)?.height;
  const fixed = given.map(
    ({ height }, gap) =>
      height ??
      (gaps > 2 && (gap === 0 || gap === gaps - 1) ? Math.min(PREPREG_MM, (totalMm ?? Infinity) / gaps) : undefined),
  );
  const restMm = (totalMm ?? USUAL.height) - fixed.reduce((sum: number, height) => sum + (height ?? 0), 0);
  const presets = given.map(({ name }) => presetIn([name]) ?? presetIn(sheetNames) ?? 'FR-4');
  const made = given.map(({ name, permittivity, lossTangent }, gap): Dielectric => ({
    name: permittivity === undefined ? presets[gap] : name,
    height: fixed[gap] ?? roundMm(Math.max(0.1, restMm / fixed.filter((height) => height === undefined).length)),
    permittivity: permittivity ?? SUBSTRATE_PRESETS[presets[gap]].permittivity,
    lossTangent: lossTangent ?? SUBSTRATE_PRESETS[presets[gap]].lossTangent,
  }));
  const dielectrics = (
    depths.length > 1 ? depths.slice(1).map((depth, at) => made.slice(depths[at], depth)) : [made]
  ).map((plies) => inSeries(plies.map((ply) => ({ ...ply, thickness: ply.height }))) as Dielectric);
  const copper = depths.map((depth) => stated((stack, at) => stack.copper.at(at), depth, count));

  const say = (text: string): void => findings.assume('stack-up', text);
  const isOpen = (name: string): boolean => substrate === undefined && !(name in set);
  const lacks = (key: keyof Dielectric): number => given.findIndex((dielectric) => dielectric[key] === undefined);
  if (depths.length > 1 && count > depths.length)
    findings.assume(
      'copper',
      `The board was made with ${count} copper layers, and ${depths.length} of them were taken.`,
    );
  if (isOpen('permittivity') && lacks('permittivity') >= 0) {
    const { name, permittivity } = made[lacks('permittivity')];
    const called = given[lacks('permittivity')].name;
    say(
      `The artwork gives no permittivity${called && !presetIn([called]) ? ` for its laminate "${called}"` : ''}, so that of ${name} was taken: ${permittivity}. Give yours with --substrate, --set permittivity= or --stackup.`,
    );
  } else if (isOpen('permittivity') && given.some(isKicadDefault))
    say(
      "The laminate is KiCad's default (FR4, permittivity 4.5, loss tangent 0.02), which is probably not the real one. Give yours with --substrate, --set permittivity= or --stackup.",
    );
  if (isOpen('lossTangent') && lacks('lossTangent') >= 0)
    say(`The loss tangent was taken as ${made[lacks('lossTangent')].lossTangent}.`);
  const heights = dielectrics.map(({ height }) => shown(height)).join(' + ');
  if (dielectrics.length > 1 && (lacks('height') >= 0 || stacks.every((stack) => stack.dielectrics.length < gaps)))
    say(
      `The artwork does not give every dielectric's height, so they were taken in the ratio ${heights} mm. Give yours with --stackup.`,
    );
  else if (isOpen('height') && lacks('height') >= 0)
    say(
      `The laminate's height was taken as ${heights} mm${totalMm ? ", from the board's thickness" : ''}. Give yours with --set height=.`,
    );
  if (isOpen('copperThickness') && copper.includes(undefined))
    say(`The copper was taken as ${USUAL.copperThickness} mm thick.`);
  return { copper: copper.map((thickness) => thickness ?? USUAL.copperThickness), dielectrics };
}

/** The user's own list, which must fit the board. */
export function listedStack(list: StackUpList, layerCount: number, findings: Findings): Stack {
  const copper = list.flatMap((entry) => ('copper' in entry ? entry.copper : []));
  const plies = copper.map((): Dielectric[] => []);
  let gap = -1;
  for (const entry of list) {
    if ('copper' in entry) {
      gap++;
      continue;
    }
    if (entry.lossTangent === undefined)
      findings.assume('stack-up', `Where the stack-up gives no loss tangent, it was taken as ${USUAL.lossTangent}.`);
    plies.at(gap < 0 ? Infinity : gap)?.push({ lossTangent: USUAL.lossTangent, ...entry });
  }
  const gaps = plies.slice(0, Math.max(1, layerCount - 1));
  const fits = copper.length === layerCount || (layerCount === 1 && copper.length === 2);
  if (!fits || gaps.some(({ length }) => length === 0) || gaps.flat().length + copper.length < list.length) {
    throw new UserError(
      'artwork.stack-up',
      `The stack-up lists ${counted(copper.length, 'copper layer')} and ${counted(list.length - copper.length, 'dielectric')}, and the artwork has ${counted(layerCount, 'copper layer')}. List each copper layer from the top down, with a dielectric between each two.`,
    );
  }
  return {
    copper: copper.slice(0, layerCount),
    dielectrics: gaps.map((each) => inSeries(each.map((ply) => ({ ...ply, thickness: ply.height }))) as Dielectric),
  };
}

export const withStack = (pcb: Pcb, { copper, dielectrics }: Stack): Pcb => ({
  ...pcb,
  layers: pcb.layers.map((layer, index) => ({ ...layer, thickness: copper[index] })),
  dielectrics,
});

/** A preset is a two-layer laminate. A board of more layers takes its material, and keeps its own heights. */
export function withPreset(pcb: Pcb, typed: string): Pcb {
  const preset = substratePreset(typed);
  const { permittivity, lossTangent, copperThickness = 0 } = preset;
  const isPlain = pcb.dielectrics.length === 1;
  return withStack(pcb, {
    copper: pcb.layers.map(({ thickness }) => (isPlain ? copperThickness : thickness)),
    dielectrics: pcb.dielectrics.map(({ height }) => ({
      name: presetNameOf(preset),
      height: isPlain ? preset.height : height,
      permittivity,
      lossTangent,
    })),
  });
}

export function maskMaterial(
  stacks: readonly StatedStack[],
  { set = {} }: ImportChoices,
  findings: Findings,
): Omit<Mask, 'openings'> {
  const stated = (key: keyof typeof USUAL_MASK): number | undefined =>
    stacks.map(({ mask }) => mask?.[key]).find((value) => value !== undefined);
  const unsaid = [
    !('maskThickness' in set) && stated('thickness') === undefined && `${USUAL_MASK.thickness} mm thick`,
    !('maskPermittivity' in set) &&
      stated('permittivity') === undefined &&
      `of permittivity ${USUAL_MASK.permittivity}`,
  ].filter(Boolean);
  if (unsaid.length > 0 && set.maskThickness !== 0)
    findings.assume(
      'mask',
      `The solder mask was taken as ${unsaid.join(' and ')}. If the board has none, give --set maskThickness=0.`,
    );
  return {
    thickness: stated('thickness') ?? USUAL_MASK.thickness,
    permittivity: stated('permittivity') ?? USUAL_MASK.permittivity,
    // KiCad writes 0 where it does not know.
    lossTangent: stated('lossTangent') || USUAL_MASK.lossTangent,
  };
}
