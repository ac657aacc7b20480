// Excellon drill and rout files, and their XNC subset (Ucamco, 2021.11).
import { quoted } from '#base/message-words.ts';
import { MM_PER_INCH } from '#rf/constants.ts';
import type { Vertex } from '../../geometry/shape.ts';
import { arcTo, bulgeTo, sweepAbout } from '../../geometry/curves.ts';
import { discMark, strokeMark } from '../ink/marks.ts';
import { LIMITS, Place } from '../limits.ts';
import type { Drawing, Hole } from '../sheet.ts';

/** How to read a number that has no decimal point. */
interface NumberFormat {
  /** Leading zeros are kept, so digits count from the left. */
  readonly leading: boolean;
  readonly whole: number;
  readonly decimals: number;
}

const UNIT = /^(?:(METRIC|M71)|INCH|M72)\b/m;
/** Settings of the drilling machine, which move no hole. */
const HARMLESS =
  /^(%|M48|M95|M47|M0?[0169]$|G0?4|G07|G4[012]|G9[23]X0*\.?0*Y0*\.?0*$|FMAT|VER|DETECT|ATC|AFS|BLKD|CCW|CP|DTMDIST|EXDA|FSB|HPCK|NCSL|OM48|OSTOP|OTCLMP|PCKPARAM|PF|PPR|PVS|R,|RSB|SBK|SG|SIXM|TCST|UP|ZA|ZC|ZS|[FS]\d+$|\/)/;

/** The stated or usual format first. The others are tried only if its holes miss the pads. */
function formatsOf(text: string): NumberFormat[] {
  const numbers = [...text.replace(/;.*/g, '').matchAll(/[XY][-+]?([\d.]+)/g)].map((match) => match[1]);
  const metric = UNIT.exec(text)?.[1] !== undefined;
  const digits =
    /^(?:METRIC|INCH).*,(0+)\.(0+)/m
      .exec(text)
      ?.slice(1)
      .map((zeros) => zeros.length) ?? /;.*FORMAT\s*[=:]?\s*\{?(\d)[:.](\d)/i.exec(text)?.slice(1).map(Number);
  const [whole, decimals] = digits ?? (metric ? [3, 3] : [2, 4]);
  const zeros = /^(?:METRIC|INCH|M7[12]).*,\s*([LT])Z/m.exec(text)?.[1];
  const leading = zeros ? zeros === 'L' : numbers.some((number) => /^0\d/.test(number));
  const usual = { leading, whole, decimals };
  if (numbers.every((number) => number.includes('.') || Number(number) === 0)) return [usual];
  return [
    usual,
    { ...usual, leading: !leading },
    ...[2, 3, 4, 5, 6].map((count) => ({ ...usual, leading: false, decimals: count })),
    ...[1, 2, 3, 4].map((count) => ({ ...usual, leading: true, whole: count })),
  ];
}

function readHoles(text: string, place: Place, format: NumberFormat): Hole[] {
  const holes: Hole[] = [];
  const tools = new Map<number, Pick<Hole, 'diameter' | 'plated'>>();
  let unitMm = UNIT.exec(text)?.[1] ? 1 : MM_PER_INCH;
  let at: Vertex = [0, 0];
  let plated: boolean | undefined;
  let [tool, motion, listed] = [0, 5, 0];
  let [incremental, cutting] = [false, false];

  function field(letter: string, line: string): number | undefined {
    const digits = new RegExp(`${letter}([-+]?[\\d.]+)`).exec(line)?.[1];
    if (digits === undefined) return undefined;
    const places = format.leading ? digits.replace(/^[-+]/, '').length - format.whole : format.decimals;
    return place.mm(unitMm * (digits.includes('.') ? Number(digits) : Number(digits) / 10 ** places));
  }
  function moveTo(line: string, relative = incremental): Vertex {
    const [x, y] = [field('X', line), field('Y', line)];
    return (at = relative ? [at[0] + (x ?? 0), at[1] + (y ?? 0)] : [x ?? at[0], y ?? at[1]]);
  }
  function cut(from: Vertex, to?: Vertex): void {
    const bit = tools.get(tool);
    if (!bit)
      throw place.fault(
        'invalid',
        `it drills with tool T${tool}, whose size it never gives`,
        'Export it again with the tool list in its header.',
      );
    if (holes.push({ ...bit, at: from, to }) > LIMITS.holes) throw place.overLimit(`it has over ${LIMITS.holes} holes`);
  }
  function comment(line: string): void {
    const type = /TYPE=(NON_?)?PLATED|AperFunction,(Non)?Plated/i.exec(line);
    if (type) plated = !/non/i.test(type[0]);
    // Allegro gives its tools only here.
    const size = /Holesize\s+\d+\.\s*=\s*([\d.]+).*?(NON_)?PLATED\s+(MILS|MM)/i.exec(line);
    if (!size) return;
    const metric = size[3].toUpperCase() === 'MM';
    if (!UNIT.test(text)) unitMm = metric ? 1 : MM_PER_INCH;
    tools.set(Number(/T(\d+)/.exec(line)?.[1] ?? ++listed), {
      diameter: place.mm(Number(size[1]) * (metric ? 1 : MM_PER_INCH / 1000)),
      plated: !size[2],
    });
  }
  function rout(line: string): void {
    let from = at;
    const to = moveTo(line);
    const [radius, i, j] = ['A', 'I', 'J'].map((letter) => field(letter, line));
    const centre: Vertex = [from[0] + (i ?? 0), from[1] + (j ?? 0)];
    const half =
      radius && Math.asin(Math.min(1, Math.hypot(to[0] - from[0], to[1] - from[1]) / (2 * Math.abs(radius))));
    const onward =
      motion === 1
        ? [to]
        : half
          ? bulgeTo(from, to, (motion === 2 ? -1 : 1) * Math.tan(half / 2))
          : arcTo(from, to, centre, sweepAbout(from, to, centre, motion === 2));
    for (const next of onward) {
      cut(from, next);
      from = next;
    }
  }

  const lines = text.trimEnd().split(/\r\n?|\n/);
  const lowersTool = text.includes('M15');
  for (const [index, raw] of lines.entries()) {
    place.line = index + 1;
    if (raw.includes(';')) comment(raw);
    const line = raw.replace(/;.*|\(.*\)|[\s*\0]+/g, '').toUpperCase();
    if (line.startsWith('M30') || (/^M0[02]$/.test(line) && index >= lines.length - 2)) return holes;
    if (line === '' || HARMLESS.test(line)) continue;
    const code = /^G(\d+)/.exec(line) ? Number(/^G(\d+)/.exec(line)![1]) : undefined;
    if (UNIT.test(line)) unitMm = UNIT.exec(line)![1] ? 1 : MM_PER_INCH;
    else if (line.startsWith('ICI')) incremental = !line.includes('OFF');
    else if (/^M1[567]$/.test(line)) cutting = line === 'M15';
    else if (/^T\d+([A-Z][-+]?[\d.]*)*$/.test(line)) {
      [tool, motion] = [parseInt(line.slice(1)), 5];
      const size = /C([\d.]+)/.exec(line)?.[1];
      if (size) tools.set(tool, { diameter: place.mm(Number(size) * unitMm), plated });
      if (/[XY]/.test(line)) cut(moveTo(line));
    } else if (/^R\d+([XY][-+]?[\d.]+)+$/.test(line)) {
      const count = parseInt(line.slice(1));
      if (count > LIMITS.repeats) throw place.overLimit(`it repeats a hole over ${LIMITS.repeats} times`);
      for (let done = 0; done < count; done++) cut(moveTo(line, true));
    } else if (/^([XY][-+]?[\d.]+)*G85([XY][-+]?[\d.]+)+$/.test(line))
      cut(moveTo(line.split('G85')[0]), moveTo(line.split('G85')[1]));
    else if (/^(G(0?[0-35]|81|9[01]))?([XYAIJF][-+]?[\d.]+)*$/.test(line)) {
      if (code === 90 || code === 91) incremental = code === 91;
      else if (code !== undefined) motion = code === 81 ? 5 : code;
      if (!/[XY]/.test(line)) continue;
      if (motion === 5) cut(moveTo(line));
      else if (motion > 0 && (cutting || !lowersTool)) rout(line);
      else moveTo(line);
    } else
      throw place.fault(
        'unsupported',
        `${quoted(raw.trim())} is not known in a drill file, and may move holes`,
        'Export it again as plain Excellon.',
      );
  }
  throw place.fault('cut-off', 'the file stops before its end (M30), so it is cut off', 'Copy or export it again.');
}

export function readExcellon(text: string, file: string): Drawing {
  const faults: unknown[] = [];
  const readings = formatsOf(text).map((format) => {
    try {
      return readHoles(text, new Place(file), format);
    } catch (error) {
      // A wrong format only throws the holes far away.
      if ((error as { code?: string }).code !== 'artwork.limit' || /holes|times/.test(String(error))) throw error;
      faults.push(error);
      return [];
    }
  });
  if (faults.length === readings.length) throw faults[0];
  const marks = readings[0].map(({ at, to, diameter }) =>
    to ? strokeMark([at, to], diameter) : discMark(at, diameter),
  );
  return { marks, readings };
}
