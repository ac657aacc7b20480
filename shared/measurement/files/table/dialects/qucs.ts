import type { Dialect } from './dialect.ts';

/** `r S[1,1]` and `i S[1,1]` are the real and imaginary parts. */
export const qucs: Dialect = {
  owns: (names) =>
    names.some(
      (name, index) => /^r /i.test(name) && names[index + 1]?.toLowerCase() === `i ${name.slice(2).toLowerCase()}`,
    ),
  translate: (name) => name.replace(/^r /i, 'real ').replace(/^i /i, 'imaginary '),
  inHz: true,
};
