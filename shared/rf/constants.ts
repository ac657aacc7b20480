/** m/s */
export const C0 = 299_792_458;
/** H/m */
export const MU0 = 4e-7 * Math.PI;
/** F/m */
export const EPS0 = 1 / (MU0 * C0 * C0);
/** ohm */
export const ETA0 = MU0 * C0;
/** ohm m */
export const COPPER_RESISTIVITY = 1.72e-8;
export const SYSTEM_OHMS = 50;
export const METRES_PER_MM = 1e-3;
export const MM_PER_INCH = 25.4;
/** In radians. */
export const DEGREE = Math.PI / 180;
