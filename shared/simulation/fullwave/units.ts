// The solver works with lengths in mm, time as the distance that light covers in mm, and impedance in units of eta0.

export type Axis = 0 | 1 | 2;
export const AXES = [0, 1, 2] as const;
export const IN_PLANE = [0, 1] as const;
export type PerAxis<T> = readonly [T, T, T];

export const perAxis = <T>(make: (axis: Axis) => T): PerAxis<T> => [make(0), make(1), make(2)];

/** The other two axes, in right-handed order. */
export const across = (axis: Axis): [Axis, Axis] => [((axis + 1) % 3) as Axis, ((axis + 2) % 3) as Axis];
