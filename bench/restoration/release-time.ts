import { spawnSync } from 'node:child_process'
import { builtCli, releaseCli, scratchFolder } from '../support/paths'

/** The processor time of denoising these files on one thread, as whole commands, over that of the first release. */
export function timesTheRelease(files: readonly string[]): number {
  const out = scratchFolder()
  const secondsOf = (cli: string, file: string): number => {
    const command = [process.execPath, cli, 'denoise', file, '--threads', '1', '--quiet', '--force', '--out', out]
    const { status, stderr } = spawnSync('/usr/bin/time', ['--format=%U %S', ...command], { encoding: 'utf8' })
    if (status !== 0) throw new Error(`denoising ${file} failed:\n${stderr}`)
    const [user, system] = stderr.trim().split('\n').at(-1)!.split(' ')
    return Number(user) + Number(system)
  }
  let [ours, theirs] = [0, 0]
  for (const file of files) {
    theirs += secondsOf(releaseCli(), file)
    ours += secondsOf(builtCli, file)
  }
  return ours / theirs
}
