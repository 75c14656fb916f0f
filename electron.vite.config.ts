import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

export default defineConfig({
  main: {
    build: {
      rollupOptions: {
        input: { index: 'src/main/index.ts', worker: 'src/worker/index.ts', cli: 'src/cli/index.ts' },
      },
    },
  },
  preload: { build: { rollupOptions: { output: { format: 'cjs' } } } },
  renderer: { plugins: [vue()] },
})
