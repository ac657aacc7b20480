import { defineConfig } from 'vite';

export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  ssr: { noExternal: true, external: ['zod'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/library',
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    rolldownOptions: { input: { index: 'shared/index.ts', solver: 'src-main/solver/index.ts' } },
  },
});
