import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** Subpath imports lead to the sources, which are not published, so the declarations under `root` get relative ones. */
export function relativeTypeImports(root) {
  const { imports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const declarations = readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.d.ts'));
  for (const name of declarations) {
    const path = join(root, name);
    const text = readFileSync(path, 'utf8').replace(/(?<=(?:from |import\()['"])(#\w+\/)([^'"]+)/g, (_, wing, rest) => {
      const target = imports[`${wing}*`].replace('*', rest);
      return `./${relative(dirname(name), target).replaceAll(sep, '/')}`;
    });
    writeFileSync(path, text);
  }
}
