import { Command, CommanderError } from 'commander'
import { version } from '../../package.json'
import { InputError, isInputError } from '../engine/errors'
import { interruptStatus } from './interrupt'
import { oneLine } from './output'

type Loader = () => Promise<{ define(command: Command): void }>

/** Only the command that is asked for is loaded, as start-up is a large part of a short run. */
const COMMANDS: Record<string, [summary: string, load: Loader]> = {
  stereo: ['find the disparity map of a stereo pair', () => import('./commands/stereo')],
  denoise: ['remove the noise from an image', () => import('./commands/denoise')],
  inpaint: ['fill the masked pixels of an image', () => import('./commands/inpaint')],
  solve: ['minimise the energy of a model file', () => import('./commands/solve')],
  energy: ['give the energy of a labeling of a model', () => import('./commands/energy')],
  evaluate: ['score a result against the truth', () => import('./commands/evaluate')],
  export: ['write a run in another format', () => import('./commands/export')],
  batch: ['solve a folder or a list of images, and tabulate the scores', () => import('./commands/batch')],
  experiment: ["repeat the paper's experiments", () => import('./commands/experiment')],
  serve: ['offer the workbench to a browser on this machine', () => import('./commands/serve')],
}

async function main(args: string[]): Promise<void> {
  const program = new Command('tmcm')
    .description('Stereo, denoising and inpainting with truncated max-of-convex models.')
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: () => undefined })
  const asked = args[args[0] === 'help' ? 1 : 0]
  for (const [name, [summary, load]] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary)
    if (name === asked) (await load()).define(command)
  }
  if (!args.length) throw new InputError(`give a command (${Object.keys(COMMANDS).join(', ')}) or --help`)
  await program.parseAsync(args, { from: 'user' })
}

/** Tells the user, and returns the exit status. */
function explain(error: unknown): number {
  if (error instanceof CommanderError && error.code.startsWith('commander.help')) return error.exitCode ? 2 : 0
  if (error instanceof CommanderError && error.exitCode === 0) return 0
  if (error instanceof CommanderError || isInputError(error)) {
    console.error(`tmcm: ${oneLine(error.message.replace(/^error: /, ''))}`)
    return 2
  }
  const cause = oneLine(error instanceof Error ? error.message : String(error))
  console.error(process.env.TMCM_DEBUG ? error : `tmcm: internal error: ${cause} (set TMCM_DEBUG=1 to see where)`)
  return 1
}

// A reader that has gone, such as `head`, must not cost the run its results.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)

void main(process.argv.slice(2))
  .then(() => interruptStatus() || process.exitCode, explain)
  .then((status) => process.stderr.write('', () => process.stdout.write('', () => process.exit(status))))
