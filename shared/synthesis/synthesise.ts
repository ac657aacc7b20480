// The procedure of Elastal's thesis (2015), carried out by a solver on small test boards.
import { max, range } from 'd3-array';
import { simulateCircuit } from '../circuit/simulate-circuit.ts';
import { worstReturnLossDb } from '../compare/worst-return-loss.ts';
import { defaultGridOf, layoutOf } from '../design/board.ts';
import { checkDimension } from '../design/design-parts.ts';
import { dimension, type Design } from '../design/design.ts';
import type { DimensionName } from '../design/parameters.ts';
import type { FullWaveSolver } from '../fullwave/fullwave.ts';
import { throwIfCancelled, type JobControl } from '../jobs/job-control.ts';
import { patchCavity } from '../microstrip/patch-cavity-model.ts';
import { patchSizeFor } from '../microstrip/patch-line-model.ts';
import { formatBand, gridFrequencies } from '../rf/frequency.ts';
import { couplingsOf, lumpedBandPass, type Couplings, type LumpedResonator } from './band-pass.ts';
import { chebyshevValues } from './chebyshev.ts';
import { couplingCurve, externalQCurve } from './gap-curve.ts';
import { join, WIDEST_GAP_HEIGHTS, type Joined, type Readings } from './join.ts';
import { narrowestGapMm, outline } from './outline.ts';
import { noResonanceError, sizeHairpin, sizePatch } from './resonators.ts';
import { shortfalls } from './shortfalls.ts';
import { targetOf, type Specification, type Target } from './specification.ts';
import type { Simulate } from './test-boards.ts';
import { tune } from './tune.ts';

export interface Prototype extends Couplings {
  /** g1 to g(n+1). */
  readonly g: readonly number[];
}

export interface Synthesis extends Joined {
  readonly target: Target;
  /** The hairpin filter by itself, between two 50 ohm ports. */
  readonly filter: Prototype;
  readonly lumped: readonly LumpedResonator[];
  /** One order higher, with the patch as the last resonator. */
  readonly joint: Prototype;
  /** Which solver the readings and `returnLossDb` come from. */
  readonly solver: 'circuit' | 'fullwave';
  readonly readings: Readings;
  /** The worst in the band, for `design`. */
  readonly returnLossDb: number;
  readonly warnings: readonly string[];
}

export interface SynthesisControl extends JobControl {
  /** Reads the test boards with this solver rather than the circuit model. */
  readonly fullWave?: FullWaveSolver;
}

type Draft = Joined & { readonly sized: Design; readonly readings: Readings };

const STRIP_SHARES = [1, 0.5, 0.25];
const CIRCUIT_CURVE_POINTS = 12;
const FULL_WAVE_CURVE_POINTS = 4;
/** Two for the hairpin, three for the patch, the two curves and the whole board. */
const USUAL_FULL_WAVE_RUNS = 6 + 2 * FULL_WAVE_CURVE_POINTS;

const toMicrons = (mm: number): number => Math.round(mm * 1000) / 1000 + 0;

/** Evenly spread in the root of the gap. */
const gapsBetween = (fromMm: number, toMm: number, count: number): number[] =>
  range(count).map((index) => toMicrons((fromMm ** 0.5 + ((toMm ** 0.5 - fromMm ** 0.5) * index) / (count - 1)) ** 2));

function prototypeOf({ rippleDb, fractionalBandwidth }: Target, resonators: number): Prototype {
  const g = chebyshevValues(resonators, rippleDb);
  return { g, ...couplingsOf(g, fractionalBandwidth) };
}

async function draft(
  target: Target,
  simulate: Simulate,
  start: Design,
  gapsMm: (quantity: 'Qe' | 'k') => number[],
): Promise<Draft> {
  const hairpin = await sizeHairpin(target, simulate, start);
  const { design: sized, patch } = await sizePatch(target, simulate, hairpin.design);
  const qeCurve = await externalQCurve(simulate, sized, gapsMm('Qe'));
  const kCurve = target.order > 1 ? await couplingCurve(simulate, sized, gapsMm('k')) : [];
  if (qeCurve.length < 2) throw noResonanceError('fed hairpin');
  if (target.order > 1 && kCurve.length < 2) throw noResonanceError('pair of hairpins');
  const readings = { hairpinHz: hairpin.f0Hz, patch, qeCurve, kCurve };
  return { ...join(target, sized, readings), sized, readings };
}

const byCircuit: Simulate = (design, grid) => simulateCircuit(design, gridFrequencies(grid));

/** Narrows the strips until every coupling is in reach, or keeps the usual ones if that does not help. */
async function circuitDraft(target: Target): Promise<Draft> {
  const { substrate, centreHz, order } = target;
  const narrowGround =
    patchCavity(substrate, patchSizeFor(substrate, centreHz)).q > prototypeOf(target, order + 1).qeOut;
  const narrowest = narrowestGapMm(target);
  const gapsMm = (quantity: 'Qe' | 'k'): number[] =>
    gapsBetween(
      narrowest,
      Math.max(3 * narrowest, (quantity === 'k' ? 0.6 : 0.25) * WIDEST_GAP_HEIGHTS * substrate.height),
      CIRCUIT_CURVE_POINTS,
    );
  const miss = ({ gaps }: Draft): number => max(gaps, ({ wanted, given }) => Math.abs(Math.log(given.value / wanted)))!;
  let best: Draft | undefined;
  for (const stripShare of STRIP_SHARES) {
    const next = await draft(target, byCircuit, outline(target, { stripShare, narrowGround }), gapsMm);
    if (!best || miss(next) < miss(best) - 0.02) best = next;
    if (best.gaps.every((gap) => gap.reached)) break;
  }
  return best!;
}

/** Repeats the readings by full-wave, at gaps around those that the circuit model chose. */
function fullWaveDraft(target: Target, simulate: Simulate, { sized, gaps }: Draft): Promise<Draft> {
  return draft(target, simulate, sized, (quantity) => {
    const chosen = gaps.filter((gap) => gap.quantity === quantity).map((gap) => gap.given.gapMm);
    const from = Math.max(narrowestGapMm(target), 0.6 * Math.min(...chosen));
    return gapsBetween(from, 1.5 * Math.max(...chosen), FULL_WAVE_CURVE_POINTS);
  });
}

function byFullWave(solver: FullWaveSolver, { signal, onUpdate }: JobControl): Simulate {
  let runs = 0;
  return async (design, grid) => {
    throwIfCancelled(signal);
    const done = runs++;
    const report = ({ fraction }: { fraction: number }): void =>
      onUpdate?.({
        fraction: Math.min(0.99, (done + fraction) / USUAL_FULL_WAVE_RUNS),
        message: `Full-wave run ${done + 1}: ${design.name}`,
      });
    report({ fraction: 0 });
    return (await solver({ layout: layoutOf(design), grid }, { signal, onUpdate: report })).network;
  };
}

function finished({ order, band }: Target, design: Design): Design {
  const names = Object.keys(design.dimensions) as DimensionName[];
  return {
    ...design,
    description: `Synthesised for ${formatBand(band)}, order ${order}`,
    dimensions: Object.fromEntries(names.map((name) => [name, toMicrons(dimension(design, name))])),
  };
}

/** A buildable filtenna for a specification, with every step's numbers. `warnings` say where it falls short. */
export async function synthesise(specification: Specification, control: SynthesisControl = {}): Promise<Synthesis> {
  const target = targetOf(specification);
  for (const [name, mm] of Object.entries(target.fixed)) checkDimension(name as DimensionName, mm);
  const quick = await circuitDraft(target);
  const simulate = control.fullWave ? byFullWave(control.fullWave, control) : byCircuit;
  const { matched, gaps, readings, ...drafted } = control.fullWave
    ? await fullWaveDraft(target, simulate, quick)
    : quick;
  const goalDb = matched?.returnLossDb ?? target.returnLossDb;
  const design = finished(target, control.fullWave ? drafted.design : tune(target, drafted.design, goalDb));
  layoutOf(design);
  // On the design's own span, so that a full-wave run is found in the cache when the design is opened.
  const response = await simulate(design, defaultGridOf(design));
  const filter = prototypeOf(target, target.order);
  const synthesis = {
    target,
    filter,
    lumped: lumpedBandPass(filter.g, target.centreHz, target.fractionalBandwidth),
    joint: prototypeOf(target, target.order + 1),
    solver: control.fullWave ? ('fullwave' as const) : ('circuit' as const),
    readings,
    matched,
    gaps,
    design,
    returnLossDb: worstReturnLossDb(response, target.band)!,
  };
  return { ...synthesis, warnings: [...shortfalls(target, synthesis), ...(response.origin.warnings ?? [])] };
}
