// Runs the benchmarks named on the command line, or else all of them, one after another.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { availableParallelism, cpus, totalmem } from 'node:os'
import { basename, join } from 'node:path'

const all = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.ts') && file !== 'index.ts')
  .map((file) => basename(file, '.ts'))
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all
const unknown = chosen.find((name) => !all.includes(name))
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${all.join(', ')}.`)
  process.exit(2)
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GB`
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, ${memory}, Node ${process.versions.node}`)
const failed = chosen.filter((name) => {
  console.log(`\n## ${name}`)
  const script = join(import.meta.dirname, `${name}.ts`)
  return spawnSync(process.execPath, [...process.execArgv, script], { stdio: 'inherit' }).status !== 0
})
if (failed.length) {
  console.log(`\nMissed a target, or failed: ${failed.join(', ')}`)
  process.exitCode = 1
}
