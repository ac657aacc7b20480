import { max, min, range } from 'd3-array';
import { at, magnitudes, mapComplex, type ComplexArray } from '#base/math/complex-array.ts';
import { div, mul, ONE, polar, type Complex } from '#base/math/complex.ts';
import { UserError } from '#base/user-error.ts';
import { extendPort, NO_EXTENSION } from '#measurement/calibration/port-extension.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { isUncorrected } from '#measurement/calibration/calibration.ts';
import { centreHz, formatBand, type Band } from '#rf/frequency.ts';
import { createNetwork, decibels, s11, spanOf, type Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { interpolateComplex } from '#rf/resample.ts';
import { anyVirtual, requirePhase } from '../sweep-checks.ts';
import { PART_KINDS, stockOf, toleranceOf, type ChipPart } from './chip-parts.ts';
import { inputReflection, inputState, smithArcs, toleranceCorners } from './ladder-response.ts';
import { powerNeeded } from './ladder.ts';
import { makersPart } from './makers-model.ts';
import { conclusionOf, describeParts } from './match-wording.ts';
import { MOST_MATCHING_PARTS, type Match, type MatchingPart, type MatchRequest, type MatchResult } from './match.ts';
import { matchingLimitDb } from './matching-limit.ts';
import { mountingWarnings, withGroundPaths } from './mounting.ts';
import { searchLadders, type Rung } from './search-ladders.ts';

const MOST_BAND_POINTS = 1001;
const MOST_DRAWN_POINTS = 501;
/** Above this, an error of 0.01 in the calibration changes the load's resistance by a fifth. */
const NEARLY_TOTAL_REFLECTION = 0.95;

const atMost = (count: number, hz: Float64Array): Float64Array =>
  hz.length <= count
    ? hz
    : Float64Array.from({ length: count }, (_, n) => hz[Math.round((n * (hz.length - 1)) / (count - 1))]);

function check({ measured, band, parts = MOST_MATCHING_PARTS, ideal, models = [] }: MatchRequest): void {
  requirePhase(measured, 'a matching network depends on');
  const span = spanOf(measured);
  if (!(band.startHz > 0 && band.stopHz > band.startHz))
    throw new UserError('match.band', `${formatBand(band)} is not a band. Give a lower edge, then a higher one.`);
  if (span.startHz > band.startHz * (1 + 1e-9) || span.stopHz < band.stopHz * (1 - 1e-9))
    throw new UserError(
      'match.span',
      `"${measured.origin.label}" covers ${formatBand(span)}, not the band ${formatBand(band)}. Sweep the whole band, or choose one inside the sweep.`,
    );
  if (!Number.isInteger(parts) || parts < 1 || parts > MOST_MATCHING_PARTS)
    throw new UserError('match.parts', `A network of ${parts} parts cannot be searched for. Give 1, 2 or 3.`);
  if (ideal && models.length > 0)
    throw new UserError('match.ideal', "Parts cannot be both ideal and a maker's. Leave out one or the other.");
}

function stockFor({ band, models = [], series = 'E12', ideal = false }: MatchRequest): ChipPart[] {
  const modelled = models.map((model) => makersPart(model, band));
  return PART_KINDS.flatMap((kind) => {
    const own = modelled.filter((part) => part.kind === kind);
    return own.length > 0 ? own : stockOf(kind, band, series, ideal);
  });
}

function describeRung({ part, place }: Rung, hz: number): MatchingPart {
  const { kind, value, model } = part;
  const ohms = Math.max(0, SYSTEM_OHMS * div(ONE, part.chain('shunt', hz)[2]).re);
  return { kind, place, value, tolerance: toleranceOf(part), ohms, ...(model !== undefined && { model }) };
}

function cautions(measured: Network, inBand: ComplexArray, band: Band): string[] {
  const largest = max(magnitudes(inBand))!;
  return [
    isUncorrected(measured) &&
      'The sweep is not calibrated, so these parts match the cable and the bridge. Calibrate first.',
    largest > NEARLY_TOTAL_REFLECTION &&
      `The board reflects ${largest >= 1 ? 'more than' : 'nearly all that'} it receives in part of ${formatBand(band)}, so the match rests on the calibration's own error.`,
    inBand.re.length < 5 && 'Fewer than three points of the sweep lie in the band. Sweep it more finely.',
  ].filter((caution) => typeof caution === 'string');
}

/** The ladder of up to three parts that delivers the most power to the load at the band's worst point. */
export function findMatch(request: MatchRequest): MatchResult {
  check(request);
  const { band, toPads = NO_EXTENSION, wantedDb = 10, parts: mostParts = MOST_MATCHING_PARTS, pads } = request;
  const measured = renormalise(request.measured);
  const atPads = s11(extendPort(measured, toPads));
  const loadAt = (hz: Float64Array): ComplexArray => interpolateComplex(measured.hz, atPads, hz);
  const seenFromPort = (ladder: readonly Rung[], hz: Float64Array, factors?: number[]): ComplexArray => {
    const input = createNetwork(hz, [inputReflection(ladder, hz, loadAt(hz), factors)], measured.origin);
    return s11(extendPort(input, { delayPs: -toPads.delayPs, lossDbAt1GHz: -toPads.lossDbAt1GHz }));
  };

  const inside = measured.hz.filter((hz) => hz > band.startHz && hz < band.stopHz);
  const bandHz = Float64Array.from([band.startHz, ...inside, band.stopHz]);
  const load = loadAt(bandHz);
  const searchHz = atMost(MOST_BAND_POINTS, bandHz);
  const ladders = searchLadders({
    hz: searchHz,
    reflection: loadAt(searchHz),
    stock: stockFor(request),
    mostParts,
    pads,
  });
  const ladder = ladders.at(-1)!;
  const figuresOf = (rungs: readonly Rung[]): Match['unmatched'] => ({
    parts: rungs.map((rung) => describeRung(rung, centreHz(band))),
    returnLossDb: -max(decibels(seenFromPort(rungs, bandHz)))!,
    deliveredDb: -10 * Math.log10(max(bandHz, (hz, n) => powerNeeded(inputState(rungs, hz, at(load, n))))!),
  });

  const modelledHz = measured.hz.filter(
    (hz) => hz > 0 && ladder.every(({ part: { span } }) => !span || (hz >= span.startHz && hz <= span.stopHz)),
  );
  const reachHz = Math.max(3 * (band.stopHz - band.startHz), 0.1 * centreHz(band));
  const nearHz = modelledHz.filter((hz) => Math.abs(hz - centreHz(band)) <= reachHz);
  const drawnHz = atMost(MOST_DRAWN_POINTS, nearHz.length > inside.length + 2 ? nearHz : bandHz);
  const corners = toleranceCorners(ladder);
  const spread = corners.map((factors) => decibels(seenFromPort(ladder, drawnHz, factors)));
  const pair = ({ re, im }: Complex): [number, number] => [re, im];
  const locusHz = atMost(101, bandHz);
  const locus = (rungs: readonly Rung[]): [number, number][] => {
    const values = inputReflection(rungs, locusHz, loadAt(locusHz));
    return Array.from(locusHz, (_, n) => pair(at(values, n)));
  };

  const best = figuresOf(ladder);
  const missesWith = (errorPs: number): boolean => {
    const turned = mapComplex(loadAt(locusHz), (value, n) =>
      mul(value, polar(1, 4e-12 * Math.PI * locusHz[n] * errorPs)),
    );
    const lineDb = 2 * toPads.lossDbAt1GHz * Math.sqrt(band.startHz / 1e9);
    return lineDb - max(decibels(inputReflection(ladder, locusHz, turned)))! < wantedDb;
  };
  // A quarter of a period turns the load half way round the Smith chart.
  const errorsPs = range(101).map((step) => (step * 0.25e12) / centreHz(band) / 100);
  const firstMiss = best.returnLossDb < wantedDb ? -1 : errorsPs.findIndex((ps) => missesWith(ps) || missesWith(-ps));
  const limitDb = matchingLimitDb(bandHz, load);
  const mountedDb = -max(decibels(seenFromPort(withGroundPaths(ladder), searchHz)))!;
  const virtual = anyVirtual([measured]);
  const match = {
    ...best,
    band,
    ideal: request.ideal ?? false,
    toPads,
    wantedDb,
    worstCaseReturnLossDb: Math.min(
      best.returnLossDb,
      ...corners.map((factors) => -max(decibels(seenFromPort(ladder, searchHz, factors)))!),
    ),
    ...(firstMiss >= 0 && { delayMarginPs: Math.floor(errorsPs[Math.max(0, firstMiss - 1)]) }),
    unmatched: figuresOf([]),
    simpler: ladders.slice(1, -1).map(figuresOf),
    limitDb,
    beyondAnyNetwork: limitDb < wantedDb && best.returnLossDb < wantedDb,
    curves: {
      hz: [...drawnHz],
      beforeDb: [...decibels(seenFromPort([], drawnHz))],
      afterDb: [...decibels(seenFromPort(ladder, drawnHz))],
      lowDb: Array.from(drawnHz, (_, n) => min(spread, (db) => db[n])!),
      highDb: Array.from(drawnHz, (_, n) => max(spread, (db) => db[n])!),
    },
    smith: {
      before: locus([]),
      after: locus(ladder),
      arcs: smithArcs(ladder, centreHz(band), at(loadAt(Float64Array.of(centreHz(band))), 0)).map((arc) =>
        arc.map(pair),
      ),
    },
    source: measured.origin.label,
    virtual,
  };
  const predicted = createNetwork(modelledHz, [seenFromPort(ladder, modelledHz)], {
    kind: virtual ? 'virtual' : 'circuit',
    label: `${measured.origin.label}, predicted with ${describeParts(best.parts)}`,
  });
  const warnings = [...cautions(measured, load, band), ...mountingWarnings(match, mountedDb)];
  return { ...match, warnings, conclusion: conclusionOf(match), predicted };
}
