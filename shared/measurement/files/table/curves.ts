import { groups } from 'd3-array';
import { at, complexArray, complexZeros, type ComplexArray } from '#base/math/complex-array.ts';
import { complex, polar, type Complex } from '#base/math/complex.ts';
import { quoted } from '#base/message-words.ts';
import { DEGREE } from '#rf/constants.ts';
import { isTooDamaged, tooDamaged, warnLeftOut, type Fault } from '../damage.ts';
import { checkPairFormat } from '../plausibility.ts';
import { refusal, type Reading } from '../reading.ts';
import type { ReferenceParts, Series } from './read-series.ts';
import { findRecipe, type Recipe } from './recipes.ts';

/** One S-parameter against frequency, put together from the columns that describe it. */
export interface Curve {
  readonly name: string;
  readonly to: string;
  readonly from: string;
  readonly variation: string;
  readonly hz: Float64Array;
  readonly values: ComplexArray;
  readonly hasPhase: boolean;
  readonly reference?: ComplexArray;
}

/** A curve that still has a point for every row. */
interface Draft extends Curve {
  /** The rows without a usable number. */
  readonly gaps: readonly number[];
  /** Those of them that are not merely empty. */
  readonly damaged: readonly number[];
  readonly faultAt: (row: number) => Fault;
}

const gridKeys = new WeakMap<Float64Array, string>();

/** Equal for equal frequency lists, and in practice for no others. */
function gridKey(hz: Float64Array): string {
  const key =
    gridKeys.get(hz) ??
    `${hz.length} ${hz[0]} ${hz.reduce((sum, value, index) => sum + (value || 0) * (1 + (index % 7)), 0)}`;
  gridKeys.set(hz, key);
  return key;
}

/** The curves that make one network: those of one variation on one grid. A parameter that comes twice starts another. */
export const networkSets = <C extends Curve>(curves: readonly C[]): C[][] =>
  groups(curves, ({ variation, hasPhase, hz }) => [variation, hasPhase, gridKey(hz)].join('\n')).flatMap(([, family]) =>
    dealOut(family, ({ to, from }) => `${to}\n${from}`),
  );

/** Sorts things into lists in which no two have the same key: the second of a kind goes to the second list. */
function dealOut<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const hands: T[][] = [];
  for (const [, alike] of groups(items, keyOf)) alike.forEach((item, index) => (hands[index] ??= []).push(item));
  return hands;
}

export function buildCurves(series: readonly Series[], reading: Reading): Curve[] {
  const byQuantity = (parts: readonly Series[]): Series[][] => dealOut(parts, ({ quantity }) => quantity);
  const sets = groups(series, ({ variation, to, from, hz }) => [variation, to, from, gridKey(hz)].join('\n')).flatMap(
    ([, parts]) =>
      // The rest of a name matters only when one parameter comes twice, as "measured" and "simulated".
      byQuantity(parts).length === 1
        ? [parts]
        : groups(parts, ({ curve }) => curve).flatMap(([, named]) => byQuantity(named)),
  );
  const recipes = sets.map(findRecipe);
  const incomplete = sets.find((_, index) => !recipes[index])?.[0];
  if (incomplete && !recipes.some(Boolean)) {
    const isPhase = /deg|rad/.test(incomplete.quantity);
    const cause = isPhase
      ? 'is a phase, and there is no magnitude'
      : 'is half of a complex number, and the other half is missing';
    throw refusal(
      reading,
      'no-magnitude',
      `${quoted(incomplete.name)} ${cause}. Export the trace in dB, or as Touchstone.`,
    );
  }
  if (incomplete) reading.warnings.add(`${quoted(incomplete.name)} gives no magnitude by itself and was skipped.`);
  const drafts = recipes.flatMap((recipe) => (recipe ? [cook(recipe, reading)] : []));
  return networkSets(withoutSpoilt(drafts, reading))
    .flatMap((set) => closeGaps(set, reading))
    .filter(({ hz }) => hz.length > 0);
}

function cook({ uses, hasPhase, valueAt }: Recipe, reading: Reading): Draft {
  const [{ name, to, from, variation, hz, reference: parts, quantity, assumed }] = uses;
  for (const doubt of uses.flatMap(({ doubts }) => doubts)) reading.warnings.add(doubt);
  if (assumed) reading.assumedS11 = true;
  if (quantity === 're' && to === from) checkPairFormat('ri', uses[0].values, uses[1].values, reading);

  const reference =
    Object.keys(parts).length === 0 ? undefined : complexArray(hz.length, (row) => referenceAt(parts, row));
  const lacksReference = (row: number): boolean =>
    reference !== undefined && !(reference.re[row] > 0 && Number.isFinite(reference.re[row] + reference.im[row]));
  const lacking = (row: number): Series | undefined => uses.find(({ values }) => Number.isNaN(values[row] + hz[row]));
  const values = complexZeros(hz.length);
  const [gaps, damaged]: number[][] = [[], []];
  for (let row = 0; row < hz.length; row++) {
    const { re, im } = valueAt(row, reference && at(reference, row));
    values.re[row] = re;
    if (hasPhase) values.im[row] = im;
    if (Number.isFinite(re + im + hz[row]) && !lacksReference(row)) continue;
    gaps.push(row);
    if (!lacking(row) || uses.some(({ isDamaged }) => isDamaged(row))) damaged.push(row);
  }
  const faultAt = (row: number): Fault => {
    const fault = (lacking(row) ?? uses.find((series) => !Number.isFinite(series.values[row])) ?? uses[0]).faultAt(row);
    return lacksReference(row) && !lacking(row)
      ? { ...fault, cause: 'the reference impedance is not a positive number of ohms' }
      : fault;
  };
  return { name, to, from, variation, hz, values, hasPhase, reference, gaps, damaged, faultAt };
}

/** A curve with too much damage is dropped, and if it was the reflection, the file is refused. */
function withoutSpoilt(drafts: readonly Draft[], reading: Reading): Draft[] {
  const filled = ({ hz, gaps, damaged }: Draft): number => hz.length - gaps.length + damaged.length;
  const spoilt = drafts.filter(
    (draft) => draft.damaged.length > 0 && isTooDamaged(draft.damaged.length, filled(draft)),
  );
  const sound = drafts.filter((draft) => !spoilt.includes(draft));
  for (const draft of spoilt) {
    const { name, variation, to, from, damaged, faultAt } = draft;
    const isMissed = to === from && !sound.some((other) => other.to === other.from && (to !== '1' || other.to === '1'));
    if (isMissed || sound.length === 0) throw tooDamaged(faultAt(damaged[0]), damaged.length, filled(draft), reading);
    reading.warnings.add(
      `${quoted(name)}${variation && ` of ${quoted(variation)}`} has no number in ${damaged.length} of ${filled(draft)} rows, and was skipped.`,
    );
  }
  return sound;
}

/** The curves of a network lose their few bad rows together, and stay one network. One with many empty cells has a grid of its own. */
function closeGaps(set: readonly Draft[], reading: Reading): Curve[] {
  const together = set.filter(({ gaps, hz }) => !isTooDamaged(gaps.length, hz.length));
  return [together, ...set.filter((draft) => !together.includes(draft)).map((draft) => [draft])].flatMap((drafts) => {
    const culprits = new Map(drafts.flatMap((draft) => draft.gaps.map((row) => [row, draft] as const)));
    if (culprits.size === 0) return drafts;
    const rows = [...culprits.keys()].sort((a, b) => a - b);
    warnLeftOut(rows, (row) => (culprits.get(row) ?? drafts[0]).faultAt(row), reading);
    const keep = (all: Float64Array): Float64Array => {
      const kept = new Float64Array(all.length - rows.length);
      for (let gap = 0; gap <= rows.length; gap++) {
        const start = (rows[gap - 1] ?? -1) + 1;
        kept.set(all.subarray(start, rows[gap]), start - gap);
      }
      return kept;
    };
    const keepComplex = ({ re, im }: ComplexArray): ComplexArray => ({ re: keep(re), im: keep(im) });
    const hz = keep(drafts[0].hz);
    return drafts.map((draft) => ({
      ...draft,
      hz,
      values: keepComplex(draft.values),
      reference: draft.reference && keepComplex(draft.reference),
    }));
  });
}

const referenceAt = ({ mag, deg, re, im }: ReferenceParts, row: number): Complex =>
  re ? complex(re[row], im?.[row]) : polar(mag?.[row] ?? NaN, (deg?.[row] ?? 0) * DEGREE);
