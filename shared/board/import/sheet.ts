// What every reader ends in. Assembly knows only this, and no file format.
import { paint, type Coat } from '../geometry/clipping.ts';
import type { Shape, Vertex } from '../geometry/shape.ts';
import type { BoardFacts } from '../pcb/board-facts.ts';
import type { Dielectric } from '../pcb/pcb.ts';
import type { Assumption, ImportQuestion, Role } from './import-request.ts';

export type Path = readonly Vertex[];

/** One thing drawn, in mm with y up. */
export interface Mark extends Coat {
  /** The centre line of a stroke, or the closed edge of an area. */
  readonly path?: Path;
  /** Of a stroke, or of a round pad. */
  readonly width?: number;
  /** The centre of a pad. */
  readonly at?: Vertex;
}

export interface Hole {
  readonly at: Vertex;
  /** The other end of a slot. */
  readonly to?: Vertex;
  readonly diameter: number;
  /** Undefined where the file does not say. */
  readonly plated?: boolean;
  /** The upper and lower copper layer, from 0. */
  readonly span?: readonly [number, number];
}

/** A component's pad. */
export interface Pad {
  readonly ref: string;
  readonly at: Vertex;
  readonly net?: string;
}

export interface Drawing {
  readonly marks: readonly Mark[];
  /** It shows where there is no copper. */
  readonly negative?: boolean;
  /** A drill file's holes in each number format that it could be in, the likeliest first. */
  readonly readings?: readonly (readonly Hole[])[];
  readonly pads?: readonly Pad[];
  /** What was left out or mended, if the sheet is used as copper. */
  readonly notes?: readonly string[];
  /** Why it cannot be used as copper. */
  readonly unfit?: Error;
}

/** What a file's words or its name make of it. Inner layers are numbered later, by `order`. */
export interface Claim {
  readonly role: Exclude<Role, `inner${number}`> | 'inner' | 'copper' | 'mechanical';
  readonly basis: 'stated' | 'named' | 'guessed';
  readonly order?: number;
  readonly negative?: boolean;
  readonly plated?: boolean;
  readonly span?: readonly [number, number];
  /** Why a guess should be confirmed, and the roles that it might have instead. */
  readonly doubt?: { readonly text: string; readonly instead: Role };
}

export interface Sheet {
  readonly name: string;
  /** The name of its file, with its folders. */
  readonly file: string;
  readonly claim?: Claim;
  /** Reads it, once. A sheet that plays no part is never read, so its faults do not matter. */
  readonly drawing: () => Drawing;
}

/** As much of a stack-up as some file states, from the top down. */
export interface StatedStack {
  readonly from: string;
  readonly copper: readonly (number | undefined)[];
  readonly dielectrics: readonly Partial<Dielectric>[];
  readonly mask?: { readonly thickness?: number; readonly permittivity?: number; readonly lossTangent?: number };
  readonly layerCount?: number;
  /** Of all dielectrics, where they are not given one by one. */
  readonly height?: number;
}

export interface Component {
  readonly ref: string;
  /** Its footprint's name and its value, which tell a connector. */
  readonly kind: string;
  readonly at: Vertex;
  /** Undefined where the file does not say what is fitted. */
  readonly value?: string;
}

/** One board's sheets, with all else that its files say. */
export interface Artwork {
  readonly name: string;
  readonly format: 'gerber' | 'kicad' | 'dxf';
  readonly sheets: readonly Sheet[];
  /** The best first. */
  readonly stacks: readonly StatedStack[];
  readonly components: readonly Component[];
  readonly facts?: BoardFacts;
}

/** Collects what is assumed and asked on the way. */
export class Findings {
  readonly assumed: Assumption[] = [];
  readonly questions: ImportQuestion[] = [];

  assume(topic: Assumption['topic'], text: string): void {
    if (!this.assumed.some((known) => known.text === text)) this.assumed.push({ topic, text });
  }

  /** A question that was answered for now is an assumption too. */
  ask(question: ImportQuestion): void {
    this.questions.push(question);
    const topic = ({ role: 'roles', unit: 'unit', source: 'files' } as const)[question.about];
    if (question.taken !== undefined) this.assume(topic, `${question.text} To change that, give ${question.flag}.`);
  }

  get isBlocked(): boolean {
    return this.questions.some(({ taken }) => taken === undefined);
  }
}

export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

const images = new WeakMap<Drawing, Shape>();

export function imageOf(drawing: Drawing): Shape {
  if (!images.has(drawing)) images.set(drawing, paint(drawing.marks));
  return images.get(drawing)!;
}

/** A length for a sentence. */
export const shown = (value: number): string => String(Number(value.toFixed(3)));
