import { join } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { root } from '../support/paths'

const STAND_IN = join(import.meta.dirname, 'electron-stand-in.ts')
const MISTAKE = `export const wrong = { getVersion: () => 1 } satisfies Part<Electron.App>`

// The type checker's own run covers the source alone. The mistake shows that this check can fail.
it("the stand-in agrees with Electron's own types", () => {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.base.json'), ts.sys.readFile)
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...config.compilerOptions, allowJs: true, types: ['node'] },
    root,
  )
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => (join(path) === STAND_IN ? `${ts.sys.readFile(path)}\n${MISTAKE}` : ts.sys.readFile(path))
  const program = ts.createProgram([STAND_IN], options, host)

  const problems = ts
    .getPreEmitDiagnostics(program, program.getSourceFile(STAND_IN))
    .map(({ file, start, messageText }) => ({
      line: file?.text.split('\n')[file.getLineAndCharacterOfPosition(start).line],
      message: ts.flattenDiagnosticMessageText(messageText, ' '),
    }))
  expect(problems).toEqual([{ line: MISTAKE, message: expect.stringMatching(/not assignable/) }])
})
