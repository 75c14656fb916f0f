// The steps of the build that follow the bundling of the main processes.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build, type Plugin } from 'vite'

const [SCENE, PICTURE] = ['resources/samples/still-life', 'resources/samples/picture']
const REHEARSALS = [
  `stereo ${SCENE}/left.png ${SCENE}/right.png`,
  `stereo ${SCENE}/left.png ${SCENE}/right.png --preset paper --disparities 64`,
  `denoise ${PICTURE}/noisy.png --mask ${PICTURE}/mask.png --preset paper`,
]

/** Node starts CommonJS sooner than ES modules, which the rest of the package is. */
export function markAsCommonJs(): Plugin {
  return {
    name: 'mark-as-commonjs',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' })
    },
  }
}

/** Runs the command on small problems, and saves the bytecode of the functions that it calls. */
export function saveBytecode(): Plugin {
  return {
    name: 'save-bytecode',
    writeBundle({ dir }) {
      const scratch = mkdtempSync(join(tmpdir(), 'tmcm-build-'))
      const rehearse = join(scratch, 'rehearse.cjs')
      writeFileSync(rehearse, `process.on('exit', require(${JSON.stringify(join(dir!, 'cli.js'))}).saveBytecode)`)
      for (const words of REHEARSALS) {
        const args = [...words.split(' '), ...'--scale 0.1 --threads 1 --force --out'.split(' '), scratch]
        const { status } = spawnSync(process.execPath, [rehearse, ...args], { timeout: 60_000 })
        if (status !== 0) this.warn(`The built command failed at: tmcm ${words}`)
      }
      rmSync(scratch, { recursive: true })
    },
  }
}

/** One ES module, in a folder beside the main processes. */
export function bundleLibrary(): Plugin {
  return {
    name: 'bundle-library',
    async writeBundle({ dir }) {
      const output = { entryFileNames: 'index.js', codeSplitting: false }
      const outDir = join(dir!, '../library')
      await build({
        configFile: false,
        logLevel: 'warn',
        ssr: { noExternal: true },
        build: {
          ssr: 'src/library/index.ts',
          target: 'node20',
          outDir,
          emptyOutDir: false,
          rolldownOptions: { output },
        },
      })
    },
  }
}
