import type { ReadOutcome, ReadRequest } from '#api/files-api.ts';
import { canJoin, withTransmission } from '#measurement/files/held-parameter.ts';
import type { ReadOptions, SweepFile } from '#measurement/files/reading.ts';
import { traceChoices } from '#measurement/files/trace-choices.ts';
import { s21, withOrigin, type Network } from '#rf/network.ts';
import { hasReference } from '#rf/renormalise.ts';
import { UserError } from '#base/user-error.ts';
import { call } from '../backend/index.ts';
import { charts } from '../state/chart-state.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { importPrompt } from './import-prompt.svelte.ts';
import { notifyWarning } from './notify-warning.ts';

/** A read that ends sooner than this shows no dialog. */
const PATIENCE_MS = 1200;

/** False when the user backs out. */
export async function openSweep(fileName: string, bytes: Uint8Array): Promise<boolean> {
  const first = await readAsking(fileName, bytes);
  const hint = first?.transmissionHint;
  const file = hint ? await readAsking(fileName, bytes, { holds: 'S21' }) : first;
  if (!file) return false;
  if (joinToReflection(fileName, file)) return true;
  // Our own files all carry labels like "Measured"; the name that the user gave tells them apart.
  const traces = file.traces.length === 1 ? [withOrigin(file.traces[0], { label: fileName })] : file.traces;
  const choices = traceChoices(traces);
  if (choices.length === 0) {
    throw new UserError(
      'sweep-file.no-reflection',
      `${fileName} holds no reflection and no S21. Export it again with S11 or S21.`,
    );
  }
  const choose = async (): Promise<readonly Network[]> =>
    (await importPrompt.ask<readonly Network[]>((answer) => ({ kind: 'traces', fileName, choices, answer }))) ?? [];

  // A two-port is nearly always wanted from port 1, so it opens at once and offers the other port.
  const mustChoose = choices.length > 1 && (traces.length > 1 || traces[0].ports > 2);
  const chosen = mustChoose ? await choose() : choices.slice(0, 1);
  if (chosen.length === 0) return false;
  show(chosen);
  if (!mustChoose && choices.length > 1) {
    workbench.notify(`${fileName} is shown from port 1.`, {
      action: { label: 'Add S22', run: () => show(choices.slice(1)) },
    });
  }
  if (hint) workbench.notify(`${fileName} is shown as S21. ${hint}. If that is wrong, its ▾ menu reads it as S11.`);
  tellOf(fileName, file.warnings);
  if (chosen.some(({ hasPhase }) => !hasPhase))
    workbench.notify(`${fileName} has no phase, so it has no Smith chart or impedance.`);
  else if (!traces.every((trace) => hasReference(trace)))
    workbench.notify(`${fileName} is not referred to 50 ohm, and is renormalised for the overlay.`);
  return true;
}

function tellOf(fileName: string, warnings: readonly string[]): void {
  if (warnings.length > 0) notifyWarning(`${fileName}: ${warnings.join(' ')}`);
}

/** A file of S21 alone becomes part of the opened S11 that has its frequencies, if there is one. */
function joinToReflection(fileName: string, file: SweepFile): boolean {
  const [alone] = file.traces;
  const isTransmission = file.traces.length === 1 && !alone.s[0] && s21(alone);
  const partner = workbench.traces.findLast(
    ({ network, measurement, live }) =>
      !live &&
      !measurement.raw &&
      (network.origin.kind === alone.origin.kind || network.origin.kind === 'imported') &&
      canJoin(network, alone),
  );
  if (!isTransmission || !partner) return false;
  const named = withOrigin(alone, { label: fileName });
  const joined = withTransmission(partner.network, named);
  const replace = (gone: Network, networks: readonly Network[]): void => {
    workbench.traces = workbench.traces.filter(({ measurement }) => measurement.network !== gone);
    show(networks);
  };
  replace(partner.measurement.network, [joined]);
  workbench.notify(`${fileName} was taken as the S21 that goes with ${partner.network.origin.label}.`, {
    action: { label: 'Undo', run: () => replace(joined, [partner.measurement.network, named]) },
  });
  tellOf(fileName, file.warnings);
  return true;
}

function show(networks: readonly Network[]): void {
  for (const network of networks) workbench.addTrace(network);
  workbench.screen = 'bench';
  charts.reveal(networks.at(-1)!);
}

export async function readAsking(
  fileName: string,
  bytes: Uint8Array,
  known: ReadOptions = {},
): Promise<SweepFile | undefined> {
  let options: ReadOptions | undefined = known;
  while (options) {
    const asked: ReadOptions = options;
    const outcome = await read({ name: fileName, bytes, options: asked });
    if ('file' in outcome) return outcome.file;
    options = await importPrompt.ask<ReadOptions>((answer) => ({
      kind: 'table',
      fileName,
      question: outcome.question,
      options: asked,
      answer,
    }));
  }
  return undefined;
}

async function read(request: ReadRequest): Promise<ReadOutcome> {
  const reading = new AbortController();
  const timer = setTimeout(
    () => (importPrompt.current = { kind: 'reading', fileName: request.name, cancel: () => reading.abort() }),
    PATIENCE_MS,
  );
  try {
    return await call('files.read', request, { signal: reading.signal });
  } finally {
    clearTimeout(timer);
    importPrompt.current = null;
  }
}
