import { bisectLeft, bisectRight } from 'd3-array';
import { complex, div, ZERO, type Complex } from '#base/math/complex.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { fromDb } from '#rf/decibel.ts';
import { DEFAULT_GRID } from '#rf/frequency.ts';
import { clamp, fittedX } from './axis-ranges.ts';
import { drawnTraces, type ChartSpec, type Range, type SmithWindow } from './chart-spec.ts';
import { curvesOf, valueAt, type Curve } from './curves.ts';
import { circle, pathOf, type Polyline } from './polyline.ts';
import type { Point } from '#base/math/plane.ts';
import { isInside, tracePen, type Mark, type Scene, type Surface } from './scene.ts';

export const WHOLE_SMITH: SmithWindow = { centre: ZERO, radius: 1 };

/** Normalised resistances and reactances. */
const GRID_VALUES = [0.2, 0.5, 1, 2, 5];

export const reflectionOf = (r: number, x: number): Complex => div(complex(r - 1, x), complex(r + 1, x));

/** Pixels for one unit of reflection. */
export const smithScale = (plot: { width: number; height: number }, em: number, radius: number): number =>
  Math.max(1, Math.min(plot.width / 2 - 2.8 * em, plot.height / 2 - 1.4 * em)) / radius;

function smithGrid(toPixel: (value: Complex) => Point, scale: number, z0: number, surface: Surface): Mark[] {
  const { palette, em } = surface;
  const { x: x0, y: y0 } = toPixel(ZERO);
  const resistances = GRID_VALUES.map((r) => circle(x0 + (scale * r) / (1 + r), y0, scale / (1 + r)));
  const reactances = GRID_VALUES.flatMap((x) => [x, -x]);
  const arcs = reactances.map((x) => {
    const [rim, radius] = [toPixel(reflectionOf(0, x)), (scale / Math.abs(x)).toFixed(1)];
    const start = `M${(x0 + scale).toFixed(1)} ${y0.toFixed(1)}`;
    return `${start}A${radius} ${radius} 0 0 ${x > 0 ? 1 : 0} ${rim.x.toFixed(1)} ${rim.y.toFixed(1)}`;
  });
  const ohms = (value: number): number => Number((Math.abs(value) * z0).toPrecision(3));
  const fill = palette.muted;
  return [
    {
      d: [...resistances, ...arcs, pathOf([x0 - scale, y0, x0 + scale, y0])].join(''),
      stroke: palette.frame,
      opacity: 0.5,
    },
    { d: circle(x0, y0, scale), stroke: palette.frame },
    ...GRID_VALUES.filter((r) => scale > 12 * em || r < 5).map((r) => ({
      text: `${ohms(r)}`,
      x: toPixel(reflectionOf(r, 0)).x + 2,
      y: y0 + 0.7 * em,
      fill,
    })),
    ...reactances.map((x) => {
      const { re, im } = reflectionOf(0, x);
      const place = { x: x0 + re * (scale + 1.6 * em), y: y0 - im * (scale + 0.8 * em) };
      return { text: `${x < 0 ? '−' : ''}j${ohms(x)}`, ...place, fill, anchor: 'middle' as const };
    }),
  ];
}

/** Drops the points that lie within a pixel of the last one drawn. */
function project([re, im]: Curve[], [fromHz, toHz]: Range, origin: Point, scale: number): Polyline {
  const points: Polyline = [];
  let [lastX, lastY] = [Infinity, Infinity];
  // Starting from the point before joins this stretch to the last.
  for (let index = Math.max(0, bisectRight(re.x, fromHz) - 1), end = bisectRight(re.x, toHz); index < end; index++) {
    const [x, y] = [origin.x + scale * re.y[index], origin.y - scale * im.y[index]];
    if (Math.abs(x - lastX) < 1 && Math.abs(y - lastY) < 1 && index < end - 1) continue;
    points.push((lastX = x), (lastY = y));
  }
  return points;
}

export function smithScene(spec: ChartSpec, surface: Surface): Scene {
  const { width, height, em, palette } = surface;
  const { mask = [], view = {} } = spec;
  const { centre, radius } = view.smith ?? WHOLE_SMITH;
  const plot = { x: 0, y: 0, width, height };
  const scale = smithScale(plot, em, radius);
  const origin = { x: width / 2 - scale * centre.re, y: height / 2 + scale * centre.im };
  const toPixel = ({ re, im }: Complex): Point => ({ x: origin.x + scale * re, y: origin.y - scale * im });

  const traces = drawnTraces(spec);
  const drawn = traces.map((trace) => ({
    parts: curvesOf(trace.network, spec),
    pen: tracePen(trace, traces, palette),
  }));
  const curves = drawn.map(({ parts }) => parts[0]);
  const xRange = view.x ?? fittedX(curves, 'smith', [DEFAULT_GRID.startHz, DEFAULT_GRID.stopHz]);
  const limits = mask.filter(({ parameter, side }) => parameter === 'S11' && side === 'below');
  // The stretch inside the band is drawn heavier, since the chart has no frequency axis to shade.
  const [from, to] = limits.length > 0 ? [limits[0].startHz, limits[0].stopHz].map((hz) => clamp(hz, xRange)) : xRange;
  const stretches = [
    { range: [xRange[0], from] as const, width: 1 },
    { range: [from, to] as const, width: limits.length > 0 ? 2.4 : 1.7 },
    { range: [to, xRange[1]] as const, width: 1 },
  ].filter(({ range }) => range[1] > range[0]);
  return {
    plot,
    xRange,
    yRange: [centre.im - radius, centre.im + radius],
    backdrop: [
      ...limits.flatMap(({ db }) => [
        { d: circle(origin.x, origin.y, scale * fromDb(db)), fill: palette.band, opacity: 0.08 },
        { d: circle(origin.x, origin.y, scale * fromDb(db)), stroke: palette.limit, opacity: 0.7 },
      ]),
      ...smithGrid(toPixel, scale, traces[0]?.network.z0[0] ?? SYSTEM_OHMS, surface),
    ],
    lines: drawn.flatMap(({ parts, pen }) =>
      stretches.map(({ range, width }) => ({ ...pen, width, points: project(parts, range, origin, scale) })),
    ),
    labels: [],
    pointsAt: (hz) =>
      drawn
        .map(({ parts: [re, im], pen }) => ({
          ...toPixel(complex(valueAt(re, hz, 'smith'), valueAt(im, hz, 'smith'))),
          colour: pen.stroke!,
        }))
        .filter((point) => hz >= xRange[0] && hz <= xRange[1] && isInside(plot, point)),
    pixelOf: () => null,
    xAt({ x, y }) {
      const [wantedRe, wantedIm] = [(x - origin.x) / scale, (origin.y - y) / scale];
      let [nearestHz, least] = [null as number | null, Infinity];
      for (const {
        parts: [re, im],
      } of drawn) {
        for (let index = bisectLeft(re.x, xRange[0]); re.x[index] <= xRange[1]; index++) {
          const distance = (re.y[index] - wantedRe) ** 2 + (im.y[index] - wantedIm) ** 2;
          if (distance < least) [nearestHz, least] = [re.x[index], distance];
        }
      }
      return nearestHz;
    },
  };
}
