import { C0, METRES_PER_MM } from './constants.ts';

/** In free space. */
export const wavelengthMm = (hz: number): number => C0 / hz / METRES_PER_MM;

/** The free-space wavenumber, which is also the angular frequency in the full-wave solver's units. */
export const radiansPerMm = (hz: number): number => (2 * Math.PI) / wavelengthMm(hz);
