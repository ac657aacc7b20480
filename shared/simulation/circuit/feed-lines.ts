import { dimension, type Design } from '#board/filtenna/design.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import type { Substrate } from '#board/layout/layout.ts';
import { microstrip, propagationPerMm } from '../microstrip/line.ts';
import { openEndMm } from '../microstrip/open-end.ts';
import { tee } from '../microstrip/tee.ts';
import { widthStep } from '../microstrip/width-step.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { Cascade } from './cascade.ts';
import { outputWidthMm } from './filter-geometry.ts';

/** A design at one frequency, with its substrate as it is there. */
export interface DesignAt {
  readonly design: Design;
  readonly substrate: Substrate;
  readonly hz: number;
}

export const etchedWidth = (design: Design, name: DimensionName): number =>
  dimension(design, name) - 2 * design.overEtch;

/** The line that meets the patch. */
export const patchFeedName = (design: Design): DimensionName =>
  dimension(design, 'AefeedL') > 0 ? 'AefeedW' : 'AfeedW';

function addLine(chain: Cascade, { substrate, hz }: DesignAt, width: number, lengthMm: number): void {
  const line = microstrip(substrate, width, hz);
  const gamma = propagationPerMm(line, hz);
  // A negative length only moves a reference plane, and must not amplify.
  chain.line(line.z0 / SYSTEM_OHMS, gamma.re * Math.max(0, lengthMm), gamma.im * lengthMm);
}

/** From the connector to the input coupled line, which the feeder meets as the branch of a tee. */
export function inputChain(at: DesignAt): Cascade {
  const { design, substrate, hz } = at;
  const width = etchedWidth(design, 'feedW');
  const junction = tee(substrate, etchedWidth(design, 'portW'), width, hz);
  const chain = new Cascade();
  addLine(chain, at, width, dimension(design, 'feedL') + design.overEtch + junction.branchMm);
  chain.shunt(0, junction.siemens * SYSTEM_OHMS);
  return chain;
}

/** Appends the antenna line as far as its last stub, and returns how far along the line that is. */
function addStubs(chain: Cascade, at: DesignAt): number {
  const { design, substrate, hz } = at;
  const width = etchedWidth(design, 'AfeedW');
  const stubs = (['stub', 'stub1'] as const)
    .map((name) => ({
      lengthMm: dimension(design, `${name}L`),
      y: dimension(design, `${name}Y`),
      stubWidth: etchedWidth(design, `${name}W`),
    }))
    .filter(({ lengthMm }) => lengthMm > 0)
    .sort((a, b) => a.y - b.y);
  let reached = 0;
  for (const { lengthMm, y, stubWidth } of stubs) {
    const junction = tee(substrate, width, stubWidth, hz);
    const shift = stubWidth / 2 - junction.armMm;
    const stub = new Cascade();
    stub.shunt(0, junction.siemens * SYSTEM_OHMS);
    addLine(stub, at, stubWidth, lengthMm + junction.branchMm + openEndMm(substrate, stubWidth, hz));
    addLine(chain, at, width, y - shift - reached);
    chain.transformer(Math.sqrt(junction.turnsSquared));
    chain.shuntOpen(stub);
    chain.transformer(1 / Math.sqrt(junction.turnsSquared));
    reached = y + shift;
  }
  return reached;
}

/** From the output coupled line (or a lone patch's connector) to the second connector, or to the patch's feed point. */
export function outputChain(at: DesignAt): Cascade {
  const { design, substrate, hz } = at;
  const { topology, overEtch } = design;
  const width = outputWidthMm(design) - 2 * overEtch;
  const chain = new Cascade();
  if (topology !== 'patch') {
    const junction = tee(substrate, etchedWidth(design, 'portW'), width, hz);
    chain.shunt(0, junction.siemens * SYSTEM_OHMS);
    addLine(chain, at, width, junction.branchMm + overEtch);
  }
  if (topology === 'filter') {
    addLine(chain, at, width, dimension(design, 'feedL'));
    return chain;
  }

  const remaining = dimension(design, 'AfeedL') - addStubs(chain, at);
  const intoPatch = dimension(design, 'insetL') + overEtch;
  if (patchFeedName(design) === 'AfeedW') {
    addLine(chain, at, width, remaining + intoPatch);
    return chain;
  }
  const matchingWidth = etchedWidth(design, 'AefeedW');
  const step = widthStep(substrate, width, matchingWidth, hz);
  const [omega, stepMoved] = [2 * Math.PI * hz, Math.sign(matchingWidth - width) * overEtch];
  addLine(chain, at, width, remaining + stepMoved);
  chain.series(0, (omega * step.firstHenries) / SYSTEM_OHMS);
  chain.shunt(0, omega * step.farads * SYSTEM_OHMS);
  chain.series(0, (omega * step.secondHenries) / SYSTEM_OHMS);
  addLine(chain, at, matchingWidth, dimension(design, 'AefeedL') - stepMoved + intoPatch);
  return chain;
}
