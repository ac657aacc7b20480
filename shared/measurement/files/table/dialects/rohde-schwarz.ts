import { inertName, type Dialect } from './dialect.ts';

const NAME = /^(re|im|db|ang|mag)(?::|(?=Trc|Mem))(.*)_(s[dcs\d]+)$/i;

/** `re:Trc1_S11`, and on a ZVA `reTrc1_S11`. */
export const rohdeSchwarz: Dialect = {
  owns: (names) => names.some((name) => NAME.test(name)),
  translate: (name) =>
    name.replace(
      NAME,
      (_, part: string, trace: string, parameter: string) =>
        `${part.replace(/ang/i, 'deg')} ${inertName(trace)} ${parameter}`,
    ),
  inHz: true,
};
