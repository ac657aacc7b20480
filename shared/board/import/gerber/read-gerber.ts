// RS-274X and X2, after The Gerber Layer Format Specification (Ucamco, 2024.05), with the constructs that it deprecates.
import { quoted } from '#base/message-words.ts';
import { MM_PER_INCH } from '#rf/constants.ts';
import type { Vertex } from '../../geometry/shape.ts';
import type { Move } from '../../pcb/move-pcb.ts';
import { moveMarks, placing, samePoint } from '../ink/marks.ts';
import { LIMITS, Place } from '../limits.ts';
import { once, type Drawing, type Pad } from '../sheet.ts';
import { defineAperture, type Aperture } from './apertures.ts';
import { gerberArc, type Quadrants } from './arcs.ts';
import { Plotter } from './plotter.ts';
import { isComment, statementsOf } from './statements.ts';

const AS_X2 = 'Export it again as RS-274X or X2.';
/** Names, film settings and attributes that draw nothing. */
const HARMLESS = /^(IN|LN|PF|IC|IJ|IO|TA|TF|G0?4|RO0*$|KO$)/;

const numberAfter = (letter: string, text: string, absent: number): number =>
  Number(new RegExp(`${letter}([-+]?[\\d.]+)`).exec(text.slice(2))?.[1] ?? absent);

class GerberReader {
  private readonly place: Place;
  private readonly plotter: Plotter;
  private readonly macros = new Map<string, string[]>();
  private readonly apertures = new Map<number, () => Aperture>();
  private readonly openApertures: number[] = [];
  private readonly pads: Pad[] = [];
  private format?: { trailing: boolean; X: number[]; Y: number[] };
  private unitMm?: number;
  private incremental = false;
  private at: Vertex = [0, 0];
  private operation = 2;
  private interpolation = 1;
  private quadrants: Quadrants;
  private repeats?: Move[];
  private negative = false;
  private object: { ref?: string; net?: string } = {};
  private readonly image = { mirror: [1, 1], scale: [1, 1], offset: [0, 0], degrees: 0, swapped: false };

  constructor(file: string) {
    this.place = new Place(file);
    this.plotter = new Plotter(this.place);
  }

  read(text: string): Drawing {
    let stopped = false;
    for (const statement of statementsOf(text, this.place)) {
      if (isComment(statement)) {
        this.attribute(/#@!\s*(.*)/.exec(statement.text)?.[1] ?? '');
        continue;
      }
      stopped = /M0?0$/.test(statement.text) && !statement.extended;
      if (statement.extended) this.extended(statement.text);
      else if (this.word(statement.text.replace(/\s+/g, '').toUpperCase())) return this.finish();
    }
    if (stopped) return this.finish();
    throw this.place.fault(
      'cut-off',
      'the file stops before its end (M02), so it is cut off',
      'Copy or export it again.',
    );
  }

  private finish(): Drawing {
    this.endRepeat();
    const { mirror, scale, offset, degrees, swapped } = this.image;
    const marks = this.plotter.finish();
    const { negative, pads } = this;
    if ([...mirror, ...scale].every((one) => one === 1) && !offset[0] && !offset[1] && !degrees && !swapped)
      return { marks, negative, pads };
    const [place, turn] = [
      placing([offset[0], offset[1]], 0, mirror[0] * scale[0], mirror[1] * scale[1]),
      placing([0, 0], degrees),
    ];
    const move: Move = ([x, y]) => turn(place(swapped ? [y, x] : [x, y]));
    const moved = moveMarks(marks, move);
    for (const { rings, path = [] } of moved) this.place.admit([...rings, path]);
    return { marks: moved, negative, pads: pads.map((pad) => ({ ...pad, at: move(pad.at) })) };
  }

  private unit(): number {
    if (this.unitMm) return this.unitMm;
    throw this.place.fault('invalid', 'it does not say whether it is in inches or millimetres (MO)', AS_X2);
  }

  private attribute(text: string): void {
    const [name, first] = text.split(',');
    if (name === 'TO.P') this.object.ref = first;
    else if (name === 'TO.N') this.object.net = first;
    else if (name === 'TD') this.object = {};
    else if (name === 'TD.P') this.object.ref = undefined;
  }

  private extended(text: string): void {
    const { plotter, place, image } = this;
    const [code, rest] = [text.slice(0, 2), text.slice(2).trim()];
    const pair = (absent: number): number[] => ['A', 'B'].map((axis) => numberAfter(axis, text, absent));
    if (code === 'TO' || code === 'TD') return this.attribute(text);
    if (HARMLESS.test(text)) return;
    if (!plotter.inRegion) plotter.lift();
    if (code === 'FS') this.setFormat(rest);
    else if (code === 'MO' && /^(MM|IN)/.test(rest)) this.unitMm = rest.startsWith('MM') ? 1 : MM_PER_INCH;
    else if (code === 'AM') this.macros.set(rest.split('*')[0].trim(), rest.split('*').slice(1));
    else if (code === 'AD') this.define(rest);
    else if (code === 'LP' && /^[DC]$/.test(rest)) plotter.dark = rest === 'D';
    else if (code === 'LM') Object.assign(plotter.pose, { mirrorX: rest.includes('X'), mirrorY: rest.includes('Y') });
    else if (code === 'LR') plotter.pose.degrees = Number(rest);
    else if (code === 'LS') plotter.pose.scale = Number(rest);
    else if (code === 'AB') this.block(rest);
    else if (code === 'SR') this.stepAndRepeat(text);
    else if (code === 'IP') this.negative = rest.startsWith('NEG');
    else if (code === 'IR') image.degrees = Number(rest);
    else if (code === 'AS') image.swapped = rest === 'AYBX';
    else if (code === 'MI') image.mirror = pair(0).map((flag) => (flag ? -1 : 1));
    else if (code === 'SF') image.scale = pair(1);
    else if (code === 'OF') image.offset = pair(0).map((value) => value && value * this.unit());
    else throw place.fault('unsupported', `the command ${quoted(text)} is not known, and may change the copper`, AS_X2);
  }

  private setFormat(text: string): void {
    const match = /^([LTD]?)([AI]?).*?X(\d)(\d)Y(\d)(\d)/.exec(text.replace(/\s/g, ''));
    if (!match) throw this.place.fault('invalid', `${quoted(text)} is no number format`);
    const digits = match.slice(3).map(Number);
    this.format = { trailing: match[1] === 'T', X: digits.slice(0, 2), Y: digits.slice(2) };
    this.incremental = match[2] === 'I';
  }

  private define(text: string): void {
    const match = /^D(\d+)\s*([^,]+)(?:,(.*))?$/.exec(text);
    if (!match) throw this.place.fault('invalid', `${quoted(text)} defines no aperture`);
    const values = (match.at(3) ?? '').split(/x/i).flatMap((value) => (value.trim() ? Number(value) : []));
    // Drawn when first used: files list apertures that they never use, and some give their unit late.
    const [place, unitMm] = [this.place, this.unitMm];
    const { line } = place;
    const drawn = (): Aperture => {
      const usedAt = place.line;
      place.line = line;
      const aperture = defineAperture(match[2].trim(), values, this.macros, unitMm ?? this.unit(), place);
      place.line = usedAt;
      return aperture;
    };
    this.apertures.set(Number(match[1]), once(drawn));
  }

  private block(text: string): void {
    if (text === '') {
      const marks = this.plotter.closeBlock();
      this.apertures.set(this.openApertures.pop() ?? -1, () => marks);
    } else {
      this.plotter.openBlock();
      this.openApertures.push(Number(text.slice(1)));
    }
  }

  private endRepeat(): void {
    if (this.repeats) this.plotter.repeat(this.plotter.closeBlock(), this.repeats);
    this.repeats = undefined;
  }

  private stepAndRepeat(text: string): void {
    this.endRepeat();
    const [columns, rows] = ['X', 'Y'].map((axis) => Math.max(1, Math.floor(numberAfter(axis, text, 1))));
    if (!(columns * rows <= LIMITS.repeats))
      throw this.place.overLimit(`it repeats a block over ${LIMITS.repeats} times`);
    if (columns * rows === 1) return;
    const [dx, dy] = ['I', 'J'].map((axis) => numberAfter(axis, text, 0) * this.unit());
    this.repeats = Array.from({ length: columns * rows }, (_, at) =>
      placing([Math.floor(at / rows) * dx, (at % rows) * dy]),
    );
    this.plotter.openBlock();
  }

  private coordinate(digits: string, axis: 'X' | 'Y'): number {
    if (!this.format)
      throw this.place.fault('unsupported', 'it gives no number format (FS), as in the old RS-274D', AS_X2);
    const [whole, decimals] = this.format[axis];
    const places = this.format.trailing ? digits.replace(/^[-+]/, '').length - whole : decimals;
    const value = digits.includes('.') ? Number(digits) : Number(digits) / 10 ** places;
    return this.place.mm(value * this.unit());
  }

  private setMode(code: number): void {
    const { plotter } = this;
    if (code >= 1 && code <= 3) this.interpolation = code;
    else if (code === 36 || code === 37) {
      plotter.lift();
      plotter.inRegion = code === 36;
    } else if (code === 70 || code === 71) this.unitMm = code === 70 ? MM_PER_INCH : 1;
    else if (code === 74 || code === 75) this.quadrants = code === 74 ? 'single' : 'multi';
    else if (code === 90 || code === 91) this.incremental = code === 91;
    else if (code === 0) this.operation = 2;
    else if (code !== 54 && code !== 55)
      throw this.place.fault('unsupported', `the code G${code} is not known, and may change the copper`, AS_X2);
  }

  private choose(code: number): void {
    const aperture = this.apertures.get(code);
    if (aperture === this.plotter.aperture && aperture) return;
    if (!this.plotter.inRegion) this.plotter.lift();
    this.plotter.aperture =
      aperture ??
      ((): never => {
        throw this.place.fault('invalid', `it draws with aperture D${code}, which it never defines`, AS_X2);
      });
  }

  /** True at the file's end. */
  private word(text: string): boolean {
    const given: Partial<Record<string, number>> = {};
    let [length, operates, ends] = [0, false, false];
    for (const [field, letter, digits] of text.matchAll(/([GDMNXYIJ])([-+]?[\d.]+)/gy)) {
      length += field.length;
      const code = Number(digits);
      if (letter === 'G') this.setMode(code);
      else if (letter === 'M') ends = code === 2 || code === 30;
      else if (letter === 'D' && !(code >= 1 && code <= 3)) this.choose(code);
      else if (letter !== 'N') {
        operates = true;
        if (letter === 'D') this.operation = code;
        else given[letter] = this.coordinate(digits, letter === 'X' || letter === 'I' ? 'X' : 'Y');
      }
    }
    if (length < text.length)
      throw this.place.fault('invalid', `${quoted(text)} is not Gerber`, 'Check that it is the right file, and whole.');
    if (operates) this.operate(given);
    return ends;
  }

  private operate({ X, Y, I = 0, J = 0 }: Partial<Record<string, number>>): void {
    const { plotter, at: from } = this;
    const to: Vertex = this.incremental ? [from[0] + (X ?? 0), from[1] + (Y ?? 0)] : [X ?? from[0], Y ?? from[1]];
    this.at = to;
    if (this.operation === 3) {
      plotter.flash(to);
      const { ref, net } = this.object;
      if (ref) this.pads.push({ ref, net, at: to });
    } else if (this.operation === 2) {
      if (!samePoint(from, to) || plotter.isClosed) plotter.lift();
    } else if (this.interpolation === 1) plotter.draw(from, [to]);
    else {
      const arc = gerberArc(from, to, [I, J], this.interpolation === 2, this.quadrants);
      if (!arc) throw this.place.fault('invalid', "this arc's ends do not lie on one circle");
      plotter.draw(from, arc);
    }
  }
}

export const readGerber = (text: string, file: string): Drawing => new GerberReader(file).read(text);
