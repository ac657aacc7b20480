import { defineConfig } from 'vite';

// A sandboxed preload script must be one CommonJS file that requires nothing but Electron.
export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  build: {
    outDir: 'dist/preload',
    minify: false,
    lib: { entry: 'src-main/hosts/electron/preload.ts', formats: ['cjs'], fileName: 'preload' },
    rolldownOptions: { external: ['electron'] },
  },
});
