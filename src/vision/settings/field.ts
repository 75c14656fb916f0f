export const PRESETS = ['standard', 'fast', 'best', 'paper'] as const
export type Preset = (typeof PRESETS)[number]

/** In the order of the form and of the reference page. */
export const GROUPS = [
  'General',
  'Disparities',
  'Data',
  'Noise',
  'Smoothness',
  'Cliques',
  'Refinement',
  'Solver',
] as const
export type Group = (typeof GROUPS)[number]

export type SettingValue = number | string | boolean | readonly number[] | null

interface Words {
  readonly label: string
  /** One sentence or two, for the form, `--help` and the reference page. */
  readonly help: string
  readonly group: Group
  readonly unit?: string
  /** When present, null is a value too, shown and typed as this word. */
  readonly nullWord?: 'auto' | 'none'
  /** The setting applies only while an earlier setting has one of these values. */
  readonly onlyWhen?: { readonly key: string; readonly values: readonly SettingValue[] }
}

interface NumberField extends Words {
  readonly kind: 'number' | 'integer'
  readonly min: number
  readonly max: number
  /** The part of the range that a slider should cover, where the whole is too wide. */
  readonly usual?: readonly [number, number]
}

interface ChoiceField extends Words {
  readonly kind: 'choice'
  readonly choices: readonly string[]
}

interface BooleanField extends Words {
  readonly kind: 'boolean'
}

/** A list of numbers, each within the range. As text, they are separated by commas. */
interface ListField extends Words {
  readonly kind: 'list'
  readonly min: number
  readonly max: number
}

export type Field = NumberField | ChoiceField | BooleanField | ListField

type ValueOf<F> =
  | (F extends { readonly choices: readonly (infer Choice)[] }
      ? Choice
      : F extends BooleanField
        ? boolean
        : F extends ListField
          ? readonly number[]
          : number)
  | (F extends { readonly nullWord: string } ? null : never)

/** A field with its default in each preset. A preset with no default does not use the setting, and refuses it. */
export type Setting = Field & { readonly defaults: Readonly<Partial<Record<Preset, SettingValue>>> }

/** The settings of one task, in the order in which they are shown. */
export interface TaskSettings<Table extends Record<string, Setting> = Record<string, Setting>> {
  readonly task: string
  readonly table: Table
}

type Used<Table extends Record<string, Setting>, P extends Preset> = {
  [Key in Exclude<keyof Table, 'preset'>]: P extends keyof Table[Key]['defaults'] ? Key : never
}[Exclude<keyof Table, 'preset'>]

/** Every setting that a preset uses. It is a union over the presets, told apart by `preset`. */
export type FullSettings<Task extends TaskSettings, P extends Preset = Preset> = P extends Preset
  ? { readonly preset: P } & {
      readonly [Key in Used<Task['table'], P>]:
        ValueOf<Task['table'][Key]> | (Task['table'][Key] extends { readonly onlyWhen: object } ? undefined : never)
    }
  : never

/** What a user may give: any of the settings. */
export type PartialSettings<Task extends TaskSettings> = {
  readonly [Key in keyof Task['table']]?: ValueOf<Task['table'][Key]>
}

/** `best` has every setting that `standard` has, and the same default unless it is given another. */
export function setting<const F extends Field, P extends Preset>(
  field: F,
  defaults: Record<P, NoInfer<ValueOf<F>>>,
): F & { readonly defaults: Record<P | ('standard' extends P ? 'best' : never), ValueOf<F>> } {
  const inherited = 'standard' in defaults ? { best: defaults.standard } : {}
  return { ...field, defaults: { ...defaults, ...inherited, ...defaults } as Record<Preset, ValueOf<F>> }
}

export function everyPreset<const Value>(value: Value): Record<Preset, Value> {
  return { standard: value, fast: value, best: value, paper: value }
}
