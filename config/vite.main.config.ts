import { defineConfig } from 'vite';

export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  ssr: { noExternal: true, external: ['serialport', 'electron', 'bufferutil', 'utf-8-validate'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/main',
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    rolldownOptions: {
      input: {
        cli: 'src-main/hosts/cli/main.ts',
        electron: 'src-main/hosts/electron/main.ts',
        'job-worker': 'src-main/jobs/job-worker.ts',
        'helper-worker': 'src-main/solver/helper-worker.ts',
      },
    },
  },
});
