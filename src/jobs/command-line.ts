import { describeSettings, type SettingDescription } from '../vision/settings/describe'
import type { Preset } from '../vision/settings/field'
import { parseSettings } from '../vision/settings/resolve'
import { INPUT_ROLES, type InputRole, type Job } from './job'
import { TASKS } from './task-settings'

type Shell = 'posix' | 'powershell'

/** The other inputs are given by position. */
const INPUT_FLAGS: Partial<Record<InputRole, string>> = {
  mask: '--mask',
  segments: '--segments',
  costs: '--costs',
  calibration: '--calibration',
  corrections: '--corrections',
  known: '--known',
  truth: '--truth',
  nonOccluded: '--non-occluded',
}
const LOCAL_SHELL: Shell = process.platform === 'win32' ? 'powershell' : 'posix'

/** The command that does a job. Settings that the preset gives anyway are left out. */
export function commandLineOf(job: Job, shell: Shell = LOCAL_SHELL): string {
  return ['tmcm', ...argumentsOf(job)].map((word) => quote(word, shell)).join(' ')
}

function argumentsOf(job: Job): string[] {
  const words: string[] = [job.kind]
  for (const role of INPUT_ROLES) {
    const [path, flag] = [job.inputs[role], INPUT_FLAGS[role]]
    if (path) words.push(...(flag ? [flag] : []), notAFlag(path))
  }
  if (job.layout) words.push('--layout', job.layout)
  if (job.rectify === false) words.push('--no-rectify')
  if (job.truthScale) words.push('--truth-scale', String(job.truthScale))
  words.push(...settingFlags(job))
  if (job.start) words.push('--start', notAFlag(job.start))
  words.push('--out', notAFlag(job.out))
  return job.force ? [...words, '--force'] : words
}

function settingFlags({ kind, settings }: Job): string[] {
  const values: Record<string, unknown> = parseSettings(TASKS[kind], settings)
  const preset = (values.preset ?? 'standard') as Preset
  return describeSettings(TASKS[kind]).flatMap((setting) => {
    const { key, defaults } = setting
    const isUsual = !(key in values) || String(values[key]) === String(defaults[key === 'preset' ? 'standard' : preset])
    return isUsual ? [] : settingFlag(setting, values[key])
  })
}

export function settingFlag({ flag, nullWord }: SettingDescription, value: unknown): string[] {
  if (typeof value === 'boolean') return [value ? flag : `--no-${flag.slice(2)}`]
  return [flag, String(value ?? nullWord)]
}

function notAFlag(path: string): string {
  return path.startsWith('-') ? `./${path}` : path
}

function quote(word: string, shell: Shell): string {
  if (shell === 'posix') return /^[\w./:,+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`
  // PowerShell takes typographic quotes for plain ones.
  return /^(--[\w-]+|-?[\d.]+|[a-z][\w./\\:-]*)$/i.test(word) ? word : `'${word.replace(/['‘’‚‛]/g, '$&$&')}'`
}
