import type { Design } from './design.ts';
import { PRINTED_DESIGNS } from './printed-designs.ts';

export const BUILT_IN_DESIGNS: readonly Design[] = Object.values(PRINTED_DESIGNS);

export const builtInDesign = (name: string): Design | undefined =>
  BUILT_IN_DESIGNS.find((design) => design.name === name);
