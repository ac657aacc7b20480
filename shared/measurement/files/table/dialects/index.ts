import type { Dialect } from './dialect.ts';
import { fieldFox } from './fieldfox.ts';
import { libreVna } from './librevna.ts';
import { qucs } from './qucs.ts';
import { rohdeSchwarz } from './rohde-schwarz.ts';
import { siglent } from './siglent.ts';
import { ltspice, ngspice, xyce } from './spice.ts';
import { vnaJ } from './vna-j.ts';

export const DIALECTS: readonly Dialect[] = [
  fieldFox,
  siglent,
  libreVna,
  rohdeSchwarz,
  qucs,
  vnaJ,
  ltspice,
  ngspice,
  xyce,
];

export const dialectOf = (names: readonly string[]): Dialect => DIALECTS.find(({ owns }) => owns?.(names)) ?? {};
