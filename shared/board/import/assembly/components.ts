import { counted } from '#base/message-words.ts';
import { UserError } from '#base/user-error.ts';
import { distanceBetween } from '../../geometry/rays.ts';
import { padPair } from '../../pcb/pad-pair.ts';
import type { LumpedPart, PartValue, Pcb } from '../../pcb/pcb.ts';
import { readPartValue } from '../../pcb/place-part.ts';
import type { Component, Findings, Pad } from '../sheet.ts';
import type { ReadLayer } from './copper.ts';

export interface Footprint extends Partial<Component> {
  readonly ref: string;
  /** A pad through the board is listed once, with its upper layer. */
  readonly pads: readonly (Pad & { readonly layer: number })[];
}

/** Components by their pads on the outer layers, with what else is known of them. */
export function footprintsOf(layers: readonly ReadLayer[], components: readonly Component[]): Footprint[] {
  const pads = new Map<string, Map<string, Footprint['pads'][number]>>();
  for (const layer of new Set([layers.length - 1, 0])) {
    for (const pad of layers[layer].sheets.flatMap((sheet) => sheet.drawing().pads ?? []))
      pads.set(
        pad.ref,
        (pads.get(pad.ref) ?? new Map<string, Footprint['pads'][number]>()).set(pad.at.join(), { ...pad, layer }),
      );
  }
  const known = new Map(components.map((component) => [component.ref, component]));
  return [...new Set([...pads.keys(), ...known.keys()])]
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((ref) => ({ ...known.get(ref), ref, pads: [...(pads.get(ref)?.values() ?? [])] }));
}

/** Schematics add ratings and packages to a value, as in `100n/50V` or `C_1p2_0402`. */
function valueIn(text: string, kind?: PartValue['kind']): PartValue | null | undefined {
  const words = text.split(/[\s_/;()]+|,(?!\d)/).filter((word) => !/^(0201|0402|0603|0805|1206|1210)$/.test(word));
  const values = [text, ...words].map((word) => readPartValue(word, kind));
  return values.includes(null) ? null : values.find((value) => value !== undefined);
}

const listed = (refs: readonly string[]): string =>
  refs.slice(0, 6).join(', ') + (refs.length > 6 ? ` and ${refs.length - 6} more` : '');

const KIND_OF_REF: Record<string, PartValue['kind'] | undefined> = { R: 'R', FB: 'R', L: 'L', C: 'C' };
/** A matching network's places are often Z1, Z2 and so on, since any kind of part may go there. */
const isPassive = ({ ref, kind = '' }: Footprint): boolean =>
  /^(R|L|C|FB|Z)\d/i.test(ref) || /(^|:)[RLC]_\d{4}/.test(kind);

/** Every resistor, inductor and capacitor with two pads. It is fitted only where the artwork gives its value. */
export function findParts(pcb: Pcb, footprints: readonly Footprint[]): { parts: LumpedPart[]; unvalued: Set<string> } {
  const unvalued = new Set<string>();
  const parts = footprints.filter(isPassive).flatMap(({ ref, pads, value }): LumpedPart[] => {
    if (pads.length !== 2 || pads[0].layer !== pads[1].layer || distanceBetween(pads[0].at, pads[1].at) > 30) return [];
    const fitted = value === undefined ? undefined : valueIn(value, KIND_OF_REF[ref.replace(/\d.*/, '').toUpperCase()]);
    try {
      const pair = padPair(pcb, pads[0].at, pads[1].at, pads[0].layer);
      if (fitted === undefined) unvalued.add(ref);
      return [{ ref, ...pair, fitted: fitted ?? null }];
    } catch (error) {
      // It is parked beside the board.
      if (error instanceof UserError) return [];
      throw error;
    }
  });
  return { parts, unvalued };
}

/** Says which parts were taken on the artwork's word, and which were left open for want of it. */
export function reportParts(parts: readonly LumpedPart[], unvalued: ReadonlySet<string>, findings: Findings): void {
  const fitted = parts.filter((part) => part.fitted).map(({ ref }) => ref);
  const open = parts.filter(({ ref }) => unvalued.has(ref)).map(({ ref }) => ref);
  if (fitted.length > 0)
    findings.assume(
      'parts',
      `The board was taken with ${counted(fitted.length, 'part')} fitted as designed: ${listed(fitted)}. Take one off with --part ${fitted[0]}=open.`,
    );
  if (open.length > 0)
    findings.assume(
      'parts',
      `The artwork gives no value for ${listed(open)}, so nothing is fitted there. Give one as in --part ${open[0]}=0R.`,
    );
}
