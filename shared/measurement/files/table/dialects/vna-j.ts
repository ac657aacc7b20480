import { UNUSED, type Dialect } from './dialect.ts';

const isReflection = (name: string): boolean => /^return ?loss/i.test(name);

/** vna/J runs words together, and writes its impedance columns even for a transmission, where they mean nothing. */
export const vnaJ: Dialect = {
  owns: (names) => /^frequency ?\(hz\)$/i.test(names[0]) && /^(return|transmission) ?loss ?\(db\)$/i.test(names[1]),
  translate(name, _, names) {
    const isDerived = names.some(isReflection)
      ? /^(magnitude|groupdelay)/i
      : /^(rs|xs|swr|\|z\||theta|magnitude|groupdelay)/i;
    return isDerived.test(name) ? UNUSED : name.replace(/^(return|transmission)(?=loss|phase)/i, '$1 ');
  },
};
