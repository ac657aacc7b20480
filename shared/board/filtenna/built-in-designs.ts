import compact from '#assets/designs/compact.json' with { type: 'json' };
import model1Tuned from '#assets/designs/model-1-tuned.json' with { type: 'json' };
import model2Tuned from '#assets/designs/model-2-tuned.json' with { type: 'json' };
import model3Tuned from '#assets/designs/model-3-tuned.json' with { type: 'json' };
import ro4003c3450 from '#assets/designs/ro4003c-3450.json' with { type: 'json' };
import { designSchema, type Design } from './design.ts';
import { PRINTED_DESIGNS } from './printed-designs.ts';

/** Made by src-main/asset-scripts/tune-designs.ts. */
const TUNED_DESIGNS = [model1Tuned, model2Tuned, model3Tuned, compact, ro4003c3450].map((file) =>
  designSchema.parse(file),
);

export const BUILT_IN_DESIGNS: readonly Design[] = [...Object.values(PRINTED_DESIGNS), ...TUNED_DESIGNS];

export const builtInDesign = (name: string): Design | undefined =>
  BUILT_IN_DESIGNS.find((design) => design.name === name);
