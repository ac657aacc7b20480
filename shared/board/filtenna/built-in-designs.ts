import compact from '#assets/designs/compact.json' with { type: 'json' };
import model1Tuned from '#assets/designs/model-1-tuned.json' with { type: 'json' };
import model2Tuned from '#assets/designs/model-2-tuned.json' with { type: 'json' };
import model3Tuned from '#assets/designs/model-3-tuned.json' with { type: 'json' };
import ro4003c3450 from '#assets/designs/ro4003c-3450.json' with { type: 'json' };
import type { ImportedBoard } from '../pcb/imported-board.ts';
import { designSchema, type Design } from './design.ts';
import { fr4Filtenna } from './fr4-filtenna.ts';
import { PRINTED_DESIGNS } from './printed-designs.ts';

/** Kept in tune by src-main/asset-scripts/tune-designs.ts. */
export const TUNED_DESIGNS = [model1Tuned, model2Tuned, model3Tuned, compact, ro4003c3450].map((file) =>
  designSchema.parse(file),
);

export const BUILT_IN_DESIGNS: readonly Design[] = [...Object.values(PRINTED_DESIGNS), ...TUNED_DESIGNS];

export const builtInDesign = (name: string): Design | undefined =>
  BUILT_IN_DESIGNS.find((design) => design.name === name);

/** With those that have no dimensions, only stretches. */
export const BUILT_IN_BOARDS: readonly (Design | ImportedBoard)[] = [...BUILT_IN_DESIGNS, fr4Filtenna()];

export const builtInBoard = (name: string): Design | ImportedBoard | undefined =>
  BUILT_IN_BOARDS.find((board) => board.name === name);
