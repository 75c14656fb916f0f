import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { encodeModelText } from '../../src/formats/models/model-text'
import type { Model } from '../../src/solver/model'
import { peer, scratchFolder } from './paths'

const COMPILER_FLAGS = ['-O3', '-march=native', '-DNDEBUG', '-I/usr/include/maxflow-3.0']

/** Compiles the native alpha-expansion, and gives a function that runs it to its end. Reading the model is not timed. */
export function nativeExpansion(): (model: Model) => { energy: number; seconds: number } {
  const folder = scratchFolder()
  const [program, modelPath] = ['expansion', 'model.txt'].map((name) => join(folder, name))
  execFileSync('g++', [...COMPILER_FLAGS, peer('expansion.cpp'), '-lmaxflow', '-o', program])
  return (model) => {
    writeFileSync(modelPath, encodeModelText(model))
    const sweeps = execFileSync(program, [modelPath], { encoding: 'utf8' }).trim().split('\n')
    const [energy, seconds] = sweeps.at(-1)!.split(' ').map(Number)
    return { energy, seconds }
  }
}
