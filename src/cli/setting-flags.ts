import { Option, type Command, type OptionValues } from 'commander'
import { namingFile } from '../formats/errors'
import { readSettings } from '../formats/text/settings'
import { describeSettings, type SettingDescription } from '../vision/settings/describe'
import { GROUPS, PRESETS, type TaskSettings } from '../vision/settings/field'
import { parseSettings } from '../vision/settings/resolve'

const PLACEHOLDERS = { number: 'x', integer: 'n', choice: 'name', list: 'x,y,...' }

/** Such as `1`, or `4 (standard, fast); 20 (paper)`. A preset that is not named does not use the setting. */
export function describeDefaults({ key, defaults, nullWord }: SettingDescription): string {
  if (key === 'preset') return 'standard'
  const presetsOf = new Map<string, string[]>()
  for (const [preset, value] of Object.entries(defaults)) {
    const text = String(value ?? nullWord)
    presetsOf.set(text, [...(presetsOf.get(text) ?? []), preset])
  }
  const parts = [...presetsOf].map(([text, presets]) =>
    presets.length === PRESETS.length ? text : `${text} (${presets.join(', ')})`,
  )
  return parts.join('; ')
}

/** The flags of one setting. Their values stay text, for the setting's schema to check. */
export function optionsOf(setting: SettingDescription): Option[] {
  const { flag, kind, help, rule, unit } = setting
  const defaults = `Default: ${describeDefaults(setting)}.`
  if (kind === 'boolean') return [new Option(flag, `${help} ${defaults}`), new Option(`--no-${flag.slice(2)}`)]
  const range = `${rule[0].toUpperCase()}${rule.slice(1)}${unit ? ` (${unit})` : ''}.`
  return [new Option(`${flag} <${PLACEHOLDERS[kind]}>`, `${help} ${range} ${defaults}`)]
}

export function settingsFileOption(): Option {
  return new Option('--settings <file>', "a JSON file of settings, or a run's run.json; flags win over it")
}

export function addSettingFlags(command: Command, task: TaskSettings): void {
  command.addOption(settingsFileOption())
  const settings = describeSettings(task)
  for (const group of GROUPS)
    for (const setting of settings.filter((candidate) => candidate.group === group))
      for (const option of optionsOf(setting)) command.addOption(option.helpGroup(`${group}:`))
}

/** The settings of the `--settings` file, and over them those of the flags. */
export async function givenSettings(task: TaskSettings, options: OptionValues): Promise<Record<string, unknown>> {
  const keys = Object.keys(task.table)
  const flags = parseSettings(task, Object.fromEntries(keys.map((key) => [key, options[key]])))
  if (options.settings === undefined) return flags
  const file = await readSettings(options.settings)
  return { ...(await namingFile(options.settings, () => parseSettings(task, file))), ...flags }
}
