import { inertName, type Dialect } from './dialect.ts';

const NAME =
  /._(Magnitude( \(linear\))?|(Unwrapped )?Phase|Real|Imaginary|VSWR|Resistance|Reactance|Group delay|Impedance.*|Capacitance|Inductance|Quality Factor)$/i;

/** `Frequency`, then `<trace>_<quantity>`, with no units. */
export const libreVna: Dialect = {
  owns: ([first, ...rest]) => /^frequency$/i.test(first) && rest.every((name) => NAME.test(name.slice(0, 500))),
  translate(name, index) {
    if (index === 0) return name;
    const cut = name.lastIndexOf('_');
    const [trace, quantity] = [name.slice(0, cut), name.slice(cut + 1)];
    const parameter = /(?<![a-z])s(\d\d|_?\d_\d)/i.exec(trace)?.[0] ?? '';
    return `${parameter} ${inertName(trace)} ${quantity}`;
  },
  inHz: true,
  inDegrees: true,
  magnitudeInDb: true,
};
