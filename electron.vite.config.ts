import { existsSync } from 'node:fs'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

const ENTRIES = {
  index: 'src/main/index.ts',
  worker: 'src/worker/index.ts',
  inspector: 'src/workspace/inspector/index.ts',
  cli: 'src/cli/index.ts',
  library: 'src/library/index.ts',
}

export default defineConfig({
  main: {
    build: {
      // All but sharp is bundled: Node takes far longer to find and load many small files than one large one.
      externalizeDeps: false,
      target: 'node20',
      rollupOptions: {
        input: Object.fromEntries(Object.entries(ENTRIES).filter(([, path]) => existsSync(path))),
        external: ['sharp', /^@img\//, 'bufferutil', 'utf-8-validate'],
      },
    },
  },
  ...(existsSync('src/preload/index.ts') && { preload: { build: { rollupOptions: { output: { format: 'cjs' } } } } }),
  ...(existsSync('src/renderer/main.ts') && { renderer: { plugins: [vue()] } }),
})
