import { complexArray } from '#base/math/complex-array.ts';
import { complex } from '#base/math/complex.ts';
import { refusal, type Reading } from '../reading.ts';
import { parseDecimal } from '../text/numbers.ts';
import { CUT_OFF, isFrequencyName, type Block, type DatasetFormat } from './dataset.ts';

/** The text form of SPICE's raw file: for each point its index, then `re,im` for each variable. */
export const spiceRaw: DatasetFormat = {
  name: 'SPICE raw file',
  mark: /^Plotname:.*\nFlags:/im,
  readBlocks: (text, reading) => text.split(/^(?=Plotname:)/im).flatMap((plot) => readPlot(plot, reading)),
};

function readPlot(plot: string, reading: Reading): Block[] {
  const [heading, listed = '', body = ''] = plot.split(/^(?:Variables|Values|Title):/im);
  if (!/^Plotname:/i.test(heading)) return [];
  const names = listed
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/)[1] ?? '');
  const cells = body.replace(/,\s+/g, ',').split(/\s+/).filter(Boolean);
  const width = names.length + 1;
  const points = cells.length / width;
  if (!Number.isInteger(points) || points < Number(/^No\. Points:\s*(\d+)/im.exec(heading)?.[1]))
    throw refusal(reading, 'row-length', `it holds fewer values than its heading says. ${CUT_OFF}`);

  const arrays = names.map((name, index) => ({
    name,
    hasPhase: true,
    values: complexArray(points, (point) => {
      const [re, im] = cells[point * width + index + 1].split(',').map(parseDecimal);
      return complex(re, im);
    }),
  }));
  const all = arrays[0].values.re;
  if (!isFrequencyName(names[0]) || points === 0) return [{ variation: '', frequencies: new Float64Array(), arrays }];
  // A stepped simulation starts its frequencies again for each run.
  const starts = [...all.keys()].filter((point) => point === 0 || all[point] === all[0]);
  return starts.map((start, run) => {
    const own = (values: Float64Array): Float64Array => values.slice(start, starts[run + 1]);
    return {
      variation: starts.length > 1 ? `run ${run + 1}` : '',
      frequencies: own(all),
      arrays: arrays
        .slice(1)
        .map((array) => ({ ...array, values: { re: own(array.values.re), im: own(array.values.im) } })),
    };
  });
}
