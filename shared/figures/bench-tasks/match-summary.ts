import { min } from 'd3-array';
import { matchRows } from '#analysis/matching/match-wording.ts';
import type { Match } from '#analysis/matching/match.ts';
import { fromDb } from '#rf/decibel.ts';
import { circle, pathOf } from '../chart/polyline.ts';
import type { Mark, Pen, Surface } from '../chart/scene.ts';
import { smithScale, smithScene } from '../chart/smith-scene.ts';
import { KEY_HEIGHT_EM, keyMarks, lineChart } from './line-chart.ts';
import { matchingCircuit, partStyle } from './matching-circuit.ts';
import type { TaskSummary } from './task-summary.ts';

const pensOf = ({ palette }: Surface): Record<'before' | 'after', Pen> => ({
  before: { stroke: palette.muted, width: 1.5, dash: [4, 3] },
  after: { stroke: palette.trace(0), width: 1.9 },
});

function responseMarks({ curves, band, wantedDb }: Match, surface: Surface): Mark[] {
  const { hz, beforeDb, afterDb, lowDb, highDb } = curves;
  const pens = pensOf(surface);
  const bottom = Math.min(-wantedDb - 5, Math.max(-40, min([...beforeDb, ...afterDb])! - 2));
  return lineChart(
    {
      title: 'S11 (dB)',
      yRange: [bottom, 0],
      limit: { ...band, value: -wantedDb },
      curves: [
        { label: 'Swept', hz, values: beforeDb, pen: pens.before },
        { label: 'Predicted', hz, values: afterDb, pen: pens.after },
        { label: 'Tolerance', hz, values: lowDb, upTo: highDb, pen: { fill: surface.palette.trace(0), opacity: 0.18 } },
      ],
    },
    surface,
  );
}

function smithMarks({ smith, wantedDb }: Match, whole: Surface): Mark[] {
  const surface = { ...whole, height: whole.height - KEY_HEIGHT_EM * whole.em };
  const { width, height, em, palette } = surface;
  const scale = smithScale(surface, em, 1);
  const pixel = ([re, im]: readonly number[]): [number, number] => [width / 2 + scale * re, height / 2 - scale * im];
  const pens = pensOf(surface);
  return [
    ...smithScene({ kind: 'smith', traces: [] }, surface).backdrop,
    { d: circle(width / 2, height / 2, scale * fromDb(-wantedDb)), stroke: palette.limit, opacity: 0.7 },
    { d: pathOf(smith.before.flatMap(pixel)), ...pens.before },
    ...smith.arcs.flatMap((arc, index) => [
      { d: pathOf(arc.flatMap(pixel)), stroke: palette.trace(partStyle(index)), width: 2.2 },
      { d: circle(...pixel(arc.at(-1)!), 3), fill: palette.trace(partStyle(index)) },
    ]),
    { d: pathOf(smith.after.flatMap(pixel)), ...pens.after },
    ...keyMarks(
      [
        { label: 'Swept', pen: pens.before },
        { label: 'Predicted', pen: pens.after },
      ],
      whole,
    ),
  ];
}

export const matchSummary = (match: Match): TaskSummary => ({
  title: 'Matching network',
  virtual: match.virtual,
  conclusion: {
    text: match.conclusion,
    tone: match.returnLossDb < match.wantedDb ? 'fail' : match.worstCaseReturnLossDb < match.wantedDb ? 'warn' : 'pass',
  },
  rows: matchRows(match),
  sources: [match.source],
  warnings: match.warnings,
  figures: [
    {
      caption: `The network, of ${match.ideal ? 'ideal parts' : 'parts with loss and self-resonance'}.`,
      width: 'whole',
      heightEm: match.parts.some(({ place }) => place === 'shunt') ? 7.3 : 5,
      draw: (surface) => matchingCircuit(match.parts, surface),
    },
    {
      caption: 'The next sweep, as predicted.',
      width: 'half',
      heightEm: 21,
      draw: (surface) => responseMarks(match, surface),
    },
    {
      caption: 'The band at the pads, and each part’s path at its centre.',
      width: 'half',
      heightEm: 21,
      draw: (surface) => smithMarks(match, surface),
    },
  ],
});
