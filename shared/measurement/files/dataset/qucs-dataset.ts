import { complexArray } from '#base/math/complex-array.ts';
import { complex } from '#base/math/complex.ts';
import { refusal } from '../reading.ts';
import { parseComplex } from '../text/complex-cell.ts';
import { parseDecimal } from '../text/numbers.ts';
import { CUT_OFF, type DatasetFormat } from './dataset.ts';
import { splitAxes } from './split-axes.ts';

/** `<indep NAME COUNT>` lists what was swept, and `<dep NAME AXIS...>` a result. */
export const qucsDataset: DatasetFormat = {
  name: 'Qucs dataset',
  mark: /^\s*<Qucs\w* Dataset/i,
  readBlocks(text, reading) {
    const lists = [...text.matchAll(/<(indep|dep)\s+([^<>]*)>([^<]*)(<\/)?/gi)].map(([, kind, title, body, end]) => {
      if (!end) throw refusal(reading, 'row-length', `one of its lists has no end. ${CUT_OFF}`);
      const [name, ...axes] = title.trim().split(/\s+/);
      return { isAxis: kind.toLowerCase() === 'indep', name, axes, values: body.split(/\s+/).filter(Boolean) };
    });
    const axisNamed = new Map(lists.filter(({ isAxis }) => isAxis).map((axis) => [axis.name, axis]));
    const results = lists.filter(({ isAxis }) => !isAxis);
    return [...new Set(results.map(({ axes }) => axes.join(' ')))].flatMap((key) =>
      splitAxes(
        key.split(' ').flatMap((name) => axisNamed.get(name) ?? []),
        results
          .filter(({ axes }) => axes.join(' ') === key)
          .map(({ name, values }) => ({
            name,
            hasPhase: true,
            values: complexArray(
              values.length,
              (point) => parseComplex(values[point]) ?? complex(parseDecimal(values[point])),
            ),
          })),
        reading,
      ),
    );
  },
};
