import { Option } from 'commander';
import { messageOf } from '#base/user-error.ts';
import type { AllPorts } from '../../instruments/all-ports.ts';
import { Transcript } from '../../instruments/transcript/transcript.ts';
import { isVirtualPort } from '../../instruments/virtual/virtual-bench.ts';
import { writeUserFile } from '../../storage/user-files.ts';
import { printWarnings } from './output.ts';

export const transcriptOption = (): Option =>
  new Option('--transcript <file>', 'save every byte to and from the analyser, also on a failure, for a bug report');

/** Records what `work` does with the ports, if a file is named. */
export async function withTranscript<T>(
  ports: AllPorts,
  { transcript: path, port = '' }: { readonly transcript?: string; readonly port?: string },
  work: () => Promise<T>,
): Promise<T> {
  if (path === undefined) return work();
  const transcript = (ports.transcript = new Transcript(isVirtualPort(port)));
  // A bad path is found before the sweep, and a failure afterwards must not cost the sweep or hide its error.
  await writeUserFile(path, transcript.text());
  try {
    return await work();
  } finally {
    await writeUserFile(path, transcript.text()).catch((error: unknown) => printWarnings([messageOf(error)]));
  }
}
