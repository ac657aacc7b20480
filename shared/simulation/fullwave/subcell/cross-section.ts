/** What lies above and below a copper layer at one place, in mm upwards, turned so that its open side is up. */
export interface Stack {
  /** From the floor to the ceiling, and the permittivity between each two. */
  readonly faces: readonly number[];
  readonly permittivities: readonly number[];
  /** The floor is always ground. The ceiling is ground or a magnetic wall. */
  readonly groundedCeiling: boolean;
  /** The copper's lower and upper face. */
  readonly lowerMm: number;
  readonly upperMm: number;
  /** Away from the circuit, where a per cent of an edge's capacitance is of no account. */
  readonly rough?: boolean;
  /** An even coat over the copper and the board. */
  readonly mask?: { readonly thickness: number; readonly permittivity: number };
}

/** A window across an edge, from x = 0 to `widthMm`, between magnetic walls. Copper runs from the left wall to `leftEdgeMm`. */
export interface GapGeometry {
  readonly widthMm: number;
  readonly leftEdgeMm: number;
  /** Where a second strip starts; it runs to the right wall. */
  readonly rightEdgeMm: number | null;
}

/** With no dielectric, the capacitances are the inverse inductances. */
export const inAir = (stack: Stack): Stack => ({
  ...stack,
  permittivities: stack.permittivities.map(() => 1),
  mask: undefined,
});

export function permittivityAt({ faces, permittivities }: Stack, mm: number): number {
  return permittivities[
    Math.max(
      0,
      faces.findLastIndex((face, index) => face <= mm && index < permittivities.length),
    )
  ];
}
