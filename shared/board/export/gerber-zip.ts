import { strToU8, zipSync } from 'fflate';
import type { Pcb } from '../pcb/pcb.ts';
import { drillFiles } from './drill.ts';
import { gerberLayers } from './gerber.ts';
import { jobFile } from './job-file.ts';
import { stackUpNote } from './stack-up-note.ts';

/** The layers and holes, a stack-up note for people and a job file for programs, zipped as board houses take them. */
export function gerberZip(pcb: Pcb, overEtch: number, stem: string, warnings: readonly string[]): Uint8Array {
  const artwork = [...gerberLayers(pcb), ...drillFiles(pcb)];
  const files = [
    ...artwork.map(({ suffix, text }) => [`${stem}${suffix}`, text]),
    [`${stem}.gbrjob`, jobFile(pcb, overEtch, stem, artwork)],
    ['stack-up.txt', stackUpNote(pcb, overEtch, stem, artwork, warnings)],
  ];
  return zipSync(Object.fromEntries(files.map(([name, text]) => [name, strToU8(text)])));
}
