// What artwork cannot say of a board: its exact stack-up, ports, connectors, parts and band. Our Gerber job files and DXF
// drawings carry it beside the artwork, so that they come back as the board that they were made from.
import { z } from 'zod';
import { UserError } from '#base/user-error.ts';
import { parseJson, refuseNewerVersion, validate } from '#base/versioned-json.ts';
import { rectShape, type Shape } from '../geometry/shape.ts';
import { pcbSchema } from './pcb-schema.ts';
import type { Mask, Pcb } from './pcb.ts';

/** The key in a job file, and the first word of each comment in a DXF. */
export const FACTS_KEY = 'FiltennaBench';
const VERSION = 1;
/** DXF release 12 takes lines of up to 255 characters. */
const COMMENT_LENGTH = 200;

export interface BoardFacts {
  readonly version: number;
  /** The board with no outline, copper or mask openings, and with only its blind and buried vias. */
  readonly pcb: Pcb;
  readonly overEtch: number;
}

function withOpenings({ top, bottom }: Pcb['masks'], openings: (side: 'top' | 'bottom') => Shape): Pcb['masks'] {
  const opened = (mask: Mask, side: 'top' | 'bottom'): Mask => ({ ...mask, openings: openings(side) });
  return { ...(top && { top: opened(top, 'top') }), ...(bottom && { bottom: opened(bottom, 'bottom') }) };
}

export const boardFacts = (pcb: Pcb, overEtch: number): BoardFacts => ({
  version: VERSION,
  pcb: {
    ...pcb,
    outline: [],
    layers: pcb.layers.map((layer) => ({ ...layer, copper: [] })),
    masks: withOpenings(pcb.masks, () => []),
    vias: pcb.vias.filter((via) => via.span),
  },
  overEtch,
});

/** The values of the DXF comments (group 999) that hold the facts, in ASCII and without spaces, which readers trim. */
export function factComments(facts: BoardFacts): string[] {
  const json = JSON.stringify(facts).replace(
    /[^!-~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return json.match(new RegExp(`.{1,${COMMENT_LENGTH}}`, 'g'))!.map((piece) => `${FACTS_KEY} ${piece}`);
}

const factsSchema: z.ZodType<BoardFacts> = z.object({
  version: z.number(),
  pcb: z
    .looseObject({})
    .transform((pcb): unknown => ({ ...pcb, outline: rectShape([0, 0, 1, 1]) }))
    .pipe(pcbSchema)
    .transform((pcb) => ({ ...pcb, outline: [] })),
  overEtch: z.number(),
});

function statedIn(text: string, fileName: string): unknown {
  if (text.trimStart().startsWith('{')) return (parseJson(text, fileName) as Record<string, unknown>)[FACTS_KEY];
  const pieces = [...text.matchAll(new RegExp(`^ *999\\r?\\n${FACTS_KEY} (\\S+)`, 'gm'))].map(([, piece]) => piece);
  return pieces.length > 0 ? parseJson(pieces.join(''), fileName) : undefined;
}

/** The facts in a job file or a DXF drawing. Undefined if another program wrote it. */
export function readBoardFacts(text: string, fileName: string): BoardFacts | undefined {
  const stated = text.includes(FACTS_KEY) ? statedIn(text, fileName) : undefined;
  if (stated === undefined) return undefined;
  refuseNewerVersion(stated, VERSION, fileName);
  return validate(factsSchema, stated, `The board's description in ${fileName}`);
}

/** The board that was exported: the shapes and vias that were read, and all else from the facts. */
export function withBoardFacts(read: Pick<Pcb, 'outline' | 'layers' | 'masks' | 'vias'>, { pcb }: BoardFacts): Pcb {
  if (read.layers.length !== pcb.layers.length) {
    throw new UserError(
      'import.layers-missing',
      `The board has ${pcb.layers.length} copper layers, but ${read.layers.length} were found. Give all of its files.`,
    );
  }
  const spanned = [...pcb.vias];
  return {
    ...pcb,
    outline: read.outline,
    layers: pcb.layers.map((layer, index) => ({ ...layer, copper: read.layers[index].copper })),
    masks: withOpenings(pcb.masks, (side) => read.masks[side]?.openings ?? []),
    vias: read.vias.map((via) => {
      const index = spanned.findIndex(({ x, y }) => Math.hypot(x - via.x, y - via.y) < 1e-3);
      return index < 0 || via.span ? via : spanned.splice(index, 1)[0];
    }),
  };
}
