import { TASK_NAMES, TASK_SCHEMAS, type TaskName, type TaskResults } from '#analysis/task-results.ts';
import { parseJson, refuseNewerVersion, validate } from '#base/versioned-json.ts';
import { touchstoneExtension, writeTouchstone } from '#measurement/files/touchstone/write-touchstone.ts';
import type { Measurement } from '#measurement/calibration/measurement.ts';
import type { Network } from '#rf/network.ts';
import type { ArchiveContext, Attachments, NewEntry } from './entry.ts';

const VERSION = 1;

/** A task's result and the sweeps that it rests on, to be kept with an archive entry. */
export function taskAttachments(name: TaskName, results: TaskResults, sweeps: readonly Network[]): Attachments {
  const result = TASK_SCHEMAS[name].parse(results[name]);
  return Object.fromEntries([
    [`${name}.json`, JSON.stringify({ format: `filtenna-${name}`, version: VERSION, ...result })],
    ...sweeps.map((sweep, index) => [`${name}-${index + 1}${touchstoneExtension(sweep)}`, writeTouchstone(sweep)]),
  ]) as Attachments;
}

/** The first sweep is the entry's own. A coupon's line is not the board, and is not judged by its limits. */
export function taskEntry(
  name: TaskName,
  results: TaskResults,
  sweeps: readonly Measurement[],
  context: ArchiveContext,
): NewEntry {
  const networks = sweeps.length > 1 ? sweeps.map(({ network }) => network) : [];
  return {
    ...(name === 'laminate' ? { mask: [] } : context),
    measurement: sweeps[0],
    attachments: taskAttachments(name, results, networks),
    tags: [name],
  };
}

export function readTaskAttachments(attachments: Attachments): TaskResults {
  const read = (name: TaskName): [TaskName, unknown][] => {
    const [text, what] = [attachments[`${name}.json`], `The attached ${name}.json`];
    const value = text === undefined ? null : (parseJson(text, what) as { format?: unknown } | null);
    // A program may have attached a file of its own under this name.
    if (value?.format !== `filtenna-${name}`) return [];
    refuseNewerVersion(value, VERSION, what);
    return [[name, validate<unknown>(TASK_SCHEMAS[name], value, what)]];
  };
  return Object.fromEntries(TASK_NAMES.flatMap(read));
}
