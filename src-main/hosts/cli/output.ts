import type { JobControl, Progress } from '#base/jobs/job-control.ts';
import { ENDING_SIGNALS } from '../ending.ts';

export const EXIT_FAILS_LIMITS = 1;
export const EXIT_NOT_DONE = 2;

/** Results go to stdout: as JSON with --json, otherwise as lines for a person. */
export function printResult(options: { readonly json?: boolean }, json: unknown, lines: readonly string[]): void {
  console.log(options.json ? JSON.stringify(json, null, 2) : lines.join('\n'));
}

export const printWarning = (warning: string): void => console.error(`warning: ${warning}`);

export function printWarnings(warnings: readonly string[] | undefined): void {
  for (const warning of warnings ?? []) printWarning(warning);
}

export const virtualWarning = ({ virtual }: { readonly virtual: boolean }): string[] =>
  virtual ? ['This comes from the virtual analyser, not from a measurement.'] : [];

/** Names and their values, in two columns. */
export function namedLines(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, value]) => `${name.padEnd(width)}  ${value}`);
}

/** Runs long work with progress on a terminal's stderr. Ctrl-C cancels it, so that it can clean up. */
export async function withProgress<T>(work: (control: Required<JobControl>) => Promise<T>): Promise<T> {
  const interrupted = new AbortController();
  const cancel = (): void => interrupted.abort();
  const show = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, process.stderr.columns - 1)}`);
  };
  const onUpdate = ({ fraction, message, secondsLeft }: Progress): void =>
    show(
      `${Math.round(100 * fraction)} % ${message}${secondsLeft === undefined ? '' : `, about ${Math.ceil(secondsLeft)} s left`}`,
    );
  for (const name of ENDING_SIGNALS) process.on(name, cancel);
  try {
    return await work({ signal: interrupted.signal, onUpdate });
  } finally {
    for (const name of ENDING_SIGNALS) process.off(name, cancel);
    show('');
  }
}
