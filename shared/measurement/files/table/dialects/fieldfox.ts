import { withoutCellMarks } from '../../text/lines.ts';
import type { Dialect } from './dialect.ts';

/** A FieldFox has no heading row: it describes the columns in comments. */
export const fieldFox: Dialect = {
  heading(above) {
    const field = (pattern: RegExp): string[] | undefined =>
      above
        .map((line) => pattern.exec(withoutCellMarks(line))?.[1])
        .findLast(Boolean)
        ?.split(/[,;\t|]/)
        .map((cell) => cell.trim());
    const names = field(/^!\s*DATA\s+(Freq.*)$/i);
    const [frequencyUnit] = field(/^!\s*FREQ UNIT\s+(.*)$/i) ?? [''];
    const units = field(/^!\s*DATA UNIT\s+(.*)$/i) ?? [''];
    return names?.map((name, index) => `${name} (${index === 0 ? frequencyUnit : (units[index - 1] ?? units[0])})`);
  },
};
