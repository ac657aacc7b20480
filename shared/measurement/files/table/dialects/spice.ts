import type { Dialect } from './dialect.ts';

const STEP = /^Step Information:/i;

/** "Export data as text". A stepped simulation puts a line before each run, whose settings become columns here. */
export const ltspice: Dialect = {
  layout: {
    mark: /^Freq\.\t.*\nStep Information:/i,
    tidy([heading, ...lines]) {
      const settingsIn = (line: string): RegExpExecArray[] => [...line.matchAll(/(?<=\s)([^\s=]+)=(\S+)/g)];
      let values = '';
      const rows = lines.map((line) => {
        if (!STEP.test(line)) return line.trim() && values + line;
        values = settingsIn(line)
          .map(([, , value]) => `${value}\t`)
          .join('');
        return '';
      });
      return [
        settingsIn(lines[0])
          .map(([, name]) => `${name} []\t`)
          .join('') + heading,
        ...rows,
      ];
    },
  },
  owns: (names) => names.includes('Freq.') && names.some((name) => /^\w+\(\w+\)$/.test(name)),
  inHz: true,
};

/** `print` writes pages with titles and rules, and a blank within `re, im`. `wrdata` gives both parts one name. */
export const ngspice: Dialect = {
  layout: {
    mark: /^-{20,}\nIndex +frequency /m,
    tidy: (lines) =>
      lines.map((line) =>
        /^(Index +frequency |\d+\t)/.test(line) ? line.trim().replace(/,\s+/g, ',').replace(/\s+/g, '\t') : '',
      ),
  },
  owns: (names) => names.includes('frequency') && names.some((name) => /s_\d+_\d+/i.test(name)),
  translate(name, index, names) {
    if (names[index - 1] === name) return `imaginary ${name}`;
    return names[index + 1] === name && name !== 'frequency' ? `real ${name}` : name;
  },
  inHz: true,
};

const XYCE_NAME = /^S(R|I|M|P|DB)(?=\(\d+,\d+\)$)/i;
const XYCE_PARTS: Readonly<Record<string, string>> = { R: 'real', I: 'imaginary', M: 'linear', P: 'phase', DB: 'dB' };

/** `SR(1,1)`, `SDB(2,1)` and so on. */
export const xyce: Dialect = {
  owns: (names) => names.some((name) => XYCE_NAME.test(name)),
  translate: (name) => name.replace(XYCE_NAME, (_, part: string) => `${XYCE_PARTS[part.toUpperCase()]} S`),
  inHz: true,
};
