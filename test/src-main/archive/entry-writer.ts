// A process that adds entries to the archive named on its command line, and prints each id once it is acknowledged.
import { writeSync } from 'node:fs';
import { addEntry } from '#main/archive/add-entry.ts';
import { sampleEntry } from '../../support/sample-entry.ts';

const entry = sampleEntry();
// It ends only when it is killed or nobody reads, however long the other writers take to start.
for (;;) writeSync(1, `${await addEntry(process.argv[2], entry)}\n`);
