// What CAD programs and their users call layers.
import type { Claim } from '../sheet.ts';

/** A ground whose name gives no side lies below whatever has a number. */
export const GROUND_ORDER = 1000;

const ENDINGS: readonly (readonly [RegExp, Claim['role']])[] = [
  [/^(gtl|cmp|top)$/, 'top'],
  [/^(gbl|sol|bot)$/, 'bottom'],
  [/^(gts|stc|smt|tsm)$/, 'top-mask'],
  [/^(gbs|sts|smb|bsm)$/, 'bottom-mask'],
  [/^(g[tb][opa]|gp[tb]|g[dg]\d+|gd[ld]|pl[cs]|cr[cs]|s[sp][tb]|as[tb]|[tb]s[kp]|drd)$/, 'none'],
  [/^(gko|gml|oln|out|outline|bor|dim|mil)$/, 'outline'],
  [/^(g\d+l?|gl\d+|gp\d+|ly?\d+|in\d+)$/, 'inner'],
];

const wordsOf = (name: string): string =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/([A-Za-z])(\d)/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, ' ')
    .trim();

/** From a layer's name, or from the part of a file's name that differs within its set. */
export function claimOfWords(name: string): Claim | undefined {
  const words = wordsOf(name);
  const has = (pattern: string): boolean => new RegExp(`\\b(${pattern})\\b`).test(words);
  const basis = 'named';
  const side = has('bottom\\w*|bot|btm|back|b (cu|mask)|lower|solder side')
    ? 'bottom'
    : has('top\\w*|front|f (cu|mask)|upper|component side')
      ? 'top'
      : undefined;
  if (/silk|legend|overlay|paste|cream|stencil|assembl|courtyard|adhes|keep ?out|defpoints|document/.test(words))
    return { role: 'none', basis };
  if (
    has(
      'assy|fab|crt yd|glue|map|drawing|guide|dwgs|cmts|comments?|notes?|eco|user|margin|v ?score|v ?cut|texts?|title|air ?(box)?|vacuum|radiation|ports?|pads|symbols?',
    )
  )
    return { role: 'none', basis };
  if (/mask|resist/.test(words) || has('stop|sm|(top|bottom) solder'))
    return side ? { role: `${side}-mask`, basis } : { role: 'top-mask', basis: 'guessed' };
  if (has('drills?|drl|holes?|vias?|n?pth'))
    return {
      role: 'drill',
      basis,
      plated: has('npth|non ?plated|unplated') ? false : has('pth|plated|vias?') || undefined,
    };
  if (/outline|profile|contour/.test(words) || has('edge cuts|boundary|border') || /\b(edges?|board)$/.test(words))
    return { role: 'outline', basis };
  // The last word tells: `FR4_patch` is copper, and `patch_substrate` is not.
  if (
    !side &&
    !/(patch|antenna|copper|ground|gnd|feed)( \d+)?$/.test(words) &&
    has('substrate|sub|subs|dielectric|fr 4|rogers|ro \\d{4}\\w?|duroid|laminate|taconic|arlon')
  )
    return { role: 'outline', basis };
  if (has('mech\\w*|dimensions?|mill\\w*|rout\\w*')) return { role: 'mechanical', basis };
  if (side) return { role: side, basis };
  const inner = /\b(?:in|inner|int|internal|mid)(?: layer| plane)? (\d+)\b/.exec(words);
  if (inner) return { role: 'inner', basis, order: Number(inner[1]) + 1 };
  const numbered = /\b(?:l|layer|copper|cu|metal|cond|signal) (\d+)\b/.exec(words);
  if (numbered || has('cond')) return { role: 'copper', basis: 'guessed', order: Number(numbered?.[1] ?? 1) };
  if (has('ground\\w*|gnd\\w*')) return { role: 'copper', basis: 'guessed', order: GROUND_ORDER };
  if (has('copper|cu|pec|metal|conductor|patch\\w*|antenna|radiator|feed\\w*|traces?|signal|(micro)?strip'))
    return { role: 'copper', basis: 'guessed' };
  return undefined;
}

export const stemOf = (name: string): string => name.replace(/\.[^.]*$/, '');

/** What most of the names start with, up to a separator: the project's name, whose words say nothing of a layer. */
export function sharedStart(names: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const name of names)
    for (const { index } of name.matchAll(/[-_ .]/g))
      counts.set(name.slice(0, index + 1), (counts.get(name.slice(0, index + 1)) ?? 0) + 1);
  const shared = [...counts].filter(([, count]) => count > 1 && count > 0.7 * names.length).map(([start]) => start);
  return shared.sort((a, b) => b.length - a.length).at(0) ?? '';
}

export function claimOfFileName(name: string, projectStart: string): Claim | undefined {
  const ending = name.slice(stemOf(name).length + 1).toLowerCase();
  const role = ENDINGS.find(([pattern]) => pattern.test(ending))?.[1];
  if (role === 'inner')
    return { role, basis: 'named', order: Number(/\d+/.exec(ending)![0]), negative: ending.startsWith('gp') };
  if (role) return { role, basis: 'named' };
  const own = name.startsWith(projectStart) ? name.slice(projectStart.length) : name;
  const stem = /^(gbr|ger|gbx|pho|art|dxf|drl|txt|xln|gm\d*)$/.test(ending) ? own.slice(0, -ending.length) : own;
  // KiCad puts the layer last, after a hyphen.
  const claim = claimOfWords(/-((?:[FB]|In\d+|Edge)[._][A-Za-z]+)\.$/.exec(stem)?.[1] ?? stem);
  return /^gm\d*$/.test(ending) && claim?.role !== 'outline' ? { role: 'mechanical', basis: 'named' } : claim;
}
