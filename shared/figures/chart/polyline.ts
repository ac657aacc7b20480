/** Pixels, x then y for each point. A point that is not a number breaks the line. */
export type Polyline = number[];

/** Far outside any frame, yet small enough for a rasteriser. */
const FAR_PX = 1e5;

const px = (value: number): number => Math.round(Math.max(-FAR_PX, Math.min(FAR_PX, value)) * 10) / 10;

export function pathOf(points: Polyline): string {
  let path = '';
  let drawing = false;
  for (let index = 0; index < points.length; index += 2) {
    const known = !Number.isNaN(points[index]) && !Number.isNaN(points[index + 1]);
    if (known) path += `${drawing ? 'L' : 'M'}${px(points[index])} ${px(points[index + 1])}`;
    drawing = known;
  }
  // A line of no length shows a lone point as a dot.
  return points.length === 2 && drawing ? `${path}h0` : path;
}

export const segment = (x0: number, y0: number, x1: number, y1: number): string => pathOf([x0, y0, x1, y1]);

export const box = (x0: number, y0: number, x1: number, y1: number): string =>
  `${pathOf([x0, y0, x1, y0, x1, y1, x0, y1])}Z`;

export function circle(x: number, y: number, radius: number): string {
  const arc = (endX: number): string => `A${px(radius)} ${px(radius)} 0 0 1 ${px(endX)} ${px(y)}`;
  return `M${px(x - radius)} ${px(y)}${arc(x + radius)}${arc(x - radius)}Z`;
}
