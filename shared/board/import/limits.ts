import { UserError } from '#base/user-error.ts';

/** Far above what a board brings, and low enough that a wrong file is refused at once. docs/artwork.md lists them. */
export const LIMITS = {
  files: 5000,
  fileBytes: 100e6,
  /** Of all files together, unpacked. */
  totalBytes: 300e6,
  /** In one file, with repeats and blocks laid out. */
  vertices: 4e6,
  repeats: 10_000,
  /** Of blocks in blocks and brackets in brackets. */
  nesting: 32,
  zipNesting: 3,
  /** From the origin. */
  reachMm: 10_000,
  holes: 100_000,
} as const;

export const EXPORT_AGAIN = 'Export it again from the CAD program.';

/** Where a reader is in its file, and how much it has drawn. */
export class Place {
  line = 1;
  private vertices = 0;

  constructor(readonly file: string) {}

  says(text: string): string {
    return `${this.file}, line ${this.line}: ${text}`;
  }

  fault(
    kind: 'cut-off' | 'invalid' | 'unsupported' | 'limit' | 'unfilled',
    cause: string,
    remedy = EXPORT_AGAIN,
  ): UserError {
    return new UserError(`artwork.${kind}`, this.says(`${cause}. ${remedy}`));
  }

  overLimit(what: string): UserError {
    return this.fault('limit', `${what}, which is the limit`, 'Export one board, or only the part that matters.');
  }

  spend(vertices: number): void {
    this.vertices += vertices;
    if (!(this.vertices <= LIMITS.vertices))
      throw this.overLimit(`it draws over ${LIMITS.vertices / 1e6} million vertices`);
  }

  /** Passes a length or a coordinate that a board could have. */
  mm(value: number): number {
    if (Math.abs(value) <= LIMITS.reachMm) return value;
    if (Number.isNaN(value)) throw this.fault('invalid', 'a number is missing or damaged');
    throw this.fault(
      'limit',
      `it reaches over ${LIMITS.reachMm / 1000} m from the origin`,
      'Check its unit, and export it again.',
    );
  }

  /** Counts and checks what is about to be drawn. */
  admit(rings: readonly (readonly (readonly [number, number])[])[]): void {
    for (const ring of rings) {
      this.spend(ring.length);
      for (const vertex of ring) this.mm(Math.max(Math.abs(vertex[0]), Math.abs(vertex[1])));
    }
  }
}
