// Runs every *.bench.ts here, one after another, or only those named: `npm run bench -- circuit`.
import { readdirSync } from 'node:fs';

const wanted = process.argv.slice(2);
for (const file of readdirSync(import.meta.dirname).filter((name) => name.endsWith('.bench.ts'))) {
  const name = file.replace('.bench.ts', '');
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  console.log(`\n${name}`);
  await import(`./${file}`);
}
