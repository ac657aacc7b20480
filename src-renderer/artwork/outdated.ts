// A stored board keeps its assumptions as sentences, so these tell which of them a change makes untrue.

const ABOUT = {
  height: /^The laminate's height|every dielectric's height/,
  permittivity: /gives no permittivity|KiCad's default/,
  lossTangent: /^The loss tangent|gives no loss tangent/,
  copper: /^The copper was taken as [\d.]+ mm/,
  mask: /^The solder mask was taken/,
  places: /^Port \d was put|so none was chosen/,
  connector: /^An SMA connector/,
} as const satisfies Record<string, RegExp>;

export type Outdated = (sentence: string) => boolean;

export const about =
  (...subjects: (keyof typeof ABOUT)[]): Outdated =>
  (sentence) =>
    subjects.some((subject) => ABOUT[subject].test(sentence));

export const aboutValueOf =
  (ref: string): Outdated =>
  (sentence) =>
    sentence.startsWith('The artwork gives no value') && sentence.split(/[\s,]+/).includes(ref);
