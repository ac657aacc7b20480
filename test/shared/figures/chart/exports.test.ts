import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { chartCsv } from '#figures/chart/chart-csv.ts';
import { CHART_KIND_IDS } from '#figures/chart/chart-kinds.ts';
import { chartSvg } from '#figures/chart/chart-svg.ts';
import { ISM_MASK } from '#analysis/compare/limit-mask.ts';
import { complex } from '#base/math/complex.ts';
import { createNetwork } from '#rf/network.ts';
import { onePort, resonance } from './networks.ts';

test('an SVG carries the legend with origins, the limit, and each marker read on each trace', () => {
  const traces = [
    { network: resonance(2.44e9, 1e8, { kind: 'virtual', label: 'board A' }) },
    { network: onePort(() => complex(0.1), { kind: 'fullwave', label: 'Full-wave' }) },
  ];
  const svg = chartSvg({ kind: 's11', traces, mask: ISM_MASK, markers: [{ id: 1, hz: 2.54e9 }] });
  for (const text of ['board A · Virtual', 'Full-wave', '−10 dB', '1: 2540.00 MHz', '−3.01 dB', '−20.00 dB']) {
    expect(svg).toContain(`>${text}</text>`);
  }
  expect(svg).not.toContain('var(');
});

test("a limit's label leaves the middle of its band when a trace runs through it", () => {
  const labelX = (centreHz: number, widthHz: number) => {
    const svg = chartSvg({ kind: 's11', traces: [{ network: resonance(centreHz, widthHz) }], mask: ISM_MASK });
    return Number(/<text[^>]* x="([\d.]+)"[^>]*>−10 dB</.exec(svg)![1]);
  };
  expect(labelX(2.48e9, 1e8)).toBeLessThan(labelX(2.44e9, 2e8) - 30);
});

test('a name stays text in SVG and in CSV', () => {
  const traces = [{ network: resonance(2.44e9, 1e8, { label: '=1+1;=2<b>"&\u0001' }) }];
  expect(chartSvg({ kind: 'smith', traces })).not.toContain('<b>');
  expect(chartSvg({ kind: 'smith', traces })).not.toContain('\u0001');
  expect(chartCsv({ kind: 's11', traces }).split('\n')[0]).not.toMatch(/(^|[,;\t])"?[=+@-]/);
});

test('CSV holds every point of traces on different grids', () => {
  const short = onePort(() => complex(0.2, 0.4), { label: 'short' }, { startHz: 1e9, stopHz: 2e9, points: 3 });
  const csv = chartCsv({ kind: 'impedance', traces: [{ network: short }, { network: resonance(2.44e9, 1e8) }] });
  const [header, ...rows] = Papa.parse<number[]>(csv.trim(), { dynamicTyping: true }).data;
  expect(header[2]).toBe('Impedance (Ω) X of short · Imported');
  expect(rows).toHaveLength(501);
  expect(rows[2].slice(0, 3).map(Math.round)).toEqual([2e9, 50, 50]);
  expect(rows[3].slice(0, 4)).toEqual([null, null, null, 2.203e9]);
});

test.each(CHART_KIND_IDS)('%s draws awkward traces with finite coordinates', (kind) => {
  const one = { re: Float64Array.of(0.5), im: Float64Array.of(0) };
  const networks = [
    createNetwork(Float64Array.of(2.45e9), [one, one, one, one], { kind: 'imported', label: 'one point' }),
    onePort(() => complex(1)),
    onePort(() => complex(0), {}, { startHz: 5e4, stopHz: 3e9, points: 101 }),
    onePort(() => complex(-3)),
  ];
  for (const chosen of [[], networks, ...networks.map((network) => [network])]) {
    const traces = chosen.map((network) => ({ network }));
    const svg = chartSvg({ kind, traces, reference: networks[1], mask: ISM_MASK, markers: [{ id: 1, hz: 2.45e9 }] });
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  }
});
