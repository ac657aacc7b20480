// Excellon, in the subset that the XNC format specification keeps: mm, with decimal points, and Gerber's file attributes.
import { group } from 'd3-array';
import { viaSpan, type Pcb, type Via } from '../pcb/pcb.ts';
import type { FabricationFile } from './gerber.ts';

const decimal = (mm: number): string => mm.toFixed(6).replace(/0{1,3}$/, '');

function drillFile(pcb: Pcb, vias: readonly Via[]): FabricationFile {
  const [upper, lower] = viaSpan(pcb, vias[0])
    .map((layer) => layer + 1)
    .sort((a, b) => a - b);
  const outerEnds = Number(upper === 1) + Number(lower === pcb.layers.length);
  const kind = ['Buried', 'Blind', 'PTH'][outerEnds];
  const fileFunction = `Plated,${upper},${lower},${kind}`;
  const tools = [...group(vias, ({ diameter }) => decimal(diameter))].sort(([a], [b]) => Number(a) - Number(b));
  const tool = (index: number): string => `T${String(index + 1).padStart(2, '0')}`;
  const lines = [
    'M48',
    `; #@! TF.FileFunction,${fileFunction}`,
    'METRIC',
    ...tools.map(([diameter], index) => `${tool(index)}C${diameter}`),
    '%',
    'G05',
    ...tools.flatMap(([, holes], index) => [tool(index), ...holes.map(({ x, y }) => `X${decimal(x)}Y${decimal(y)}`)]),
    'M30',
  ];
  return {
    suffix: kind === 'PTH' ? '.drl' : `-L${upper}-L${lower}.drl`,
    description: kind === 'PTH' ? 'plated holes' : `${kind.toLowerCase()} vias from L${upper} to L${lower}`,
    fileFunction,
    polarity: 'Positive',
    text: `${lines.join('\n')}\n`,
  };
}

/** One file for each pair of layers that holes run between. */
export const drillFiles = (pcb: Pcb): FabricationFile[] =>
  [...group(pcb.vias, (via) => [...viaSpan(pcb, via)].sort().join()).values()].map((vias) => drillFile(pcb, vias));
