import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { bundleLibrary, markAsCommonJs, saveBytecode } from './scripts/build-plugins'

const license = { fileName: 'third-party-licences.md' }

export default defineConfig({
  main: {
    plugins: [markAsCommonJs(), saveBytecode(), bundleLibrary()],
    build: {
      // All but sharp is bundled: Node takes far longer to find and load many small files than a few large ones.
      externalizeDeps: false,
      target: 'node20',
      license,
      rollupOptions: {
        input: {
          index: 'src/main/index.ts',
          worker: 'src/worker/index.ts',
          inspector: 'src/workspace/inspector/index.ts',
          cli: 'src/cli/launcher.ts',
          command: 'src/cli/index.ts',
        },
        // The last two are optional parts of ws.
        external: ['sharp', /^@img\//, 'bufferutil', 'utf-8-validate'],
        output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' },
        checks: { pluginTimings: false },
      },
    },
  },
  preload: { build: { rollupOptions: { output: { format: 'cjs' } } } },
  renderer: { plugins: [vue()], build: { license } },
})
