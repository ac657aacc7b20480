import { UserError } from '#base/user-error.ts';
import { parseJson, validate } from '#base/versioned-json.ts';
import { gainTableSchema, type GainTable, type MeasuredGain } from './gain.ts';

const HZ_PER_UNIT: Record<string, number> = { ghz: 1e9, mhz: 1e6, khz: 1e3, hz: 1 };

function cellsOf(line: string): string[] {
  const plain = line.replaceAll('"', '').trim();
  // Beside semicolons, tabs or spaces alone, a comma between digits is a decimal mark.
  const isDecimal = /[;\t]/.test(plain) || /^[^\s,]+(,\d+)? +[^\s,]+(,\d+)?$/.test(plain);
  return (isDecimal ? plain.replace(/(\d),(\d)/g, '$1.$2') : plain).split(/[\s,;]+/);
}

/**
 * An antenna's gain from rows of frequency and dBi, or from what `filtenna gain --json` printed. Where no heading names
 * the frequency's unit, it is the one that puts the table between 100 MHz and 100 GHz.
 */
export function readGainTable(text: string, name: string): GainTable {
  const what = `The gain table ${name}`;
  if (text.trimStart().startsWith('{')) {
    const { hz, realisedGainDbi } = parseJson(text, what) as Partial<MeasuredGain>;
    return validate(gainTableSchema, { hz, dbi: realisedGainDbi }, what);
  }
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim() !== '');
  const isRow = (line: string): boolean => {
    const cells = cellsOf(line).slice(0, 2);
    return cells.length === 2 && cells.every((cell) => cell !== '' && Number.isFinite(Number(cell)));
  };
  const rows = lines.filter(isRow).map((line) => cellsOf(line).map(Number));
  if (rows.length === 0 || lines.some((line) => /^\s*#.*\sR\s+\d/i.test(line)))
    throw new UserError(
      'gain.table',
      `${name} is not a table of gain. Give rows of frequency and realised gain in dBi, under a heading such as "MHz,dBi".`,
    );
  rows.sort((a, b) => a[0] - b[0]);
  const heading = lines
    .slice(0, lines.findIndex(isRow))
    .findLast((line) => /hz/i.test(line) && !/\d\s*[kmg]?hz/i.test(line));
  const highest = rows.at(-1)![0];
  const unit =
    /([kmg]?hz)/i.exec(heading ?? '')?.[1].toLowerCase() ??
    (highest < 100 ? 'ghz' : highest < 1e5 ? 'mhz' : highest < 1e8 ? 'khz' : 'hz');
  return validate(
    gainTableSchema,
    { hz: rows.map(([at]) => at * HZ_PER_UNIT[unit]), dbi: rows.map(([, dbi]) => dbi) },
    what,
  );
}

export function writeGainTable({ hz, realisedGainDbi, uncertaintyDb, hidden, virtual }: MeasuredGain): string {
  const rows = hz.map((at, n) =>
    [at, realisedGainDbi[n].toFixed(3), uncertaintyDb?.[n].toFixed(3) ?? '', Number(hidden[n])].join(),
  );
  const heading = `Frequency (Hz),${virtual ? 'Virtual realised' : 'Realised'} gain (dBi),Uncertainty (dB),Under the noise floor`;
  return `${[heading, ...rows].join('\n')}\n`;
}
